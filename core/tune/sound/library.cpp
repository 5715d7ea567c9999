#include "core/tune/sound/library.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "core/tune/sound/filter.h"
#include "core/tune/sound/kernels.h"

namespace trackside::tune {
namespace {

using enum Waveform;

constexpr double kTurnsPerRadian = 1 / (2 * std::numbers::pi);
constexpr FilterSpec kFluteFilter{FilterFamily::Butterworth, FilterShape::LowPass, 1, 7.5, 0, 0, true};
constexpr double kThumpPitchFactor = 50;

/// A weighted sum of components at multiples of one pitch.
class Blend {
public:
    Blend(double hz, Effects effects, std::size_t frames, Random& random)
        : hz_(hz), effects_(effects), random_(random), sum_(frames), part_(frames) {}

    double hz() const { return hz_; }
    double seconds() const { return static_cast<double>(sum_.size()) / kNoteRate; }
    std::span<float> part() { return part_; }

    Tone plain(Waveform waveform, double multiple) const { return {waveform, hz_ * multiple}; }
    /// Only some components heed the instrument's `ffx` and `afx`.
    Tone affected(Waveform waveform, double multiple) const { return {waveform, hz_ * multiple, effects_}; }

    // Each of these makes or changes the next component, which `add` then mixes in.
    Blend& of(const Tone& tone) {
        renderTone(tone, random_, part_);
        return *this;
    }
    Blend& of(Waveform waveform, double multiple) { return of(plain(waveform, multiple)); }
    Blend& ofWhiteNoise(std::size_t frames = std::dynamic_extent) {
        renderWhiteNoise(random_, part().first(std::min(frames, part_.size())));
        return *this;
    }
    Blend& times(const Tone& tone, float level = 1) {
        Wave other(part_.size());
        renderTone(tone, random_, other);
        kernels::scaleAndShift(level, 0, other);
        kernels::multiply(other, part_);
        return *this;
    }
    Blend& under(const Adsr& adsr) {
        Envelope(adsr, seconds()).apply(part_);
        return *this;
    }

    void add(double weight) {
        kernels::addScaled(part_, static_cast<float>(weight), sum_);
        addSilence(weight);
    }
    /// For noise that 8Beat filters away, but still counts.
    void addSilence(double weight) { weights_ += weight; }

