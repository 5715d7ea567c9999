#include "core/mixer/kernels.h"

#include "core/base/vectorised.h"

namespace trackside::mixing {

TRACKSIDE_KERNEL void add(std::span<float> to, const float* from) {
    for (std::size_t i = 0; i < to.size(); ++i) to[i] += from[i];
}

TRACKSIDE_KERNEL void addScaled(std::span<float> to, const std::int32_t* from, float gain) {
    for (std::size_t i = 0; i < to.size(); ++i) to[i] += static_cast<float>(from[i]) * gain;
}

TRACKSIDE_KERNEL void addWeighted(std::span<float> to, const float* from, const float* weights, float gain) {
    for (std::size_t i = 0; i < to.size(); ++i) to[i] += from[i] * weights[i] * gain;
}

TRACKSIDE_KERNEL void addWeighted(std::span<float> to, const std::int32_t* from, const float* weights,
                                  float gain) {
    for (std::size_t i = 0; i < to.size(); ++i) to[i] += static_cast<float>(from[i]) * weights[i] * gain;
}

}  // namespace trackside::mixing
