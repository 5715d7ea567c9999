#include "core/mixer/interpolator.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>
#include <mutex>
#include <numbers>
#include <optional>

#include "core/base/vectorised.h"

namespace trackside {
namespace {

// Flat to 40% of the source's rate, and about 80 dB down from 50%.
constexpr int kBaseTaps = 48;
constexpr double kCutoff = 0.448;
constexpr double kKaiserBeta = 7.8;

constexpr int kPhaseBits = 7;
constexpr int kPhases = 1 << kPhaseBits;
constexpr int kLanes = 8;

// Reading faster than the output rate needs a wider filter. There are this many for each doubling, up to 16
// times.
constexpr int kFiltersPerOctave = 8;
constexpr int kFilterCount = 4 * kFiltersPerOctave + 1;

using Lanes = float __attribute__((vector_size(kLanes * sizeof(float))));

double besselI0(double x) {
    double sum = 1;
    double term = 1;
    for (int k = 1; term > 1e-10; ++k) {
        term *= x * x / (4.0 * k * k);
        sum += term;
    }
    return sum;
}

std::vector<double> weightsAt(double fraction, int taps, double stretch) {
    const double half = taps / 2.0;
    std::vector<double> weights(taps);
    double sum = 0;
    for (int tap = 0; tap < taps; ++tap) {
        const double distance = tap - (half - 1) - fraction;
        const double angle = 2 * std::numbers::pi * kCutoff * distance / stretch;
        const double window =
            besselI0(kKaiserBeta * std::sqrt(std::max(0.0, 1 - distance * distance / (half * half))));
        sum += weights[tap] = (angle == 0 ? 1 : std::sin(angle) / angle) * window;
    }
    for (double& weight : weights) weight /= sum;
    return weights;
}

TRACKSIDE_KERNEL void filterFrames(const float* rows, int taps, const float* source, std::uint64_t position,
                                   std::uint64_t step, std::span<float> out) {
    constexpr int kBetweenBits = Interpolator::kFractionBits - kPhaseBits;
    for (float& frame : out) {
        const float* frames = source + (position >> Interpolator::kFractionBits) - (taps / 2 - 1);
        const float* row = &rows[(position >> kBetweenBits & (kPhases - 1)) * 2 * taps];
        const float between =
            static_cast<float>(position & ((1U << kBetweenBits) - 1)) / (1U << kBetweenBits);
        Lanes sum{};
        for (int tap = 0; tap < taps; tap += kLanes) {
            Lanes input, weight, change;
            std::memcpy(&input, frames + tap, sizeof input);
            std::memcpy(&weight, row + tap, sizeof weight);
            std::memcpy(&change, row + taps + tap, sizeof change);
            sum += input * (weight + change * between);
        }
        frame = ((sum[0] + sum[4]) + (sum[2] + sum[6])) + ((sum[1] + sum[5]) + (sum[3] + sum[7]));
        position += step;
    }
}

}  // namespace

const Interpolator& Interpolator::forStep(double step) {
    static std::array<std::once_flag, kFilterCount> made;
    static std::array<std::optional<Interpolator>, kFilterCount> filters;
    const int index = step <= 1 ? 0
                                : std::min(static_cast<int>(std::ceil(std::log2(step) * kFiltersPerOctave)),
                                           kFilterCount - 1);
    std::call_once(made[index], [index] {
        filters[index].emplace(std::exp2(static_cast<double>(index) / kFiltersPerOctave));
    });
    return *filters[index];
}

Interpolator::Interpolator(double stretch)
    : taps_(static_cast<int>(std::ceil(kBaseTaps * stretch / kLanes)) * kLanes) {
    std::vector<double> weights = weightsAt(0, taps_, stretch);
    for (int phase = 0; phase < kPhases; ++phase) {
        std::vector<double> next = weightsAt(static_cast<double>(phase + 1) / kPhases, taps_, stretch);
        for (int tap = 0; tap < taps_; ++tap) rows_.push_back(static_cast<float>(weights[tap]));
        for (int tap = 0; tap < taps_; ++tap) rows_.push_back(static_cast<float>(next[tap] - weights[tap]));
        weights = std::move(next);
    }
}

void Interpolator::resample(const float* source, std::uint64_t position, std::uint64_t step,
                            std::span<float> out) const {
    filterFrames(rows_.data(), taps_, source, position, step, out);
}

}  // namespace trackside
