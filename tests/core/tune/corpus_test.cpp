#include <fmt/core.h>
#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/sample/sample_file.h"
#include "core/tune/sound/kernels.h"
#include "tests/core/tune/tunes.h"
#include "tests/support/places.h"
#include "tests/support/sounds.h"

namespace trackside::test {
namespace {

std::string tuneBeside(const std::string& path) {
    return path.substr(0, path.find('.', path.rfind('/'))) + ".ct";
}

std::vector<float> referenceSound(const std::string& name) {
    return framesOf(*sampleFromFile(corpusPath("ct/" + name + ".wav")));
}

std::vector<float> renderedSound(const std::string& name) {
    return PlayedTune(tune::openTune(corpusPath("ct/" + name + ".ct")).program, kRawSum).playAll().sound();
}

TEST(TuneCorpus, EveryTunePlaysItsEvents) {
    REQUIRE_CORPUS();
    const std::vector<std::string> lists = filesEndingIn(corpusPath("ct"), ".events.tsv");
    ASSERT_GE(lists.size(), 15U);
    for (const std::string& list : lists) {
        const ProgramPtr program = tune::openTune(tuneBeside(list)).program;
        PlayedTune played(program);
        std::string table = "time_ms\tline\tvoice\tpitch\tduration_ms\tinstrument\n";
        for (const CuedNote& cued : played.playAll().notes) {
            const tune::Note& note = *program->score->noteAt(cued.address);
            table += fmt::format("{}\t{}\t{}\t{}\t{}\t{}\n", cued.timeUs / 1000, cued.line, cued.voice,
                                 note.pitch().text, note.duration().text, note.instrumentName().text);
        }
        EXPECT_EQ(table, contentsOf(list)) << list;
        EXPECT_TRUE(played.machine.idle()) << list;
    }
}

TEST(TuneCorpus, LengthsAreKnownWithoutPlaying) {
    REQUIRE_CORPUS();
    for (const auto& [name, ms] : {std::pair{"chiptune2", 15120},
                                   {"chiptune3", 60000},
                                   {"async_chain", 1},
                                   {"deck_the_halls", 29700},
                                   {"jingle_bells", 44850}}) {
        EXPECT_EQ(tune::openTune(corpusPath(fmt::format("ct/{}.ct", name))).program->score->lengthUs,
                  ms * 1000)
            << name;
    }
}

TEST(TuneCorpus, NoTuneHasAnError) {
    REQUIRE_CORPUS();
    for (const std::string& path : filesEndingIn(corpusPath("ct"), ".ct")) {
        EXPECT_FALSE(hasErrors(tune::openTune(path).diagnostics)) << path;
    }
}

TEST(TuneCorpus, WarningsAreTheTypingErrorsAndNothingElse) {
    REQUIRE_CORPUS();
    const auto warnedLines = [](const std::string& name) {
        std::vector<int> lines;
        for (const Diagnostic& d : tune::openTune(corpusPath("ct/" + name)).diagnostics)
            lines.push_back(d.place.line);
        return lines;
    };
    EXPECT_THAT(warnedLines("deck_the_halls.ct"), testing::ElementsAre(230, 240, 246, 248, 250));
    EXPECT_THAT(warnedLines("jingle_bells.ct"), testing::ElementsAre(128, 246, 333));
    EXPECT_THAT(warnedLines("chiptune2.ct"), testing::IsEmpty());
    EXPECT_THAT(warnedLines("chiptune3.ct"), testing::IsEmpty());
}

class NoiseFreeTune : public testing::TestWithParam<const char*> {};

TEST_P(NoiseFreeTune, MatchesTheReferenceSampleBySample) {
    REQUIRE_CORPUS();
    const std::vector<float> reference = referenceSound(GetParam());
    std::vector<float> sound = renderedSound(GetParam());
    EXPECT_NEAR(sound.size(), reference.size(), 1);
    sound.resize(reference.size());
    std::size_t close = 0;
    for (std::size_t i = 0; i < sound.size(); ++i)
        close += std::abs(sound[i] - reference[i]) <= 0.01F ? 1 : 0;
    EXPECT_GE(static_cast<double>(close) / sound.size(), 0.999);
}

INSTANTIATE_TEST_SUITE_P(TuneCorpus, NoiseFreeTune,
                         testing::Values("probes/composites", "probes/envelopes", "probes/filters",
                                         "probes/params", "probes/repeats_nested", "probes/segno_coda",
                                         "probes/tempo_order", "probes/waveforms", "instruments/PIANO",
                                         "instruments/ORGAN"));

/// The level of each tenth, in dB.
std::vector<double> contourOf(std::span<const float> wave) {
    std::vector<double> levels;
    const std::size_t tenth = wave.size() / 10;
    for (std::size_t i = 0; i < 10; ++i)
        levels.push_back(std::max(decibelsOf(rmsOf(wave.subspan(i * tenth, tenth))), -50.0));
    return levels;
}

/// The share of the power in bands of two octaves, in dB, down to a floor.
std::vector<double> bandsOf(std::span<const float> wave) {
    const std::vector<double> powers = powerSpectrumOf(wave);
    const double total = std::accumulate(powers.begin(), powers.end(), 0.0);
    std::vector<double> bands;
    for (auto top = std::ssize(powers); bands.size() < 4; top /= 4) {
        const double share = std::accumulate(powers.begin() + top / 4, powers.begin() + top, 0.0) / total;
        bands.push_back(std::max(decibelsOf(std::sqrt(share)), -30.0));
    }
    return bands;
}

struct NoisyCase {
    const char* name;
    double toleranceDb;
};

void PrintTo(const NoisyCase& noisy, std::ostream* out) {
    *out << noisy.name;
}

class NoisyInstrument : public testing::TestWithParam<NoisyCase> {};

TEST_P(NoisyInstrument, MatchesTheReferenceInLevelEnvelopeAndSpectrum) {
    REQUIRE_CORPUS();
    const auto [name, tolerance] = GetParam();
    const std::vector<float> reference = referenceSound(fmt::format("instruments/{}", name));
    const std::vector<float> sound = renderedSound(fmt::format("instruments/{}", name));
    EXPECT_NEAR(decibelsOf(rmsOf(sound)), decibelsOf(rmsOf(reference)), tolerance);
    EXPECT_THAT(contourOf(sound), testing::Pointwise(testing::DoubleNear(tolerance), contourOf(reference)));
    EXPECT_THAT(bandsOf(sound), testing::Pointwise(testing::DoubleNear(2 * tolerance), bandsOf(reference)));
}

// The tolerances allow for how much one draw of the noise differs from the next.
INSTANTIATE_TEST_SUITE_P(TuneCorpus, NoisyInstrument,
                         testing::Values(NoisyCase{"VIOLIN", 0.1}, NoisyCase{"TRUMPET", 0.1},
                                         NoisyCase{"FLUTE", 0.1}, NoisyCase{"GUITAR", 2},
                                         NoisyCase{"KICKDRUM_A2", 1}, NoisyCase{"SNAREDRUM", 1.5},
                                         NoisyCase{"HIHAT", 1}, NoisyCase{"ANVIL", 1.5}));

TEST(TuneCorpus, NoRealTuneClipsInNormalPlayback) {
    REQUIRE_CORPUS();
    for (const char* name : {"chiptune2", "chiptune3", "deck_the_halls", "jingle_bells"}) {
        PlayedTune played(tune::openTune(corpusPath(fmt::format("ct/{}.ct", name))).program, OutputFormat{});
        const std::vector<float>& sound = played.playAll().sound();
        const float peak = tune::kernels::peakOf(sound);
        EXPECT_GT(peak, 0.1F) << name;
        EXPECT_LT(peak, 0.9F) << name;
    }
}

}  // namespace
}  // namespace trackside::test
