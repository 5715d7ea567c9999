#include "tests/support/plain_chip.h"

namespace trackside::test {
namespace {

enum PlainMode { kOneShot = 1, kSync = 2, kSwap = 3 };

}  // namespace

PlainChip::PlainChip() {
    registers_.fill(0xFF);
    accumulator_.fill(0xFFFFFF);
    pending_.fill(true);
    wasHalted_.fill(true);
}

void PlainChip::write(std::uint8_t address, std::uint8_t value) {
    const int base = address & 0xE0;
    if (address == doc::kEnable) {
        count_ = (value >> 1 & 31) + 1;
        scanning_ = true;
    }
    if (base == doc::kInterrupt || base == doc::kData) return;
    registers_[address] = base == doc::kSize ? value | 0x80 : value;
    if (base == doc::kControl) pending_[address & 31] = false;
}

std::uint8_t PlainChip::read(std::uint8_t address) {
    if (address < doc::kInterrupt) return registers_[address];
    if (address == doc::kEnable) return 0xC1 + 2 * (count_ - 1);
    if (address != doc::kInterrupt) return address == doc::kAnalogueInput ? 0x80 : 0;
    if (!line_) return 0xC1 + 2 * who_;
    line_ = pending_[who_] = false;
    return 0x41 + 2 * who_;
}

doc::Oscillator PlainChip::oscillator(int index) const {
    return {.pending = pending_[index], .accumulator = accumulator_[index]};
}

int PlainChip::run(std::span<std::int32_t> even, std::span<std::int32_t> odd) {
    int framesWithLineLow = 0;
    for (std::size_t frame = 0; frame < even.size(); ++frame) {
        sums_ = {};
        for (int n = 0; scanning_ && n < count_; ++n) visit(n);
        even[frame] = sums_[0];
        odd[frame] = sums_[1];
        if (!line_) ++framesWithLineLow;
    }
    return framesWithLineLow;
}

void PlainChip::setHalted(int n, bool halt) {
    reg(doc::kControl, n) = (reg(doc::kControl, n) & 0xFE) | (halt ? 1 : 0);
}

bool PlainChip::startsItself(int n) {
    return n % 2 == 0 && halted(n + 1) && mode(n + 1) == kSwap;
}

void PlainChip::visit(int n) {
    const bool foundHalted = halted(n);
    if (wasHalted_[n] && (mode(n) == kOneShot || mode(n) == kSwap)) accumulator_[n] = 0;
    wasHalted_[n] = foundHalted;

    const int sizeCode = reg(doc::kSize, n) >> 3 & 7;
    const int resolution = reg(doc::kSize, n) & 7;
    const std::uint32_t mask = (256U << sizeCode) - 1;
    const std::uint32_t index = accumulator_[n] >> (9 + resolution - sizeCode) & mask;
    const int byte = ram_[(reg(doc::kPointer, n) * 256U & ~mask) + index];
    if (byte != 0) reg(doc::kData, n) = byte;

    bool ended = byte == 0;
    if (!foundHalted) {
        ended = play(n, byte, 1U << (17 + resolution));
    } else if (byte != 0 && startsItself(n)) {
        setHalted(n, false);
    }
    if (ended && (reg(doc::kControl, n) & 8) != 0) pending_[n] = true;
    if (ended && n % 2 == 0 && mode(n) == kSwap) setHalted(n + 1, false);
    if (pending_[n] && !line_) {
        line_ = true;
        who_ = n;
    }
}

/// Gives whether the visit is an end event.
bool PlainChip::play(int n, int byte, std::uint32_t top) {
    accumulator_[n] =
        (accumulator_[n] & (top - 1)) + reg(doc::kFrequencyLow, n) + 256U * reg(doc::kFrequencyHigh, n);
    if (byte == 0) {
        setHalted(n, true);
        return true;
    }
    if (n % 2 == 1 && mode(n) == kSync) {
        if (n < 31 && !halted(n + 1)) reg(doc::kVolume, n + 1) = byte;
    } else {
        sums_[reg(doc::kControl, n) >> 4 & 1] +=
            (byte - 128) * reg(doc::kVolume, n) * (n == count_ - 1 ? 3 : 1);
    }
    if (accumulator_[n] < top) return false;

    accumulator_[n] -= top;
    if (mode(n) == kSwap || (mode(n) == kOneShot && !startsItself(n))) setHalted(n, true);
    if (mode(n) == kSync && n % 2 == 0) accumulator_[n] = accumulator_[n + 1] = 0;
    return true;
}

}  // namespace trackside::test
