#include "core/mixer/mixer.h"

#include <gtest/gtest.h>

#include <cmath>
#include <complex>
#include <numbers>

#include "tests/support/banks.h"
#include "tests/support/sounds.h"

namespace trackside {
namespace {

const std::string kToneAndFlute =
    "list [Instruments] 5=Lead,organ\ntrack tone 1\n load patch, 902\n load IsLooped, 1\n load pitch, "
    "30000\n note_on v1\n wait_samp\n end\n"
    "track flute 2\n load patch, Lead\n load v1, 120\n set_loop\n note_on v1\n wait v1\n inc semitone\n "
    "loop\n";

/// The amplitude at a frequency in the left channel, through a Blackman window.
double amplitudeAt(std::span<const float> stereo, double hertz, int rate) {
    const std::size_t count = stereo.size() / 2;
    std::complex<double> sum;
    for (std::size_t i = 0; i < count; ++i) {
        const double turn = 2 * std::numbers::pi * static_cast<double>(i);
        const double window = 0.42 - 0.5 * std::cos(turn / count) + 0.08 * std::cos(2 * turn / count);
        sum += std::polar(1.0, turn * hertz / rate) * (stereo[2 * i] * window);
    }
    return std::abs(sum) / (0.21 * count);
}

TEST(Mixer, ASampleStartsOnItsFrameAndComesOutUnchanged) {
    test::Rehearsal rehearsal(
        "track t 1\n load v1, 10\n wait v1\n load patch, 901\n load vol, 512\n note_on v2\n end\n");
    rehearsal.start("t");
    Mixer mixer({44100, true});
    rehearsal.play(100, &mixer);
    const std::vector<float> tone = test::sine(441, 44100, 4410);
    ASSERT_EQ(mixer.output().size(), 4410U);
    for (std::size_t i = 0; i < 4410; ++i) ASSERT_EQ(mixer.output()[i], i < 441 ? 0 : tone[i - 441] / 2) << i;
}

TEST(Mixer, BlockSizesAndListeningChangeNeitherSoundNorMachine) {
    const auto play = [](Micros block, bool chipOnly, int rate) {
        test::Rehearsal rehearsal(kToneAndFlute);
        const ProgramPtr program = rehearsal.machine.program;
        rehearsal.start("tone");
        rehearsal.start("flute");
        Mixer mixer({rate});
        mixer.setListening({.chipOnly = chipOnly});
        while (rehearsal.machine.now.time < 400000) {
            run(rehearsal.machine,
                {.until = {std::min<Micros>(rehearsal.machine.now.time + block, 400000)}, .sink = &mixer},
                rehearsal);
        }
        return std::tuple(mixer.output(), rehearsal.machine.synth.chip(), rehearsal.machine.players);
    };
    for (const bool chipOnly : {false, true})
        EXPECT_TRUE(play(400000, chipOnly, 48000) == play(777, chipOnly, 48000));
    const auto [cleanSound, cleanChip, cleanPlayers] = play(5000, false, 8000);
    const auto [chipSound, chip, players] = play(5000, true, 96000);
    EXPECT_TRUE(cleanChip == chip && cleanPlayers == players);
}

TEST(Mixer, TheChipIsResampledWithoutImages) {
    test::Rehearsal rehearsal(
        "track t 1\n load patch, 901\n load IsLooped, 1\n load pitch, 700000\n note_on v1\n wait_samp\n "
        "end\n");
    rehearsal.start("t");
    Mixer mixer({48000});
    mixer.setListening({.chipOnly = true});
    rehearsal.play(300, &mixer);
    const double tone = amplitudeAt(mixer.output(), 7000, 48000);
    EXPECT_NEAR(tone, 0.5 * Mixer::kHeadroom, 0.005);
    EXPECT_LT(amplitudeAt(mixer.output(), doc::kFrameRate - 7000, 48000), tone / 3000);
}

TEST(Mixer, SwitchingToTheChipAndMutingMakeNoClick) {
    test::Rehearsal rehearsal("track t 1\n load patch, 901\n note_on v1\n wait_samp\n end\n");
    rehearsal.start("t");
    Mixer mixer;
    for (const Listening& listening :
         {Listening{}, Listening{.chipOnly = true}, Listening{}, Listening{.mutedGenerators = 1}}) {
        mixer.setListening(listening);
        rehearsal.play(103, &mixer);
    }
    const std::vector<float>& out = mixer.output();
    const double steepestOfTheTone = 0.5 * Mixer::kHeadroom * 2 * std::numbers::pi * 441 / 44100;
    for (std::size_t i = 2; i < out.size(); ++i)
        ASSERT_LT(std::abs(out[i] - out[i - 2]), steepestOfTheTone * 1.25) << i;
    EXPECT_EQ(out.back(), 0);
}

TEST(Mixer, NothingLeavesFullScale) {
    test::Rehearsal rehearsal("track t 1\n load patch, 901\n load vol, 900000\n note_on v1\n end\n");
    rehearsal.start("t");
    Mixer mixer;
    rehearsal.play(50, &mixer);
    const auto [low, high] = std::ranges::minmax(mixer.output());
    EXPECT_TRUE(low > -1 && high < 1 && high > 0.9);
}

}  // namespace
}  // namespace trackside
