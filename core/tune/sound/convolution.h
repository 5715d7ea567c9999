#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace trackside::tune {

/// Convolves modulo the least power of two that holds both waves, so that the tail wraps round onto the
/// start, as in 8Beat. The result is cut or padded to the two lengths less one, and kept within full scale.
std::vector<float> convolveCircularly(std::span<const float> a, std::span<const float> b);

/// The size of each bin of a transform of the wave, padded to `size` frames, an even number that holds it.
std::vector<float> magnitudesOf(std::span<const float> wave, std::size_t size);

}  // namespace trackside::tune
