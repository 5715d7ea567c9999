#include "core/doc/table_reader.h"

#include <algorithm>
#include <bit>

#ifdef __x86_64__
#include <immintrin.h>
#endif

namespace trackside::doc {
namespace {

/// The accumulator moved up to the top of 32 bits, where it wraps at the end of the table by itself.
struct TableWalk {
    const std::uint8_t* table;
    std::uint32_t phase;
    std::uint32_t step;
    int indexShift;
};

TableWalk walkOf(const Oscillator& oscillator, const WaveRam& ram) {
    const int spareBits = std::countl_zero(oscillator.passLength() - 1);
    return {&ram[oscillator.tableStart()], oscillator.accumulator << spareBits,
            std::uint32_t{oscillator.frequency} << spareBits, spareBits + oscillator.fractionBits()};
}

#ifdef __x86_64__
[[gnu::target("avx2")]] int readTableAvx2(const TableWalk& walk, int gain, std::span<std::int32_t> out) {
    constexpr int kLanes = 8;
    const int count = static_cast<int>(out.size());
    const __m256i lanes = _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7);
    const __m256i stride = _mm256_set1_epi32(static_cast<int>(walk.step * kLanes));
    const __m256i indexShift = _mm256_set1_epi32(walk.indexShift);
    const __m256i gains = _mm256_set1_epi32(gain);
    const __m256i silence = _mm256_set1_epi32(kSilentByte * gain);
    __m256i phase =
        _mm256_add_epi32(_mm256_set1_epi32(static_cast<int>(walk.phase)),
                         _mm256_mullo_epi32(lanes, _mm256_set1_epi32(static_cast<int>(walk.step))));
    for (int done = 0; done < count; done += kLanes) {
        // Fetching the aligned word around each byte keeps the gather inside the table.
        const __m256i index = _mm256_srlv_epi32(phase, indexShift);
        const __m256i words =
            _mm256_i32gather_epi32(reinterpret_cast<const int*>(walk.table), _mm256_srli_epi32(index, 2), 4);
        const __m256i byteShift = _mm256_slli_epi32(_mm256_and_si256(index, _mm256_set1_epi32(3)), 3);
        const __m256i bytes = _mm256_and_si256(_mm256_srlv_epi32(words, byteShift), _mm256_set1_epi32(0xFF));
        const __m256i values = _mm256_sub_epi32(_mm256_madd_epi16(bytes, gains), silence);
        if (count - done >= kLanes) {
            _mm256_storeu_si256(reinterpret_cast<__m256i*>(&out[done]), values);
        } else {
            _mm256_maskstore_epi32(&out[done], _mm256_cmpgt_epi32(_mm256_set1_epi32(count - done), lanes),
                                   values);
        }
        const unsigned zeros = _mm256_movemask_epi8(_mm256_cmpeq_epi32(bytes, _mm256_setzero_si256()));
        if (zeros != 0) return std::min(count, done + std::countr_zero(zeros) / 4);
        phase = _mm256_add_epi32(phase, stride);
    }
    return count;
}
#endif

}  // namespace

int readTablePlain(const Oscillator& oscillator, const WaveRam& ram, int gain, std::span<std::int32_t> out) {
    TableWalk walk = walkOf(oscillator, ram);
    const int count = static_cast<int>(out.size());
#pragma GCC unroll 4
    for (int done = 0; done < count; ++done) {
        const int byte = walk.table[walk.phase >> walk.indexShift];
        if (byte == 0) return done;
        out[done] = (byte - kSilentByte) * gain;
        walk.phase += walk.step;
    }
    return count;
}

int readTable(const Oscillator& oscillator, const WaveRam& ram, int gain, std::span<std::int32_t> out) {
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2")) return readTableAvx2(walkOf(oscillator, ram), gain, out);
#endif
    return readTablePlain(oscillator, ram, gain, out);
}

}  // namespace trackside::doc
