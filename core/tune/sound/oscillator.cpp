#include "core/tune/sound/oscillator.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <optional>

#include "core/tune/limits.h"
#include "core/tune/sound/filter.h"
#include "core/tune/sound/kernels.h"

namespace trackside::tune {
namespace {

/// Small enough that a block's buffers stay in the first-level cache.
constexpr std::size_t kToneBlock = 512;
constexpr double kSampleSeconds = 1.0 / kNoteRate;
/// A slide may run away; a phase that did would stop being a number.
constexpr double kFastestHz = 1e9;

kernels::Line timeFrom(std::size_t frame) {
    return {static_cast<double>(frame) * kSampleSeconds, kSampleSeconds};
}

/// Tremolo and vibrato have the same five keys in the same order, from their depth on.
kernels::Wobble wobbleOf(const WaveParams& params, Param depth, double radians = 0) {
    const auto key = [&](int offset) { return params[static_cast<Param>(static_cast<int>(depth) + offset)]; };
    return {key(0), key(1), key(2), key(3), key(4), radians / (2 * std::numbers::pi)};
}

double chirpHzPerSecond(FrequencyEffect effect) {
    switch (effect) {
        case FrequencyEffect::Chirp0: return 0.5;
        case FrequencyEffect::Chirp1: return 1.5;
        case FrequencyEffect::Chirp2: return 4;
        default: return 0;
    }
}

class Oscillator {
public:
    Oscillator(const Tone& tone, Random& random) : tone_(tone), params_(tone.params), random_(random) {}

    void render(std::span<float> wave) {
        for (std::size_t frame = 0; frame < wave.size(); frame += kToneBlock) {
            const std::span<float> block = wave.subspan(frame, std::min(kToneBlock, wave.size() - frame));
            if (tone_.waveform == Waveform::Noise) {
                renderWhiteNoise(random_, block);
            } else {
                renderShape(frame, block);
            }
            applyAmplitude(frame, wave.size(), block);
        }
        if (tone_.waveform == Waveform::Noise) givePitch(wave);
    }

private:
    bool slides() const { return params_.has(Param::SlideVelocity) || params_.has(Param::SlideAcceleration); }

    bool isSteady() const {
        return tone_.effects.frequency == FrequencyEffect::Constant && !params_.has(Param::VibratoDepth) &&
               !slides() && params_.arpeggio.empty();
    }

    double limited(double hz) const {
        hz = std::min(std::max(hz, params_[Param::MinFrequency]), params_[Param::MaxFrequency]);
        return std::clamp(hz, -kFastestHz, kFastestHz);
    }

    /// The exponent is a parabola, so the ratio of neighbouring ratios is constant.
    void applySlide(kernels::Line time, std::span<double> hz) const {
        constexpr double kMostOctaves = 200;
        const double velocity = params_[Param::SlideVelocity];
        const double acceleration = params_[Param::SlideAcceleration];
        const auto power = [](double octaves, double most) {
            return std::exp2(std::clamp(octaves, -most, most));
        };
        double factor = power((velocity + acceleration * time.first / 2) * time.first, kMostOctaves);
        double ratio = power((velocity + acceleration * (time.first + time.step / 2)) * time.step, 1);
        const double ratioStep = std::exp2(acceleration * time.step * time.step);
        for (double& value : hz) {
            value *= factor;
            factor *= ratio;
            ratio *= ratioStep;
        }
    }

    void applyArpeggio(std::size_t frame, std::span<double> hz) const {
        const std::vector<ArpeggioStep>& steps = params_.arpeggio;
        const auto secondsAt = [&](std::size_t i) { return static_cast<double>(frame + i) / kNoteRate; };
        auto next = std::ranges::upper_bound(steps, secondsAt(0), {}, &ArpeggioStep::seconds);
        for (std::size_t i = 0; i < hz.size(); ++i) {
            while (next != steps.end() && next->seconds <= secondsAt(i)) ++next;
            if (next != steps.begin()) hz[i] *= next[-1].factor;
        }
    }

    /// Before the limits.
    void findFrequencies(std::size_t frame, std::span<double> hz) {
        const kernels::Line time = timeFrom(frame);
        const double chirp = chirpHzPerSecond(tone_.effects.frequency);
        kernels::fill({tone_.hz + chirp * time.first, chirp * time.step}, hz);
        if (tone_.effects.frequency == FrequencyEffect::JetEngine) {
            for (std::size_t i = 0; i < hz.size(); ++i) {
                hz[i] *= 1 + 2 * random_.unit() * (0.5 + timeFrom(frame + i).first);
            }
        }
        if (params_.has(Param::VibratoDepth)) {
            const std::span<float> factors(factors_.data(), hz.size());
            std::ranges::fill(factors, 1.F);
            kernels::multiplyByWobble(wobbleOf(params_, Param::VibratoDepth, params_[Param::VibratoPhase]),
                                      time, factors);
            for (std::size_t i = 0; i < hz.size(); ++i) hz[i] *= factors[i];
        }
        if (slides()) applySlide(time, hz);
        if (!params_.arpeggio.empty()) applyArpeggio(frame, hz);
    }

