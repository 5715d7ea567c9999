#include "core/tune/sound/envelope.h"

#include <algorithm>
#include <cmath>

#include "core/tune/sound/kernels.h"
#include "core/tune/sound/source.h"

namespace trackside::tune {
namespace {

using enum Curve;

// clang-format off
constexpr AdsrPreset kAdsrPresets[] = {
    {"PIANO_0",   {{Lin, 10}, {Lin, 300}, 30, {}, {Exp, 500}}},
    {"PIANO_1",   {{Exp, 20}, {Lin, 500}, 50, {}, {Lin, 400}}},
    {"PIANO_2",   {{Lin, 15}, {Exp, 400}, 40, {}, {Exp, 450}}},
    {"PIANO_3",   {{Exp, 25}, {Exp, 600}, 60, {}, {Exp, 350}}},
    {"VIOLIN_0",  {{Lin, 10}, {Exp, 200}, 40, {}, {Exp, 300}}},
    {"VIOLIN_1",  {{Exp, 15}, {Lin, 300}, 50, {}, {Lin, 250}}},
    {"VIOLIN_2",  {{Lin, 12}, {Exp, 250}, 45, {}, {Lin, 280}}},
    {"VIOLIN_3",  {{Exp,  8}, {Lin, 180}, 35, {}, {Exp, 320}}},
    {"ORGAN_0",   {{Exp,  5}, {Lin, 800}, 70, {}, {Exp, 300}}},
    {"ORGAN_1",   {{Lin,  5}, {Exp, 400}, 60, {}, {Exp, 200}}},
    {"ORGAN_2",   {{Exp,  8}, {Lin, 600}, 70, {}, {Lin, 180}}},
    {"ORGAN_3",   {{Lin,  6}, {Exp, 500}, 65, {}, {Lin, 190}}},
    {"ORGAN_4",   {{Exp, 10}, {Lin, 700}, 75, {}, {Exp, 160}}},
    {"TRUMPET_0", {{Log,  2}, {Exp, 200}, 80, {}, {Log, 100}}},
    {"TRUMPET_1", {{Log,  3}, {Exp, 100}, 80, {}, {Log,  50}}},
    {"TRUMPET_2", {{Exp,  4}, {Lin, 120}, 70, {}, {Log,  60}}},
    {"TRUMPET_3", {{Log,  2}, {Exp,  80}, 85, {}, {Exp,  40}}},
    {"TRUMPET_4", {{Log,  5}, {Exp, 150}, 75, {}, {Lin,  70}}},
    {"FLUTE_0",   {{Exp,  6}, {Lin, 250}, 60, {}, {Exp, 200}}},
    {"FLUTE_1",   {{Exp,  8}, {Exp, 300}, 70, {}, {Lin, 180}}},
    {"FLUTE_2",   {{Lin,  5}, {Exp, 200}, 65, {}, {Exp, 210}}},
    {"FLUTE_3",   {{Exp, 10}, {Lin, 350}, 80, {}, {Lin, 160}}},
    {"GUITAR",    {{Exp, 20}, {Lin, 150}, 50, {}, {Log, 100}}},
    {"KICKDRUM",  {{Log,  5}, {Lin,  50}, 60, {}, {Log,  20}}},
    {"SNAREDRUM", {{Log,  3}, {Lin,  80}, 40, {}, {Log,  30}}},
    {"HIHAT",     {{Log,  1}, {Exp,  20}, 20, {}, {Log,  10}}},
};
// clang-format on

/// How far through the segment a time is; one that takes no time is at its end.
double positionIn(const Envelope::Segment& segment, double seconds) {
    const double span = segment.stop - segment.start;
    return span > 0 ? std::clamp((seconds - segment.start) / span, 0.0, 1.0) : 1;
}

}  // namespace

std::span<const AdsrPreset> adsrPresets() {
    return kAdsrPresets;
}

const Adsr* adsrPreset(std::string_view name) {
    const auto* found = std::ranges::find(kAdsrPresets, name, &AdsrPreset::name);
    return found == std::end(kAdsrPresets) ? nullptr : &found->adsr;
}

Envelope::Envelope(const Adsr& adsr, double seconds) {
    const double attack = adsr.attack.ms / 1000;
    const double decay = adsr.decay.ms / 1000;
    const double release = adsr.release.ms / 1000;
    double end = seconds;
    if (adsr.sustainLimitMs) end = std::min(end, attack + decay + *adsr.sustainLimitMs / 1000 + release);
    const double releaseStart = std::max(end - release, 0.0);
    const double decayStart = std::min(attack, releaseStart);
    const double sustainStart = std::min(attack + decay, releaseStart);

    const double peak = adsr.attack.end.value_or(adsr.decay.begin.value_or(100));
    const auto segment = [](Stage stage, const Ramp& ramp, double start, double stop, double from,
                            double to) {
        return Segment{
            stage, ramp.curve, start, stop, ramp.begin.value_or(from) / 100, ramp.end.value_or(to) / 100};
    };
    segments_ = {segment(Stage::Attack, adsr.attack, 0, decayStart, 0, peak),
                 segment(Stage::Decay, adsr.decay, decayStart, sustainStart, peak, adsr.sustain),
                 segment(Stage::Sustain, {}, sustainStart, releaseStart, adsr.sustain, adsr.sustain),
                 segment(Stage::Release, adsr.release, releaseStart, end, adsr.sustain, 0)};
}

EnvelopePoint Envelope::at(double seconds) const {
    for (const Segment& segment : segments_) {
        if (seconds > segment.stop) continue;
        std::array<float, 1> level{1};
        kernels::multiplyBySegment(segment, {positionIn(segment, seconds), 0}, level);
        return {segment.stage, level[0]};
    }
    return {};
}

void Envelope::apply(std::span<float> wave) const {
    std::size_t done = 0;
    for (const Segment& segment : segments_) {
        // A sample that falls on a boundary belongs to the stage that ends there.
        const auto lastInside = static_cast<std::size_t>(segment.stop * kNoteRate + 1e-6);
        const std::size_t end = std::min(lastInside + 1, wave.size());
        if (end <= done) continue;
        const double first = positionIn(segment, static_cast<double>(done) / kNoteRate);
        const double step = end - done > 1 ? 1 / ((segment.stop - segment.start) * kNoteRate) : 0;
        kernels::multiplyBySegment(segment, {first, step}, wave.subspan(done, end - done));
        done = end;
    }
    std::ranges::fill(wave.subspan(done), 0.F);
}

}  // namespace trackside::tune
