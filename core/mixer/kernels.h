#pragma once

#include <cstdint>
#include <span>

// The mixer's inner loops. Every source is at least as long as `to`.
namespace trackside::mixing {

void add(std::span<float> to, const float* from);
void addScaled(std::span<float> to, const std::int32_t* from, float gain);
void addWeighted(std::span<float> to, const float* from, const float* weights, float gain);
void addWeighted(std::span<float> to, const std::int32_t* from, const float* weights, float gain);

}  // namespace trackside::mixing
