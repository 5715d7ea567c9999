#include <gmock/gmock.h>

#include "tests/widgets/voices/voices_fixture.h"

namespace trackside::ui {
namespace {

using testing::ContainsRegex;
using testing::HasSubstr;

struct InstrumentEditorTest : VoicesFixture {
    InstrumentEditorTest() : VoicesFixture("instrument_editor") {}
};

TEST_F(InstrumentEditorTest, DraggingAPointIsOneUndoableEditThatIsHeardAtOnce) {
    const std::string before = test::contentsOf(bankPath);
    const ImVec2 point = ui.rectOf("Point 2").centre();
    const ImVec2 target = point + ImVec2(90, 110);
    ui.drag(point, target);
    EXPECT_THAT(bankText(), ContainsRegex("\nenvelope = 127 50ms, [45]. 1[3-7]0ms, sustain ; by ear\n"));
    EXPECT_NEAR(ui.rectOf("Point 2").centre().y, target.y, 4);
    const editor::Document& bank = *ui.documents().find(bankPath);
    EXPECT_EQ(bank.versionToHear(), bank.version());

    const std::string after = bankText();
    ui.drag(ui.rectOf("Point 1").centre(), point);
    ui.press(Key::Z, kCtrl);
    EXPECT_EQ(bankText(), after);
    ui.click("Undo");
    EXPECT_EQ(bankText(), before);
}

TEST_F(InstrumentEditorTest, AClickOnAPointChangesNothing) {
    ui.click("Point 1");
    EXPECT_EQ(bankText(), test::contentsOf(bankPath));
}

TEST_F(InstrumentEditorTest, AddsAndRemovesPoints) {
    ui.doubleClick(ui.rectOf("Point 1").centre() + ImVec2(-100, 100));
    EXPECT_THAT(bankText(), ContainsRegex("envelope = [0-9]+ .0ms, 127 .0ms, 80 100ms"));
    ui.rightClick("Point 1");
    EXPECT_EQ(bankText(), test::contentsOf(bankPath));
    ui.click("Sustain");
    EXPECT_THAT(bankText(), HasSubstr("80 100ms, 0 1000ms ; by ear"));
}

TEST_F(InstrumentEditorTest, EditsKeySplits) {
    const Rect bar = ui.rectOf("Wave keys");
    const ImVec2 octave(bar.width() * 12 / 128, 0);
    const ImVec2 split = ui.rectOf("Wave split 1").centre();
    ui.drag(split, split + octave);
    EXPECT_THAT(bankText(), HasSubstr("wave = saw, up_to B4\nwave = sine\n"));

    ui.click(split + octave * 3.04F);
    ui.click("Split above C7");
    ui.click(split + octave * 4);
    ui.click("square");
    EXPECT_THAT(bankText(), HasSubstr("wave = saw, up_to B4\nwave = sine, up_to C7\nwave = square\n"));
}

TEST_F(InstrumentEditorTest, OverridesABuiltInInstrumentInANewSection) {
    ui.context().selection().patch = 2;
    ui.settle();
    const ImVec2 knob = ui.rectOf("Bend range").centre();
    ui.drag(knob, knob - ImVec2(0, 150));
    EXPECT_EQ(bankText(), test::contentsOf(bankPath) + "\n[Instrument Boom]\nbend_range = 4\n");
}

struct KeyboardPanelTest : VoicesFixture {
    KeyboardPanelTest() : VoicesFixture("keyboard") {}
};

TEST_F(KeyboardPanelTest, PlaysAChordFromTheComputersKeys) {
    ui.press(Key::Equal);
    ui.keyDown(Key::Z);
    ui.keyDown(Key::E);
    ui.play(200);
    EXPECT_EQ(machine().voices[0].semitone, 60);
    EXPECT_EQ(machine().voices[1].semitone, 76);
    ui.keyUp(Key::Z);
    EXPECT_EQ(machine().synth.generator(0).stage, synth::Stage::Release);
    EXPECT_EQ(machine().synth.generator(1).stage, synth::Stage::Sustain);

    ui.showOnly({"generators"});
    EXPECT_EQ(machine().synth.generator(1).stage, synth::Stage::Release);
}

TEST_F(KeyboardPanelTest, PlaysTheKeyUnderThePointer) {
    ui.click("key F#4");
    EXPECT_EQ(machine().voices[0].semitone, 66);
    EXPECT_EQ(machine().voices[0].patch->name, "Drone");
    EXPECT_EQ(machine().synth.generator(0).stage, synth::Stage::Release);
}

}  // namespace
}  // namespace trackside::ui
