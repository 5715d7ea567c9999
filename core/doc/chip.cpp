#include "core/doc/chip.h"

#include <algorithm>

#include "core/doc/scan.h"

namespace trackside::doc {
namespace {

constexpr std::uint8_t kOscillatorBits = kOscillatorCount - 1;
constexpr std::uint8_t kSizeBitThatReadsOne = 0x80;

void addRow(const std::int32_t* __restrict row, std::int32_t* __restrict sum, std::size_t frames) {
    // A fixed inner count lets the compiler use vectors without being asked to.
    constexpr std::size_t kStride = 16;
    std::size_t frame = 0;
    for (; frame + kStride <= frames; frame += kStride) {
#pragma GCC unroll 16
        for (std::size_t i = 0; i < kStride; ++i) sum[frame + i] += row[frame + i];
    }
    for (; frame < frames; ++frame) sum[frame] += row[frame];
}

}  // namespace

void Chip::write(std::uint8_t address, std::uint8_t value) {
    if (address == kEnable) {
        enabledCount_ = (value >> 1 & kOscillatorBits) + 1;
        scanning_ = true;
        return;
    }
    Oscillator& target = oscillators_[address & kOscillatorBits];
    switch (address & ~kOscillatorBits) {
        case kFrequencyLow: target.frequency = (target.frequency & 0xFF00) | value; break;
        case kFrequencyHigh: target.frequency = (target.frequency & 0x00FF) | value << 8; break;
        case kVolume: target.volume = value; break;
        case kPointer: target.pointer = value; break;
        case kSize: target.size = value | kSizeBitThatReadsOne; break;
        case kControl:
            target.control = value;
            target.pending = false;
            break;
        default: break;
    }
}

std::uint8_t Chip::peek(std::uint8_t address) const {
    switch (address) {
        case kInterrupt: return 0x41 + 2 * requester_ + (line_ ? 0 : 0x80);
        case kEnable: return 0xC1 + 2 * (enabledCount_ - 1);
        case kAnalogueInput: return kSilentByte;
        default: break;
    }
    const Oscillator& source = oscillators_[address & kOscillatorBits];
    switch (address & ~kOscillatorBits) {
        case kFrequencyLow: return source.frequency & 0xFF;
        case kFrequencyHigh: return source.frequency >> 8;
        case kVolume: return source.volume;
        case kData: return source.data;
        case kPointer: return source.pointer;
        case kControl: return source.control;
        case kSize: return source.size;
        default: return 0;
    }
}

std::uint8_t Chip::read(std::uint8_t address) {
    const std::uint8_t value = peek(address);
    if (address == kInterrupt && line_) {
        line_ = false;
        oscillators_[requester_].pending = false;
    }
    return value;
}

void Chip::run(int frames, ChipOutput& output) {
    output.sounding = 0;
    output.interruptFrame = line_ ? 0 : frames;
    if (!scanning_ || frames <= 0) return;
    const std::optional<Request> first = scan(oscillators_, enabledCount_, ram_, frames, output);
    if (first && !line_) {
        line_ = true;
        requester_ = first->oscillator;
        output.interruptFrame = first->frame;
    }
}

void sumChannels(const Chip& chip, const ChipOutput& output, std::span<std::int32_t> left,
                 std::span<std::int32_t> right) {
    std::fill(left.begin(), left.end(), 0);
    std::fill(right.begin(), right.end(), 0);
    for (int n = 0; n < kOscillatorCount; ++n) {
        if ((output.sounding >> n & 1) == 0) continue;
        const std::span<std::int32_t> side = chip.oscillator(n).channel() % 2 == 1 ? left : right;
        addRow(output.rows[n].data(), side.data(), side.size());
    }
}

}  // namespace trackside::doc