    /// The phase of a sample includes that sample's own frequency.
    void findPhases(std::size_t frame, std::span<double> turns) {
        if (isSteady()) {
            const double step = limited(tone_.hz) * kSampleSeconds;
            kernels::fill({static_cast<double>(frame + 1) * step, step}, turns);
        } else {
            findFrequencies(frame, turns);
            const double lowest = limited(-kFastestHz);
            const double highest = limited(kFastestHz);
            double phase = phase_;
            for (double& value : turns) value = phase += std::clamp(value, lowest, highest) * kSampleSeconds;
            phase_ = phase - std::floor(phase);
        }
        if (tone_.drift != 0) kernels::addParabola(timeFrom(frame), tone_.drift, tone_.driftSquare, turns);
    }

    void renderShape(std::size_t frame, std::span<float> block) {
        const std::span<double> turns(turns_.data(), block.size());
        findPhases(frame, turns);
        const bool fullTooth = tone_.waveform == Waveform::Sawtooth && !params_.has(Param::Duty);
        const double sweep = params_[Param::DutySweep];
        const kernels::Line duty{(fullTooth ? 1 : params_[Param::Duty]) + sweep * timeFrom(frame).first,
                                 sweep * kSampleSeconds};
        switch (tone_.waveform) {
            case Waveform::Square: return kernels::square(turns, duty, block);
            case Waveform::Triangle: return kernels::triangle(turns, duty, block);
            case Waveform::Sawtooth: return kernels::sawtooth(turns, duty, block);
            default: return kernels::sine(turns, block);
        }
    }

    void applyAmplitude(std::size_t frame, std::size_t frames, std::span<float> block) {
        if (tone_.effects.amplitude == AmplitudeEffect::Vibrato) {
            kernels::multiplyByTremoloPreset(timeFrom(frame), block);
        } else if (tone_.effects.amplitude == AmplitudeEffect::JetEngine) {
            for (std::size_t i = 0; i < block.size(); ++i) {
                block[i] *= static_cast<float>(random_.unit() * static_cast<double>(frame + i) / frames);
            }
        }
        if (params_.has(Param::TremoloDepth)) {
            kernels::multiplyByWobble(wobbleOf(params_, Param::TremoloDepth), timeFrom(frame), block);
        }
        if (params_.has(Param::SampleMin) || params_.has(Param::SampleMax)) {
            const auto low = static_cast<float>(params_[Param::SampleMin]);
            const auto high = static_cast<float>(params_[Param::SampleMax]);
            kernels::scaleAndShift((high - low) / 2, (high + low) / 2, block);
        }
    }

    /// Band-passes each whole slot by itself, and delays the result by a slot less one sample.
    void givePitch(std::span<float> wave) {
        const std::size_t slot = noiseSlotFrames(params_);
        const FilterSpec band{FilterFamily::Butterworth, FilterShape::BandPass,
                              static_cast<int>(params_[Param::NoiseOrder]), 1,
                              params_[Param::NoiseBandwidth]};
        std::optional<Filter> filter;
        for (std::size_t start = 0; band.bandwidth > 0 && start + slot <= wave.size(); start += slot) {
            if (!filter || !isSteady()) {
                findFrequencies(start + slot - 1, std::span(turns_).first(1));
                filter.emplace(band, limited(turns_[0]));
            }
            filter->run(wave.subspan(start, slot));
        }
        const auto delay = static_cast<std::ptrdiff_t>(std::min(slot - 1, wave.size()));
        std::copy_backward(wave.begin(), wave.end() - delay, wave.end());
        std::fill_n(wave.begin(), delay, 0.F);
        kernels::normalize(1, wave);
    }

    const Tone& tone_;
    const WaveParams& params_;
    Random& random_;
    double phase_ = 0;
    std::array<double, kToneBlock> turns_{};
    std::array<float, kToneBlock> factors_{};
};

}  // namespace

void renderTone(const Tone& tone, Random& random, std::span<float> wave) {
    Oscillator(tone, random).render(wave);
}

void renderWhiteNoise(Random& random, std::span<float> wave) {
    for (float& sample : wave)
        sample = static_cast<float>(static_cast<std::int32_t>(random.next())) * 0x1p-31F;
}

std::size_t noiseSlotFrames(const WaveParams& params) {
    const double seconds = std::max(params[Param::NoiseSlotSeconds], kMinNoiseSlotSeconds);
    return static_cast<std::size_t>(static_cast<float>(seconds) * kNoteRate);
}

}  // namespace trackside::tune
