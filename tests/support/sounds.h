#pragma once

#include <cmath>
#include <cstdint>
#include <string>
#include <vector>

#include "core/sample/sample.h"

namespace trackside::test {

/// At half of full scale.
std::vector<float> sine(double hertz, int rate, std::size_t frames);

/// All the frames; fails the test if the sample cannot be read.
std::vector<float> framesOf(const Sample& sample);

template <typename Values>
double rmsOf(const Values& values) {
    double sum = 0;
    for (const double value : values) sum += value * value;
    return std::sqrt(sum / static_cast<double>(values.size()));
}

// The contents of valid files at 22,050 Hz, with seeded random data.
std::string noiseXa(std::uint32_t frames, std::uint16_t channels = 1);
std::string noiseUtk(std::uint32_t frames);

}  // namespace trackside::test
