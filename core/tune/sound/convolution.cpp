#include "core/tune/sound/convolution.h"

#include <kiss_fftr.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstddef>

#include "core/tune/sound/kernels.h"

namespace trackside::tune {
namespace {

/// KissFFT's tables for one size and direction.
class RealTransform {
public:
    RealTransform(std::size_t size, bool inverse) {
        std::size_t bytes = 0;
        kiss_fftr_alloc(static_cast<int>(size), inverse ? 1 : 0, nullptr, &bytes);
        memory_.resize(bytes);
        tables_ = kiss_fftr_alloc(static_cast<int>(size), inverse ? 1 : 0, memory_.data(), &bytes);
    }

    kiss_fftr_cfg tables() const { return tables_; }

private:
    std::vector<std::byte> memory_;
    kiss_fftr_cfg tables_;
};

std::vector<kiss_fft_cpx> spectrumOf(std::span<const float> wave, std::size_t size,
                                     const RealTransform& forward) {
    std::vector<float> padded(size);
    std::ranges::copy(wave, padded.begin());
    std::vector<kiss_fft_cpx> spectrum(size / 2 + 1);
    kiss_fftr(forward.tables(), padded.data(), spectrum.data());
    return spectrum;
}

std::vector<kiss_fft_cpx> productOfSpectra(std::span<const float> a, std::span<const float> b,
                                           std::size_t size) {
    const RealTransform forward(size, false);
    std::vector<kiss_fft_cpx> product = spectrumOf(a, size, forward);
    const std::vector<kiss_fft_cpx> other = spectrumOf(b, size, forward);
    const float scale = 1 / static_cast<float>(size);
    for (std::size_t i = 0; i < product.size(); ++i) {
        const kiss_fft_cpx x = product[i];
        const kiss_fft_cpx y = {other[i].r * scale, other[i].i * scale};
        product[i] = {x.r * y.r - x.i * y.i, x.r * y.i + x.i * y.r};
    }
    return product;
}

}  // namespace

std::vector<float> convolveCircularly(std::span<const float> a, std::span<const float> b) {
    if (a.empty() || b.empty()) return {};
    constexpr std::size_t kSmallestTransform = 4;
    const std::size_t size = std::max(std::bit_ceil(std::max(a.size(), b.size())), kSmallestTransform);
    const std::vector<kiss_fft_cpx> product = productOfSpectra(a, b, size);
    std::vector<float> wave(size);
    kiss_fftri(RealTransform(size, true).tables(), product.data(), wave.data());
    wave.resize(a.size() + b.size() - 1);
    if (kernels::peakOf(wave) > 1) kernels::normalize(1, wave);
    return wave;
}

std::vector<float> magnitudesOf(std::span<const float> wave, std::size_t size) {
    std::vector<float> magnitudes;
    for (const kiss_fft_cpx bin : spectrumOf(wave, size, RealTransform(size, false)))
        magnitudes.push_back(std::hypot(bin.r, bin.i));
    return magnitudes;
}

}  // namespace trackside::tune
