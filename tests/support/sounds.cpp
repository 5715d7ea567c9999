#include "tests/support/sounds.h"

#include <gtest/gtest.h>

#include <cmath>
#include <numbers>

#include "core/base/bytes.h"
#include "core/base/random.h"

namespace trackside::test {
namespace {

void appendWaveFormat(Bytes& bytes, std::uint16_t channels) {
    appendU16(bytes, 1);
    appendU16(bytes, channels);
    appendU32(bytes, 22050);
    appendU32(bytes, 22050 * 2 * channels);
    appendU16(bytes, 2 * channels);
    appendU16(bytes, 16);
}

}  // namespace

std::vector<float> sine(double hertz, int rate, std::size_t frames) {
    std::vector<float> values(frames);
    for (std::size_t i = 0; i < frames; ++i) {
        values[i] =
            static_cast<float>(std::sin(2 * std::numbers::pi * hertz * static_cast<double>(i) / rate) / 2);
    }
    return values;
}

std::vector<float> framesOf(const Sample& sample) {
    const Result<SampleFormat> format = sample.format();
    if (!format) {
        ADD_FAILURE() << toString(format.error());
        return {};
    }
    std::vector<float> values(static_cast<std::size_t>(format->frames * format->channels));
    sample.read(0, values);
    return values;
}

std::string noiseXa(std::uint32_t frames, std::uint16_t channels) {
    Bytes bytes = {'X', 'A', 'I', 0};
    appendU32(bytes, frames * 2 * channels);
    appendWaveFormat(bytes, channels);
    Random random(frames);
    for (std::uint32_t frame = 0; frame < frames; frame += 28) {
        for (int i = 0; i < channels; ++i) bytes.push_back(random.below(4) << 4 | (4 + random.below(4)));
        for (int i = 0; i < 14 * channels; ++i) bytes.push_back(random.below(256));
    }
    return std::string(asText(bytes));
}

std::string noiseUtk(std::uint32_t frames) {
    Bytes bytes = {'U', 'T', 'M', '0'};
    appendU32(bytes, frames * 2);
    appendU32(bytes, 20);
    appendWaveFormat(bytes, 1);
    appendU32(bytes, 0);
    Random random(frames);
    for (std::uint32_t i = 0; i < frames / 2; ++i) bytes.push_back(random.below(256));
    return std::string(asText(bytes));
}

}  // namespace trackside::test
