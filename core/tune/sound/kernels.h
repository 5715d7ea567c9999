#pragma once

#include <cstdint>
#include <span>

#include "core/tune/sound/envelope.h"

// The inner loops of note synthesis. They use AVX2 where the processor has it, and give the same bits
// where it has not. Phases are in turns; spans that are used together have the same size.
namespace trackside::tune::kernels {

/// The value `first + step * i` at sample i.
struct Line {
    double first = 0;
    double step = 0;
};

/// A periodic factor between 1 - 2 * depth and 1, whose rate may change.
struct Wobble {
    double depth = 0;
    double rate = 0;
    double velocity = 0;
    double acceleration = 0;
    double velocityLimit = 0;
    double phase = 0;
};

void fill(Line line, std::span<double> out);
/// Adds `(linear + square * t) * t`.
void addParabola(Line time, double linear, double square, std::span<double> values);

void sine(std::span<const double> turns, std::span<float> out);
void square(std::span<const double> turns, Line duty, std::span<float> out);
void triangle(std::span<const double> turns, Line duty, std::span<float> out);
void sawtooth(std::span<const double> turns, Line duty, std::span<float> out);

void multiplyByWobble(const Wobble& wobble, Line time, std::span<float> wave);
/// The amplitude effect `VIBRATO_0`.
void multiplyByTremoloPreset(Line time, std::span<float> wave);
/// `position` runs from 0 to 1 over the segment.
void multiplyBySegment(const Envelope::Segment& segment, Line position, std::span<float> wave);

void multiply(std::span<const float> factors, std::span<float> wave);
void addScaled(std::span<const float> part, float weight, std::span<float> sum);
void scaleAndShift(float scale, float shift, std::span<float> wave);
/// A NaN becomes 0.
void clamp(float limit, std::span<float> wave);

/// Scales so that the greatest size is `peak`. Silence stays as it is.
void normalize(float peak, std::span<float> wave);
/// Scales the positive and the negative samples separately, each to full scale.
void normalizeBothSides(std::span<float> wave);
float peakOf(std::span<const float> wave);

/// From samples within full scale.
void toPcm(std::span<const float> wave, std::span<std::int16_t> out);
void fromPcm(std::span<const std::int16_t> pcm, std::span<float> out);

}  // namespace trackside::tune::kernels
