#include "core/tune/sound/source.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/tune/sound/content_hash.h"
#include "core/tune/sound/library.h"

namespace trackside::tune {
namespace {

// clang-format off
constexpr std::array<ParamKey, kParamCount> kParamKeys{{
    {"sample_min", -1, "What the wave's -1 becomes."},
    {"sample_max", 1, "What the wave's +1 becomes."},
    {"duty_cycle", 0.5, "0 to 1: the high part of a square, the rising part of a triangle, the tooth of a saw (there 1 by default)."},
    {"duty_cycle_sweep", 0, "Change of the duty cycle per second."},
    {"min_freq_limit", -kUnlimited, "The frequency never falls below this, in Hz."},
    {"max_freq_limit", kUnlimited, "The frequency never rises above this, in Hz."},
    {"freq_slide_vel", 0, "Slide, in octaves per second."},
    {"freq_slide_acc", 0, "Change of the slide, in octaves per second squared."},
    {"vib_depth", 0, "Tremolo: the level swings between 1 and 1 less twice this."},
    {"vib_freq", 0, "Rate of the tremolo, in Hz."},
    {"vib_freq_vel", 0, "Change of the tremolo's rate, in Hz per second."},
    {"vib_freq_acc", 0, "Acceleration of the tremolo's rate, in Hz per second squared."},
    {"vib_freq_acc_max_vel_lim", kUnlimited, "The most that vib_freq_acc adds to vib_freq_vel, in Hz per second."},
    {"freq_vib_depth", 0, "Vibrato: the frequency swings between 1 and 1 less twice this, times the pitch."},
    {"freq_vib_freq", 0, "Rate of the vibrato, in Hz."},
    {"freq_vib_freq_vel", 0, "Change of the vibrato's rate, in Hz per second."},
    {"freq_vib_freq_acc", 0, "Acceleration of the vibrato's rate, in Hz per second squared."},
    {"freq_vib_freq_acc_max_vel_lim", kUnlimited, "The most that freq_vib_freq_acc adds to freq_vib_freq_vel, in Hz per second."},
    {"freq_vib_phase", 0, "Where the vibrato starts, in radians."},
    {"noise_flt_order", 2, "Order of the band-pass that gives NOISE its pitch."},
    {"noise_flt_rel_bw", 0.2, "Width of that band-pass, as a share of the frequency."},
    {"noise_flt_slot_dur_s", 0.01, "That band-pass restarts this often, in seconds."},
}};
// clang-format on

/// Euclid's algorithm on frequencies, which stops at a remainder too small to matter.
double commonDivisor(double a, double b) {
    constexpr double kNegligibleHz = 0.001;
    while (b > kNegligibleHz) a = std::exchange(b, std::fmod(a, b));
    return a;
}

/// For a second of the wave, without its parts. The weights are measured, and rounded up.
double ownWork(const Source& source) {
    constexpr double kNoise = 3;  // and one for each order of its filter
    constexpr double kLibraryInstrument = 5;
    constexpr double kConvolution = 20;
    if (source.kind == SourceKind::Library) return kLibraryInstrument;
    if (source.kind == SourceKind::Convolution) return kConvolution;
    if (source.kind != SourceKind::Basic) return 1;
    return source.waveform == Waveform::Noise ? kNoise + source.params[Param::NoiseOrder] : 1;
}

double stretchOf(const Source& source) {
    if (source.parts.empty()) return 1;
    if (source.kind == SourceKind::Convolution)
        return source.parts[0].source->stretch + source.parts[1].source->stretch;
    return std::ranges::min(source.parts, {}, [](const Part& part) { return part.source->stretch; })
        .source->stretch;
}

}  // namespace

const std::array<ParamKey, kParamCount>& paramKeys() {
    return kParamKeys;
}

double WaveParams::operator[](Param param) const {
    const auto index = static_cast<std::size_t>(param);
    return has(param) ? values_[index] : kParamKeys[index].initial;
}

void WaveParams::set(Param param, double value) {
    values_[static_cast<std::size_t>(param)] = value;
    given_ |= 1U << static_cast<int>(param);
}

std::int64_t Source::frames(std::int64_t written) const {
    if (parts.empty()) return written;
    if (kind == SourceKind::Convolution) {
        return std::max<std::int64_t>(parts[0].source->frames(written) + parts[1].source->frames(written) - 1,
                                      0);
    }
    std::int64_t shortest = std::numeric_limits<std::int64_t>::max();
    for (const Part& part : parts) shortest = std::min(shortest, part.source->frames(written));
    return shortest;
}

double Source::nominalHz(double pitchHz) const {
    if (kind == SourceKind::Basic) return pitchHz;
    if (kind == SourceKind::Library) return libraryNominalHz(library, pitchHz);
    if (kind != SourceKind::Mix) {
        return commonDivisor(parts[0].source->nominalHz(pitchHz), parts[1].source->nominalHz(pitchHz));
    }
    double sum = 0;
    for (const Part& part : parts) sum += part.source->nominalHz(pitchHz);
    return sum / static_cast<double>(parts.size());
}

SourcePtr finishSource(Source source) {
    ContentHash hash;
    hash.add(source.kind, source.waveform, source.library, source.effects.frequency,
             source.effects.amplitude);
    for (std::size_t i = 0; i < kParamCount; ++i) {
        if (const auto param = static_cast<Param>(i); source.params.has(param))
            hash.add(i, source.params[param]);
    }
    for (const ArpeggioStep& step : source.params.arpeggio) hash.add(step.seconds, step.factor);
    for (const Part& part : source.parts) {
        hash.add(part.weight, part.source->hash);
        source.depth = std::max(source.depth, part.source->depth + 1);
        source.size += part.source->size;
        source.work += part.source->work;
    }
    source.stretch = stretchOf(source);
    source.work += ownWork(source) * source.stretch;
    source.hash = hash.value();
    return std::make_shared<const Source>(std::move(source));
}

}  // namespace trackside::tune
