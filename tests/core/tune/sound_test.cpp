#include <fmt/core.h>
#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <thread>

#include "core/tune/sound/convolution.h"
#include "core/tune/sound/kernels.h"
#include "tests/core/tune/tunes.h"
#include "tests/support/sounds.h"

namespace trackside::test {
namespace {

using namespace tune;
using testing::DoubleNear;
using testing::FloatNear;
using testing::Pointwise;

constexpr double kTau = 2 * std::numbers::pi;

TEST(TuneEnvelope, TheTenCasesOfTheFormatsDescription) {
    struct Case {
        double seconds;
        std::optional<double> limitMs;
        std::vector<double> stops;
    };
    const Case cases[] = {{0.60, 150, {0.10, 0.20, 0.35, 0.45}}, {0.40, {}, {0.10, 0.20, 0.30, 0.40}},
                          {0.35, {}, {0.10, 0.20, 0.25, 0.35}},  {0.30, {}, {0.10, 0.20, 0.20, 0.30}},
                          {0.25, {}, {0.10, 0.15, 0.15, 0.25}},  {0.20, {}, {0.10, 0.10, 0.10, 0.20}},
                          {0.15, {}, {0.05, 0.05, 0.05, 0.15}},  {0.10, {}, {0, 0, 0, 0.10}},
                          {0.05, {}, {0, 0, 0, 0.05}},           {0, {}, {0, 0, 0, 0}}};
    for (const Case& c : cases) {
        const Envelope envelope({{Curve::Lin, 100}, {Curve::Lin, 100}, 80, c.limitMs, {Curve::Lin, 100}},
                                c.seconds);
        std::vector<double> stops;
        for (const Envelope::Segment& segment : envelope.segments()) stops.push_back(segment.stop);
        EXPECT_THAT(stops, Pointwise(DoubleNear(1e-12), c.stops)) << c.seconds;
    }
}

TEST(TuneEnvelope, CurvesFollowTheirFormulas) {
    const Envelope exp({{Curve::Exp, 1000}, {Curve::Exp, 1000}, 0}, 3);
    const Envelope log({{Curve::Log, 1000}, {Curve::Log, 1000}, 0}, 3);
    for (int tenth = 1; tenth <= 10; ++tenth) {
        const double u = tenth / 10.0;
        EXPECT_NEAR(exp.at(u).level, std::exp2(u) - 1, 1e-6);
        EXPECT_NEAR(exp.at(1 + u).level, 1 - (2 - std::exp2(1 - u)), 1e-6);
        EXPECT_NEAR(log.at(u).level, std::log(1 + (std::numbers::e - 1) * u), 1e-6);
        EXPECT_NEAR(log.at(1 + u).level, 1 + std::log(1 - (1 - 1 / std::numbers::e) * u), 1e-6);
    }
}

TEST(TuneEnvelope, HonoursReleaseLevelsAndIsSilentAfterASustainLimit) {
    const Envelope envelope({{Curve::Lin, 100}, {Curve::Lin, 100, 60}, 50, 100, {Curve::Lin, 100, 40, 20}},
                            1);
    EXPECT_NEAR(envelope.at(0.1).level, 0.6, 1e-6);
    EXPECT_EQ(envelope.at(0.25).stage, Stage::Sustain);
    EXPECT_NEAR(envelope.at(0.35).level, 0.3, 1e-6);
    EXPECT_EQ(envelope.at(0.5).stage, Stage::Over);
    std::vector<float> wave(kNoteRate, 1);
    envelope.apply(wave);
    for (int i = 1; i < kNoteRate; i += 997)
        EXPECT_NEAR(wave[i], envelope.at(1.0 * i / kNoteRate).level, 1e-6);
}

TEST(TuneEnvelope, ANoteTellsAllItsEnvelopes) {
    const NoteRecipe recipe =
        recipeOf("instrument P &PIANO\nadsr 0 [LIN 0] [LIN 0] [50] [LIN 10]\nTAB | C4 200 P adsr:0\n");
    ASSERT_EQ(recipe.envelopes().size(), 2U);
    EXPECT_EQ(recipe.envelopes()[0].origin, EnvelopeOrigin::Library);
    EXPECT_EQ(recipe.envelopes()[0].adsr, *adsrPreset("PIANO_0"));
    EXPECT_EQ(recipe.envelopes()[1].origin, EnvelopeOrigin::Note);
    EXPECT_EQ(recipe.envelopes()[1].adsr.sustain, 50);
}

/// The textbook response of the analogue prototype, where 1 is its edge.
double prototypeGain(const FilterSpec& spec, double w) {
    const auto chebyshev = [&](double x) {
        return x <= 1 ? std::cos(spec.order * std::acos(x)) : std::cosh(spec.order * std::acosh(x));
    };
    const double ratio = std::pow(10, spec.rippleDb / 10);
    if (spec.family == FilterFamily::Butterworth) return 1 / std::sqrt(1 + std::pow(w, 2 * spec.order));
    if (spec.family == FilterFamily::ChebyshevI)
        return 1 / std::sqrt(1 + (ratio - 1) * std::pow(chebyshev(w), 2));
    // The format takes acosh where the textbook takes asinh; at 40 dB they all but agree.
    return 1 / std::sqrt(1 + (ratio - 1) / std::pow(chebyshev(1 / w), 2));
}

double expectedGain(const FilterSpec& spec, double hz) {
    const auto warp = [](double f) { return std::tan(std::numbers::pi * f / kNoteRate); };
    const double w = warp(hz), low = warp(1000), high = warp(3000);
    const double band = std::abs(w * w - low * high) / (w * (high - low));
    const std::array<double, 4> distances{w / low, low / w, band, 1 / band};
    const bool allPole =
        spec.shape == FilterShape::LowPass && (spec.family != FilterFamily::ChebyshevII || spec.order == 1);
    const double missingZeros =
        allPole ? std::pow(2 * std::cos(std::numbers::pi * hz / kNoteRate), -spec.order) : 1;
    return prototypeGain(spec, distances[static_cast<std::size_t>(spec.shape)]) * missingZeros;
}

TEST(TuneFilter, EveryFamilyShapeAndOrderHasItsTextbookResponse) {
    for (int kind = 0; kind < 12; ++kind) {
        for (const int order : {1, 2, 3, 8, 20}) {
            const auto family = static_cast<FilterFamily>(kind / 4);
            const FilterSpec spec{family, static_cast<FilterShape>(kind % 4),
                                  order,  2,
                                  2,      family == FilterFamily::ChebyshevII ? 40 : 1.5};
            const Filter filter(spec, 1000);
            for (const double hz : {200, 900, 1700, 3300, 9000}) {
                const double expected = expectedGain(spec, hz);
                EXPECT_NEAR(filter.gainAt(hz), expected, expected * 0.01 + 1e-9)
                    << kind << " " << order << " " << hz;
            }
            std::vector<float> wave = sine(900, kNoteRate, 29400);
            filter.run(wave);
            EXPECT_NEAR(rmsOf(std::span(wave).last(4900)) * std::sqrt(8), filter.gainAt(900), 2e-3)
                << kind << " " << order;
        }
    }
}

TEST(TuneWaves, ModulatedPitchFollowsItsFormula) {
    const NoteRecipe recipe = recipeOf(
        "instrument S SINE params:0 ffx:CHIRP_1\nparams 0 freq_slide_vel:-1 freq_slide_acc:1.5 "
        "min_freq_limit:330 "
        "freq_vib_depth:0.02 freq_vib_freq:5 freq_vib_freq_vel:1 freq_vib_freq_acc:4 "
        "freq_vib_freq_acc_max_vel_lim:2 "
        "freq_vib_phase:1 arpeggio:((0.5, 1.5))\nTAB | A4 2000 S\n");
    std::vector<float> expected(88200);
    double phase = 0;
    for (std::size_t i = 0; i < expected.size(); ++i) {
        const double t = static_cast<double>(i) / kNoteRate;
        const double vibrato = 0.98 + 0.02 * std::sin(kTau * (5 + (1 + std::min(2 * t, 2.0)) * t) * t + 1);
        const double hz = (440 + 1.5 * t) * vibrato * std::exp2(-t + 0.75 * t * t) * (t >= 0.5 ? 1.5 : 1);
        phase += kTau * std::max(hz, 330.0) / kNoteRate;
        expected[i] = static_cast<float>(std::sin(phase));
    }
    EXPECT_THAT(recipe.render(), Pointwise(FloatNear(1e-3F), expected));
}

TEST(TuneWaves, NoiseIsPitchedAndBeginsAfterOneSlot) {
    const std::vector<float> wave = recipeOf("instrument N NOISE\nTAB | A6 500 N\n").render();
    EXPECT_EQ(kernels::peakOf(std::span(wave).first(440)), 0);
    EXPECT_NE(wave[440], 0);
    EXPECT_FLOAT_EQ(kernels::peakOf(wave), 1);
    EXPECT_NEAR(strongestHzOf(wave), 1760, 200);
    EXPECT_EQ(kernels::peakOf(recipeOf("instrument N NOISE\nTAB | A6 9 N\n").render()), 0);
}

TEST(TuneWaves, TheJetEngineSwellsAndRises) {
    const std::vector<float> wave =
        recipeOf("instrument J SINE ffx:JET_ENGINE_POWERUP afx:JET_ENGINE_POWERUP\nTAB | A4 1000 J\n")
            .render();
    EXPECT_NEAR(strongestHzOf(std::span(wave).last(4096)), 440 * 2.45, 30);
    EXPECT_NEAR(rmsOf(std::span(wave).last(4410)), 0.95 / std::sqrt(6), 0.02);
    EXPECT_LT(rmsOf(std::span(wave).first(4410)), 0.03);
}

TEST(TuneWaves, ConvolutionWrapsRound) {
    const std::vector<float> a{0.1F, 0.2F, 0.3F}, b{1, 0, 0, 0.5F};
    EXPECT_THAT(convolveCircularly(a, b), Pointwise(FloatNear(1e-6F), {0.2F, 0.35F, 0.3F, 0.05F, 0.F, 0.F}));
}

TEST(TuneWaves, CompositesHaveTheirLengthAndNominalFrequency) {
    const std::string parts =
        "instrument S SINE\ninstrument P &PIANO\ninstrument C conv_A:S conv_B:P\ninstrument M ((9, C), (1, "
        "P))\n";
    const NoteRecipe convolution = recipeOf(parts + "TAB | A4 100 C\n");
    EXPECT_EQ(convolution.render().size(), 2 * 4410 - 1);
    EXPECT_EQ(convolution.source->nominalHz(440), 220);
    const NoteRecipe mix = recipeOf(parts + "TAB | A4 100 M\n");
    EXPECT_EQ(mix.render().size(), 4410);
    EXPECT_EQ(mix.source->nominalHz(440), 440);
}

TEST(TuneNotes, AreSynthesisedOnDemandAndOnceAcrossEdits) {
    const std::string row = "NUM_VOICES 2\nTAB | C4 123 A | C4 123 B |\n";
    {
        const ProgramPtr first = programOf("instrument A &HIHAT\ninstrument B SINE\n" + row);
        first->patch(1)->sample->unload();
        EXPECT_EQ(first->patch(1)->sample->format()->frames, 5424);
        EXPECT_FALSE(first->patch(1)->sample->isLoaded());
        for (const auto& [id, patch] : first->patches) patch->sample->load();
    }
    const ProgramPtr edited = programOf("instrument A &HIHAT gain:2\ninstrument B SINE ffx:CHIRP_0\n" + row);
    EXPECT_TRUE(edited->patch(1)->sample->isLoaded());
    EXPECT_FALSE(edited->patch(2)->sample->isLoaded());
}

TEST(TuneNotes, ReadTheSameOnEveryThreadAndAreSilentOutside) {
    const auto recipe = std::make_shared<NoteRecipe>(recipeOf("instrument S &SNAREDRUM\nTAB | C4 50 S\n"));
    const SamplePtr sample = sampleOf(recipe);
    std::vector<float> expected = recipe->render();
    expected.insert(expected.begin(), 10, 0);
    expected.resize(3000);
    std::vector<std::vector<float>> reads(4, std::vector<float>(expected.size(), 1));
    std::vector<std::thread> threads;
    threads.reserve(reads.size());
    for (std::vector<float>& read : reads) {
        threads.emplace_back([&] {
            sample->unload();
            sample->read(-10, read);
        });
    }
    for (std::thread& thread : threads) thread.join();
    for (const std::vector<float>& read : reads)
        EXPECT_THAT(read, Pointwise(FloatNear(1.F / 32768), expected));
}

}  // namespace
}  // namespace trackside::test
