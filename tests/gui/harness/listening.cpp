#include "tests/gui/harness/listening.h"

#include <cmath>
#include <numbers>
#include <numeric>
#include <optional>
#include <utility>

#include "tests/gui/harness/desktop.h"

namespace trackside::test {
namespace {

constexpr std::size_t kStretch = 1024;
constexpr double kQuietestEnergy = kStretch * 1e-5;

double energyOf(std::span<const float> samples) {
    return std::inner_product(samples.begin(), samples.end(), samples.begin(), 0.0);
}

/// By Goertzel's filter.
double energyAt(std::span<const float> samples, double hertz) {
    const double factor = 2 * std::cos(2 * std::numbers::pi * hertz / kRecordingRate);
    double last = 0;
    double beforeLast = 0;
    for (const float sample : samples) beforeLast = std::exchange(last, sample + factor * last - beforeLast);
    return 2 * (last * last + beforeLast * beforeLast - factor * last * beforeLast) /
           static_cast<double>(samples.size());
}

std::span<const float> loudestStretch(std::span<const float> samples) {
    std::span<const float> loudest = samples.first(kStretch);
    for (; samples.size() >= kStretch; samples = samples.subspan(kStretch)) {
        if (energyOf(samples.first(kStretch)) > energyOf(loudest)) loudest = samples.first(kStretch);
    }
    return loudest;
}

std::optional<std::size_t> findStretch(std::span<const float> recording, std::span<const float> stretch) {
    const double allowed = 0.02 * energyOf(stretch);
    const float* wanted = stretch.data();
    for (std::size_t start = 0; start + kStretch <= recording.size(); ++start) {
        const float* heard = recording.data() + start;
        double error = 0;
        for (std::size_t i = 0; i < kStretch && error <= allowed; ++i)
            error += (heard[i] - wanted[i]) * (heard[i] - wanted[i]);
        if (error <= allowed) return start;
    }
    return std::nullopt;
}

}  // namespace

bool holdsPitch(std::span<const float> recording, double hertz) {
    int found = 0;
    for (; recording.size() >= kStretch; recording = recording.subspan(kStretch)) {
        const double energy = energyOf(recording.first(kStretch));
        found += energy > kQuietestEnergy && energyAt(recording.first(kStretch), hertz) > 0.9 * energy;
    }
    return found >= 4;
}

bool holdsMusic(std::span<const float> recording, std::span<const float> music) {
    constexpr std::size_t kStretches = 10;
    if (recording.size() < music.size()) return false;
    int found = 0;
    for (std::size_t i = 0; i < kStretches; ++i) {
        const std::size_t part = music.size() / kStretches;
        const std::span<const float> stretch = loudestStretch(music.subspan(i * part, part));
        const std::optional<std::size_t> at =
            energyOf(stretch) > kQuietestEnergy ? findStretch(recording, stretch) : std::nullopt;
        if (!at) continue;
        recording = recording.subspan(*at + kStretch);
        ++found;
    }
    return found >= 6;
}

}  // namespace trackside::test
