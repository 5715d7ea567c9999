#include "core/doc/table_reader.h"

#include <array>
#include <bit>
#include <cstring>

namespace trackside::doc {
namespace {

/// Loops of this fixed length become vector instructions at -O2.
constexpr int kStride = 16;
static_assert(kMaxRunFrames % kStride == 0);

/// Fetching is done byte by byte, which proved quicker than a vector gather; all the rest is in vectors.
[[gnu::always_inline]] inline int fetchAndScale(const Oscillator& oscillator, const WaveRam& ram, int gain,
                                                std::span<std::int32_t> out) {
    // At the top of 32 bits, the accumulator wraps at the end of the table by itself.
    const int spareBits = std::countl_zero(oscillator.passLength() - 1);
    const int indexShift = spareBits + oscillator.fractionBits();
    const std::uint32_t step = std::uint32_t{oscillator.frequency} << spareBits;
    std::uint32_t phase = oscillator.accumulator << spareBits;
    const std::uint8_t* table = &ram[oscillator.tableStart()];

    std::array<std::uint8_t, kMaxRunFrames> bytes;
    for (std::size_t done = 0; done < out.size(); done += kStride) {
#pragma GCC unroll 16
        for (int i = 0; i < kStride; ++i, phase += step) bytes[done + i] = table[phase >> indexShift];
    }
    const auto* zero = static_cast<const std::uint8_t*>(std::memchr(bytes.data(), 0, out.size()));
    const int count = static_cast<int>(zero ? zero - bytes.data() : std::ssize(out));

    const auto scaled = [gain = static_cast<std::int16_t>(gain)](std::uint8_t byte) {
        return static_cast<std::int16_t>(byte - kSilentByte) * gain;
    };
    int done = 0;
    for (; done + kStride <= count; done += kStride) {
        for (int i = 0; i < kStride; ++i) out[done + i] = scaled(bytes[done + i]);
    }
    for (; done < count; ++done) out[done] = scaled(bytes[done]);
    return count;
}

#ifdef __x86_64__
[[gnu::target("avx2,bmi2")]] int readTableAvx2(const Oscillator& oscillator, const WaveRam& ram, int gain,
                                               std::span<std::int32_t> out) {
    return fetchAndScale(oscillator, ram, gain, out);
}
#endif

}  // namespace

int readTablePlain(const Oscillator& oscillator, const WaveRam& ram, int gain, std::span<std::int32_t> out) {
    return fetchAndScale(oscillator, ram, gain, out);
}

int readTable(const Oscillator& oscillator, const WaveRam& ram, int gain, std::span<std::int32_t> out) {
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2")) {
        return readTableAvx2(oscillator, ram, gain, out);
    }
#endif
    return readTablePlain(oscillator, ram, gain, out);
}

}  // namespace trackside::doc