    Wave take() {
        kernels::scaleAndShift(static_cast<float>(1 / weights_), 0, sum_);
        return std::move(sum_);
    }

private:
    double hz_;
    Effects effects_;
    Random& random_;
    Wave sum_;
    Wave part_;
    double weights_ = 0;
};

Tone drifting(Tone tone, double turnsPerSecond, double turnsPerSecondSquared = 0) {
    tone.drift = turnsPerSecond;
    tone.driftSquare = turnsPerSecondSquared;
    return tone;
}

/// The kick's envelopes shrink with notes shorter than 155 ms.
Adsr kickAdsr(double seconds, Ramp attack, double decayMs, double sustain, double releaseMs) {
    const double scale = std::min(1.0, seconds / 0.155);
    return {attack, {Curve::Exp, decayMs * scale}, sustain, {}, {Curve::Exp, releaseMs * scale}};
}

void blendPiano(Blend& blend) {
    blend.of(blend.affected(Sine, 1)).add(0.4);
    blend.of(Square, 1).add(0.3);
    blend.of(Triangle, 1).add(0.15);
    blend.of(Sawtooth, 3).add(0.15);
}

void blendViolin(Blend& blend) {
    blend.of(blend.affected(Sawtooth, 1)).add(0.5);
    blend.of(Square, 1).add(0.3);
    blend.addSilence(0.2);
}

void blendOrgan(Blend& blend) {
    blend.of(drifting(blend.affected(Sine, 1), 25 * kTurnsPerRadian)).add(0.5);
    blend.of(drifting(blend.plain(Square, 2), 30 * kTurnsPerRadian)).add(0.3);
    blend.of(Triangle, 3).add(0.1);
    blend.of(Sawtooth, 4).add(0.1);
}

void blendTrumpet(Blend& blend) {
    Tone pulse = blend.affected(Square, 1);
    pulse.params.set(Param::Duty, 0.1);
    blend.of(pulse).add(0.7);
    blend.of(Triangle, 1).times(blend.plain(Sine, 1.011), 0.4F).add(0.2);
    blend.of(Triangle, 3).add(0.15);
    blend.of(Noise, 1).add(0.05);
}

void blendFlute(Blend& blend) {
    for (int harmonic = 1; harmonic <= 6; ++harmonic) {
        blend.of(blend.affected(Sine, harmonic)).add(0.8 / (2.45 * harmonic));
    }
    blend.addSilence(0.1);
}

/// One period of noise, louder each time round: in 8Beat the plucked string swells.
void blendGuitar(Blend& blend) {
    const auto period = static_cast<std::size_t>(std::max(std::round(kNoteRate / blend.hz()), 1.0));
    const std::span<float> string = blend.ofWhiteNoise(period).part();
    for (std::size_t start = period, round = 2; start < string.size(); start += period, ++round) {
        const std::size_t count = std::min(period, string.size() - start);
        for (std::size_t i = 0; i < count; ++i) string[start + i] = static_cast<float>(round) * string[i];
    }
    blend.add(1);
    blend.of(Noise, 1).add(0.08);
}

void blendKickDrum(Blend& blend) {
    const double seconds = blend.seconds();
    const Adsr overtones = kickAdsr(seconds, {Curve::Exp, 5}, 40, 20, 50);
    blend.of(Sine, 1).under(kickAdsr(seconds, {Curve::Exp, 1}, 30, 50, 50)).add(0.1);
    blend.of(Sine, 2).under(overtones).add(0.05);
    blend.of(Sine, 3).under(overtones).add(0.02);

    Adsr thump = kickAdsr(seconds, {Curve::Lin, 1}, 20, 30, 10);
    thump.sustainLimitMs = 0;
    applyFilter({FilterFamily::ChebyshevI, FilterShape::LowPass, 1, 2, 0, 0.1}, blend.hz(),
                blend.of(Noise, kThumpPitchFactor).part());
    blend.under(thump).add(0.9);
}

void blendSnareDrum(Blend& blend) {
    blend.ofWhiteNoise().add(0.7);
    blend.of(Sawtooth, 1).times(drifting(blend.plain(Square, 1.1), 2.13, 2.13 * 3)).add(0.25);
    blend.of(Triangle, 3).add(0.05);
}

void blendHiHat(Blend& blend) {
    blend.ofWhiteNoise().add(0.8);
    blend.of(Sine, 1).add(0.1);
    blend.of(Triangle, 17.0 / 3).add(0.1);
}

void blendAnvil(Blend& blend) {
    blend.ofWhiteNoise().add(0.6);
    blend.of(Sine, 3.11).add(0.15);
    blend.of(Triangle, 5.43).add(0.25);
}

/// 8Beat's compressor, whose sign error folds loud negative samples upwards. That is the kick's sound.
void boost(std::span<float> wave) {
    constexpr float kThreshold = 0.4F;
    constexpr float kShift = 0.32F;
    kernels::normalize(1.7F, wave);
    for (float& sample : wave) {
        if (sample >= kThreshold) sample += kShift;
        if (sample <= -kThreshold) sample = -sample - kShift;
    }
    kernels::normalizeBothSides(wave);
}

enum class Finish : std::uint8_t { None, Normalize, FluteFilter, Boost };

struct LibraryEntry {
    void (*blend)(Blend&);
    std::string_view adsrPreset;  ///< empty for the kick, whose envelope depends on its length
    Finish finish;
    double nominalFactor;  ///< the nominal frequency is this times the pitch,
    double nominalHz;      ///< plus this share of the 440 Hz that 8Beat ascribes to unpitched noise
};

// In the order of LibraryInstrument.
constexpr std::array<LibraryEntry, kLibraryNames.size()> kLibrary{{
    {blendPiano, "PIANO_0", Finish::None, 1.5, 0},
    {blendViolin, "VIOLIN_0", Finish::Normalize, 2.0 / 3, 440.0 / 3},
    {blendOrgan, "ORGAN_0", Finish::None, 2.5, 0},
    {blendTrumpet, "TRUMPET_0", Finish::None, 1.25, 0},
    {blendFlute, "FLUTE_0", Finish::FluteFilter, 3, 440.0 / 7},
    {blendGuitar, "GUITAR", Finish::Normalize, 1, 0},
    {blendKickDrum, "", Finish::Boost, 14, 0},
    {blendSnareDrum, "SNAREDRUM", Finish::None, 3.1 / 3, 440.0 / 3},
    {blendHiHat, "HIHAT", Finish::None, 20.0 / 9, 440.0 / 3},
    {blendAnvil, "SNAREDRUM", Finish::None, 8.54 / 3, 440.0 / 3},
}};

const LibraryEntry& entryOf(LibraryInstrument instrument) {
    return kLibrary[static_cast<std::size_t>(instrument)];
}

}  // namespace

Wave renderLibrary(LibraryInstrument instrument, double hz, Effects effects, std::size_t frames,
                   Random& random) {
    Blend blend(hz, effects, frames, random);
    const double seconds = blend.seconds();
    entryOf(instrument).blend(blend);
    Wave wave = blend.take();
    Envelope(libraryAdsr(instrument, seconds), seconds).apply(wave);
    switch (entryOf(instrument).finish) {
        case Finish::None: break;
        case Finish::Normalize: kernels::normalizeBothSides(wave); break;
        case Finish::FluteFilter: applyFilter(kFluteFilter, libraryNominalHz(instrument, hz), wave); break;
        case Finish::Boost: boost(wave); break;
    }
    return wave;
}

Adsr libraryAdsr(LibraryInstrument instrument, double seconds) {
    const Adsr* preset = adsrPreset(entryOf(instrument).adsrPreset);
    return preset != nullptr ? *preset : kickAdsr(seconds, {Curve::Exp, 5}, 50, 30, 100);
}

double libraryNominalHz(LibraryInstrument instrument, double hz) {
    return entryOf(instrument).nominalFactor * hz + entryOf(instrument).nominalHz;
}

bool libraryHasPitchedNoise(LibraryInstrument instrument) {
    return instrument == LibraryInstrument::Trumpet || instrument == LibraryInstrument::Guitar ||
           instrument == LibraryInstrument::KickDrum;
}

double libraryTopEdgeHz(LibraryInstrument instrument, double hz) {
    if (instrument == LibraryInstrument::Flute)
        return kFluteFilter.topEdge() * libraryNominalHz(instrument, hz);
    if (instrument != LibraryInstrument::KickDrum) return 0;
    return kThumpPitchFactor * hz * (1 + WaveParams()[Param::NoiseBandwidth] / 2);
}

}  // namespace trackside::tune
