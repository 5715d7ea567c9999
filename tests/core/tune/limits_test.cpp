#include "core/tune/limits.h"

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <algorithm>
#include <functional>
#include <limits>

#include "core/base/random.h"
#include "tests/core/tune/tunes.h"

namespace trackside::test {
namespace {

using namespace tune;
using testing::HasSubstr;

std::string errorsIn(const std::string& text) {
    std::string errors;
    for (const Diagnostic& each : compileTune("t.ct", text).diagnostics) {
        if (each.severity == Severity::Error) errors += toString(each) + "\n";
    }
    return errors;
}

/// The pattern is given each number from 0, and the one after it.
std::string numberedCopies(std::size_t count, const std::string& pattern) {
    std::string text;
    for (std::size_t i = 0; i < count; ++i) text += fmt::format(fmt::runtime(pattern), i, i + 1);
    return text;
}

void expectLimit(std::size_t limit, const std::function<std::string(std::size_t)>& textWith,
                 const std::string& refusal) {
    EXPECT_EQ(errorsIn(textWith(limit)), "") << refusal;
    EXPECT_THAT(errorsIn(textWith(limit + 1)), HasSubstr(refusal));
}

TEST(TuneLimits, OfTheText) {
    expectLimit(
        kMaxLines, [](std::size_t n) { return std::string(n - 1, '\n') + ";"; },
        "t.ct:500001:1: error: the tune is beyond the limit of 500000 lines");
    expectLimit(
        kMaxLineBytes, [](std::size_t n) { return std::string(n, ';'); },
        "t.ct:1:1: error: this line is beyond the limit of 65536 bytes");
    const std::string full = numberedCopies(kMaxTuneBytes / 4096, std::string(4095, ';') + "\n");
    expectLimit(
        0, [&](std::size_t n) { return full + std::string(n, ';'); },
        "t.ct:4097:1: error: the tune is beyond the limit of 16 MB");
}

TEST(TuneLimits, ANoteAtTheEndOfTheLongestLineKeepsItsPlace) {
    const Score score = scoreOf("TAB" + std::string(kMaxLineBytes - 9, ' ') + "C4 9 S");
    EXPECT_EQ(score.slots.at(0).notes.at(0).instrumentName().column, kMaxLineBytes);
}

TEST(TuneLimits, OfDefinitions) {
    expectLimit(
        kMaxDefinitions, [](std::size_t n) { return numberedCopies(n, "adsr {0} &HIHAT\n"); },
        "t.ct:5001:1: error: the tune is beyond the limit of 5000 definitions");
    expectLimit(
        kMaxArpeggioSteps,
        [](std::size_t n) { return "params 0 arpeggio:(" + numberedCopies(n, "(0.{0}, 2)") + ")"; },
        "t.ct:1:19: error: this arpeggio is beyond the limit of 1024 steps");
    expectLimit(
        kMaxParts,
        [](std::size_t n) { return "instrument S SINE\ninstrument M (" + numberedCopies(n, "(1, S)") + ")"; },
        "t.ct:2:12: error: this mix is beyond the limit of 256 parts");
    expectLimit(
        kMaxNesting,
        [](std::size_t n) {
            return "instrument I0 SINE\n" + numberedCopies(n - 1, "instrument I{1} ((1, I{0}))\n");
        },
        "t.ct:17:12: error: 'I16' is beyond the limits of 256 parts and 16 levels");
}

TEST(TuneLimits, AnInstrumentFarTooDeepOrTooWideEarnsOneErrorAndIsSilent) {
    for (const std::string& definitions :
         {"instrument I4000 SINE\n" + numberedCopies(4000, "instrument I{0} ((1, I{1}))\n"),
          "instrument I40 SINE\n" +
              numberedCopies(40, "instrument I{0} ring_mod_A:I{1} ring_mod_B:I{1}\n")}) {
        const Opened opened = compileTune("t.ct", definitions + "NUM_VOICES 1\nTAB | C4 50 I0 |\n");
        ASSERT_EQ(opened.diagnostics.size(), 1U);
        EXPECT_EQ(rmsOf(PlayedTune(opened.program, kRawSum).playAll().sound()), 0);
    }
}

TEST(TuneLimits, OfTheWorkOfANote) {
    const std::string mix = "instrument S SINE\ninstrument M (" + numberedCopies(99, "(1, S)") + ")\n";
    expectLimit(
        30'000, [&](std::size_t ms) { return mix + fmt::format("TAB | C4 {} M", ms); },
        "t.ct:3:10: error: this note is as much work to synthesise as 3001 s of a plain waveform, "
        "beyond the limit of 3000 s");
}

TEST(TuneLimits, AConvolutionCountsInFullWhereAMixCutsItShort) {
    const std::string chain =
        "instrument C0 SINE\n" + numberedCopies(3, "instrument C{1} conv_A:C{0} conv_B:C0\n");
    EXPECT_THAT(errorsIn(chain + "instrument M ((1, C3), (1, C0))\nTAB | C4 120000 M"),
                HasSubstr("t.ct:6:10: error: this note is as much work"));
}

TEST(TuneLimits, OfTheWorkOfTheNotesThatAreNewInOneSecond) {
    const auto longNotes = [](int stepMs) {
        return fmt::format("instrument P &PIANO\nTIME_STEP_MS {}\n", stepMs) +
               numberedCopies(6, "TAB | C{0} 120000 P\nTAB | C0 120000 P\n");
    };
    EXPECT_EQ(errorsIn(longNotes(100)), "");
    EXPECT_THAT(errorsIn(longNotes(99)),
                testing::StartsWith("t.ct:13:10: error: the new notes of this second"));
    const ProgramPtr program = programOf(longNotes(99));
    EXPECT_GT(program->patch(5)->sample->format()->frames, 0);
    EXPECT_EQ(program->patch(6)->sample->format()->frames, 0);
}

/// False for a NaN too.
bool withinFullScale(std::span<const float> wave) {
    return std::ranges::all_of(wave, [](float sample) { return sample >= -1 && sample <= 1; });
}

TEST(TuneLimits, AFilterGivesNoNaNWhateverItIsFed) {
    using Float = std::numeric_limits<float>;
    for (const float poison : {Float::quiet_NaN(), -Float::quiet_NaN(), Float::infinity(), -Float::max()}) {
        for (const bool normalize : {false, true}) {
            std::vector<float> wave = sine(440, kNoteRate, 2000);
            wave[100] = poison;
            applyFilter({FilterFamily::ChebyshevI, FilterShape::BandPass, 20, 1, 0.5, 3, normalize}, 440,
                        wave);
            EXPECT_TRUE(withinFullScale(wave)) << poison;
        }
    }
}

TEST(TuneLimits, NoNumbersGiveANaNOrASampleOutsideFullScale) {
    constexpr const char* kValues[] = {"0", "1", "-1", "0.001", "20", "1000000", "-1000000", "1e-300"};
    Random random(7);
    const auto any = [&](const auto& names) { return names[random.below(std::size(names))]; };
    for (int round = 0; round < 400; ++round) {
        std::string text = fmt::format("instrument A {} params:0 ffx:{}\ninstrument B &{}\nparams 0",
                                       any(kWaveformNames), any(kFrequencyEffectNames), any(kLibraryNames));
        for (int i = 0; i < 5; ++i) text += fmt::format(" {}:{}", any(paramKeys()).name, any(kValues));
        text +=
            fmt::format("\nfilter 0 {} {} {} {} {} {} 1\n", any(kFilterFamilyNames), any(kFilterShapeNames),
                        1 + random.below(20), any(kValues), any(kValues), any(kValues));
        text += fmt::format("adsr 0 [EXP {} {}] [LOG {}] [{} {}] [LIN {}]\n", any(kValues), any(kValues),
                            any(kValues), any(kValues), any(kValues), any(kValues));
        text += fmt::format(
            "instrument R ring_mod_A:A ring_mod_B:A\ninstrument C conv_A:R conv_B:B\n"
            "instrument M (({}, C), ({}, R))\n",
            any(kValues), any(kValues));
        text += fmt::format("TAB | C{} {} {} flt:0 adsr:0\n", random.below(10), random.below(30),
                            "ABRCM"[random.below(5)]);
        const NoteRecipe recipe = recipeOf(text);
        const std::vector<float> wave = recipe.render();
        ASSERT_EQ(std::ssize(wave), recipe.frames()) << text;
        ASSERT_TRUE(withinFullScale(wave)) << text;
        if (round % 8 != 0) continue;
        ASSERT_TRUE(
            withinFullScale(PlayedTune(programOf("GAIN 1000\n" + text), OutputFormat{}).playAll().sound()))
            << text;
    }
}

}  // namespace
}  // namespace trackside::test
