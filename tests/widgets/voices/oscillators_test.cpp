#include "tests/widgets/voices/voices_fixture.h"

namespace trackside::ui {
namespace {

struct OscillatorsPanelTest : VoicesFixture {
    OscillatorsPanelTest() : VoicesFixture("oscillators") { play(kRain); }

    const doc::Oscillator& first() { return machine().synth.chip().oscillator(0); }
};

TEST_F(OscillatorsPanelTest, DecodesRegistersIntoMusicalUnits) {
    for (const char* text : {"440.0", "A4", "free", "timer", "100.0", "31"})
        EXPECT_TRUE(ui.shows(text)) << text;
}

TEST_F(OscillatorsPanelTest, EditsRegistersOnlyWhilePaused) {
    ui.click("Run 0");
    EXPECT_FALSE(first().halted());

    ui.debugger().pause();
    ui.play(0);
    ui.click("Freq 0");
    ui.type("$1234\n");
    EXPECT_EQ(first().frequency, 0x1234);
    ui.click("Mode 0");
    ui.click("swap");
    ui.click("Run 0");
    EXPECT_EQ(first().control, doc::controlByte(doc::Mode::Swap, true));

    const int volume = first().volume;
    ui.click("Vol 0");
    ui.type("256\n");
    EXPECT_EQ(first().volume, volume);
    EXPECT_TRUE(ui.shows("Volume takes a number from 0 to 255"));
}

struct WaveRamPanelTest : VoicesFixture {
    WaveRamPanelTest() : VoicesFixture("wave_ram") {}
};

TEST_F(WaveRamPanelTest, LeavesOutEmptyRowsAndNamesOwnersBelowTheirWaves) {
    EXPECT_TRUE(ui.shows("$0000"));
    EXPECT_FALSE(ui.shows("$8000"));
    EXPECT_GE(ui.rectOf("Drone").min.y, ui.rectOf("Drone: saw").max.y);
}

TEST_F(WaveRamPanelTest, SaysWhoOwnsAndWhoReadsAWave) {
    play(kRain);
    ui.hover("Drone: sine");
    EXPECT_TRUE(ui.shows("Read by oscillator 0 (0 A)"));
    ui.hover("Boom: harmonics");
    EXPECT_TRUE(ui.shows("No oscillator reads it now"));
    ui.click("Boom: harmonics");
    EXPECT_EQ(ui.context().selection().patch, 2U);
}

}  // namespace
}  // namespace trackside::ui
