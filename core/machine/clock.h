#pragma once

#include <compare>
#include <cstdint>
#include <string>

namespace trackside {

/// Machine time. It is independent of the output rate, which therefore cannot change what a program does.
using Micros = std::int64_t;

constexpr Micros kMillisecond = 1000;
constexpr Micros kSecond = 1000 * kMillisecond;
/// Later than anything can happen, yet safe to add to.
constexpr Micros kNever = Micros{1} << 60;

/// A point in a run. Instructions take no time, so their count tells apart the points of one instant.
struct Moment {
    Micros time = 0;
    std::uint64_t steps = 0;

    auto operator<=>(const Moment&) const = default;
};

/// The output frame on which something that happens at `time` is first heard.
std::int64_t outputFrameAt(Micros time, int rate);
/// How many frames the chip has finished by `time`.
std::int64_t chipFramesBy(Micros time);
/// The first time at which the chip has finished that many frames.
Micros timeOfChipFrames(std::int64_t frames);

/// The first multiple of `period` after `time`.
constexpr Micros nextMultiple(Micros time, Micros period) {
    return (time / period + 1) * period;
}

/// `12.480 s`
std::string formatSeconds(Micros time);
/// Milliseconds with only the decimals that are needed: `120`, `62.5`.
std::string formatMilliseconds(Micros time);

}  // namespace trackside
