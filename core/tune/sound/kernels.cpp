#include "core/tune/sound/kernels.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numbers>

#include "core/base/vectorised.h"

#define TRACKSIDE_INLINE [[gnu::always_inline]] inline

namespace trackside::tune::kernels {
namespace {

constexpr float kPcmScale = 32768;
constexpr float kThinnestDuty = 1e-10F;
/// Below this a wave counts as silent, as the inverse of its peak could overflow.
constexpr float kFaintestPeak = 1e-30F;

// Indexes are `int`, which converts to floating point in vectors.
template <typename T>
TRACKSIDE_INLINE int countOf(std::span<T> values) {
    return static_cast<int>(values.size());
}

template <typename T>
TRACKSIDE_INLINE T lesser(T a, T b) {
    return a < b ? a : b;
}

template <typename T>
TRACKSIDE_INLINE T greater(T a, T b) {
    return a > b ? a : b;
}

TRACKSIDE_INLINE double valueAt(Line line, int i) {
    return line.first + line.step * i;
}

/// The distance from the nearest whole turn, -0.5 to 0.5.
TRACKSIDE_INLINE float centred(double turns) {
    constexpr double kRounder = 0x1.8p52;
    return static_cast<float>(turns - ((turns + kRounder) - kRounder));
}

TRACKSIDE_INLINE float fractionOf(double turns) {
    const float offset = centred(turns);
    return offset < 0 ? offset + 1 : offset;
}

/// Taylor's series over a quarter turn, within 2e-7.
TRACKSIDE_INLINE float sineOf(double turns) {
    const float offset = centred(turns);
    const float x = greater(lesser(offset, 0.5F - offset), -0.5F - offset) * (2 * std::numbers::pi_v<float>);
    const float s = x * x;
    const float tail = 1.F / 120 + s * (-1.F / 5040 + s * (1.F / 362880 + s * (-1.F / 39916800)));
    return x + x * s * (-1.F / 6 + s * tail);
}

TRACKSIDE_INLINE float dutyAt(Line duty, int i) {
    return lesser(greater(static_cast<float>(valueAt(duty, i)), kThinnestDuty), 1.F);
}

/// 2^u - 1 for u from 0 to 1.
TRACKSIDE_INLINE float exponentialRise(float u) {
    const float x = u * std::numbers::ln2_v<float>;
    const float tail = 1.F / 120 + x * (1.F / 720 + x * (1.F / 5040 + x * (1.F / 40320)));
    return x * (1 + x * (1.F / 2 + x * (1.F / 6 + x * (1.F / 24 + x * tail))));
}

/// ln(1 + (e - 1) u) for u from 0 to 1, by the series of artanh around the root of e.
TRACKSIDE_INLINE float logarithmicRise(float u) {
    constexpr float kRootOfE = 1.6487212707F;
    const float x = 1 + (std::numbers::e_v<float> - 1) * u;
    const float z = (x - kRootOfE) / (x + kRootOfE);
    const float s = z * z;
    return 0.5F + 2 * z * (1 + s * (1.F / 3 + s * (1.F / 5 + s * (1.F / 7 + s * (1.F / 9)))));
}

struct Extremes {
    float above = 0;
    float below = 0;  ///< the size of the least sample
};

/// Compares the bits: unlike a maximum of floats, one of integers may be taken in any order.
TRACKSIDE_KERNEL Extremes extremesOf(std::span<const float> wave) {
    constexpr std::uint32_t kSign = 0x80000000;
    std::int32_t above = 0;
    std::uint32_t below = kSign;
    for (const float sample : wave) {
        above = greater(above, std::bit_cast<std::int32_t>(sample));
        below = greater(below, std::bit_cast<std::uint32_t>(sample));
    }
    return {std::bit_cast<float>(above), std::bit_cast<float>(below - kSign)};
}

}  // namespace

TRACKSIDE_KERNEL void fill(Line line, std::span<double> out) {
    for (int i = 0; i < countOf(out); ++i) out[i] = valueAt(line, i);
}

TRACKSIDE_KERNEL void addParabola(Line time, double linear, double square, std::span<double> values) {
    for (int i = 0; i < countOf(values); ++i) {
        const double t = valueAt(time, i);
        values[i] += (linear + square * t) * t;
    }
}

TRACKSIDE_KERNEL void sine(std::span<const double> turns, std::span<float> out) {
    for (int i = 0; i < countOf(out); ++i) out[i] = sineOf(turns[i]);
}

TRACKSIDE_KERNEL void square(std::span<const double> turns, Line duty, std::span<float> out) {
    for (int i = 0; i < countOf(out); ++i) out[i] = fractionOf(turns[i]) < dutyAt(duty, i) ? 1.F : -1.F;
}

TRACKSIDE_KERNEL void triangle(std::span<const double> turns, Line duty, std::span<float> out) {
    for (int i = 0; i < countOf(out); ++i) {
        const float a = fractionOf(turns[i]);
        const float d = dutyAt(duty, i);
        out[i] = 2 * (a < d ? a : 1 - a) / (a < d ? d : greater(1 - d, kThinnestDuty)) - 1;
    }
}

TRACKSIDE_KERNEL void sawtooth(std::span<const double> turns, Line duty, std::span<float> out) {
    for (int i = 0; i < countOf(out); ++i) {
        const float d = dutyAt(duty, i);
        out[i] = 2 * greater(fractionOf(turns[i]) - 1 + d, 0.F) / d - 1;
    }
}

TRACKSIDE_KERNEL void multiplyByWobble(const Wobble& wobble, Line time, std::span<float> wave) {
    const auto depth = static_cast<float>(wobble.depth);
    for (int i = 0; i < countOf(wave); ++i) {
        const double t = valueAt(time, i);
        const double velocity = wobble.velocity + lesser(wobble.acceleration * 0.5 * t, wobble.velocityLimit);
        const double rate = greater(wobble.rate + velocity * t, 0.0);
        wave[i] *= 1 - depth + depth * sineOf(rate * t + wobble.phase);
    }
}

TRACKSIDE_KERNEL void multiplyByTremoloPreset(Line time, std::span<float> wave) {
    for (int i = 0; i < countOf(wave); ++i) {
        const double t = valueAt(time, i);
        wave[i] *= 0.8F + 0.2F * sineOf(2.2 * t * (1 + lesser(0.4 * t, 0.8)));
    }
}

TRACKSIDE_KERNEL void multiplyBySegment(const Envelope::Segment& segment, Line position,
                                        std::span<float> wave) {
    // Decay and release are the attack's curve run backwards, from their end level.
    const bool forwards = segment.stage == Stage::Attack;
    const Line u = forwards ? position : Line{1 - position.first, -position.step};
    const auto from = static_cast<float>(forwards ? segment.begin : segment.end);
    const auto by = static_cast<float>(forwards ? segment.end : segment.begin) - from;
    const int count = countOf(wave);
    if (segment.curve == Curve::Exp) {
        for (int i = 0; i < count; ++i)
            wave[i] *= from + by * exponentialRise(static_cast<float>(valueAt(u, i)));
    } else if (segment.curve == Curve::Log) {
        for (int i = 0; i < count; ++i)
            wave[i] *= from + by * logarithmicRise(static_cast<float>(valueAt(u, i)));
    } else {
        for (int i = 0; i < count; ++i) wave[i] *= from + by * static_cast<float>(valueAt(u, i));
    }
}

TRACKSIDE_KERNEL void multiply(std::span<const float> factors, std::span<float> wave) {
    for (int i = 0; i < countOf(wave); ++i) wave[i] *= factors[i];
}

TRACKSIDE_KERNEL void addScaled(std::span<const float> part, float weight, std::span<float> sum) {
    for (int i = 0; i < countOf(sum); ++i) sum[i] += weight * part[i];
}

TRACKSIDE_KERNEL void scaleAndShift(float scale, float shift, std::span<float> wave) {
    for (float& sample : wave) sample = sample * scale + shift;
}

TRACKSIDE_KERNEL void clamp(float limit, std::span<float> wave) {
    for (float& sample : wave) sample = std::isnan(sample) ? 0 : lesser(greater(sample, -limit), limit);
}

float peakOf(std::span<const float> wave) {
    const Extremes extremes = extremesOf(wave);
    return std::max(extremes.above, extremes.below);
}

void normalize(float peak, std::span<float> wave) {
    if (const float found = peakOf(wave); found > kFaintestPeak) scaleAndShift(peak / found, 0, wave);
}

TRACKSIDE_KERNEL void normalizeBothSides(std::span<float> wave) {
    const Extremes extremes = extremesOf(wave);
    const float above = extremes.above > kFaintestPeak ? 1 / extremes.above : 1;
    const float below = extremes.below > kFaintestPeak ? 1 / extremes.below : 1;
    for (float& sample : wave) sample *= sample > 0 ? above : below;
}

TRACKSIDE_KERNEL void toPcm(std::span<const float> wave, std::span<std::int16_t> out) {
    for (int i = 0; i < countOf(out); ++i) {
        out[i] = static_cast<std::int16_t>(static_cast<int>(lesser(wave[i] * kPcmScale, kPcmScale - 1)));
    }
}

TRACKSIDE_KERNEL void fromPcm(std::span<const std::int16_t> pcm, std::span<float> out) {
    for (int i = 0; i < countOf(out); ++i) out[i] = static_cast<float>(pcm[i]) * (1 / kPcmScale);
}

}  // namespace trackside::tune::kernels
