#include "core/machine/clock.h"

#include <fmt/core.h>

#include "core/doc/chip.h"

namespace trackside {
namespace {

// The chip finishes kClockHz frames in exactly this time. Splitting there keeps the products within 64 bits.
constexpr Micros kChipPeriod = doc::kClocksPerFrame * kSecond;

}  // namespace

std::int64_t outputFrameAt(Micros time, int rate) {
    return time / kSecond * rate + (time % kSecond * rate + kSecond / 2) / kSecond;
}

std::int64_t chipFramesBy(Micros time) {
    return time / kChipPeriod * doc::kClockHz + time % kChipPeriod * doc::kClockHz / kChipPeriod;
}

Micros timeOfChipFrames(std::int64_t frames) {
    return frames / doc::kClockHz * kChipPeriod +
           (frames % doc::kClockHz * kChipPeriod + doc::kClockHz - 1) / doc::kClockHz;
}

std::string formatSeconds(Micros time) {
    return fmt::format("{}.{:03} s", time / kSecond, time % kSecond / kMillisecond);
}

std::string formatMilliseconds(Micros time) {
    std::string text = fmt::format("{}.{:03}", time / kMillisecond, time % kMillisecond);
    text.erase(text.find_last_not_of('0') + 1);
    if (text.back() == '.') text.pop_back();
    return text;
}

}  // namespace trackside
