#include "core/machine/vm/streams.h"

#include <algorithm>
#include <cmath>

#include "core/machine/playhead_reader.h"

namespace trackside::vm {
namespace {

using StreamBytes = std::array<std::uint8_t, doc::kMaxRunFrames>;

constexpr int kFractionBits = 24;

/// Never 0, which would stop the oscillator.
std::uint8_t toWaveByte(float value) {
    return static_cast<std::uint8_t>(std::clamp(value * 127.0F + 128.5F, 1.0F, 255.0F));
}

void feedStream(Machine& machine, int generator, std::int64_t firstChipFrame, int frames) {
    const Voice& voice = machine.voices[generator];
    const Playhead& playhead = voice.playhead;
    // In fixed point, so that a byte's position does not depend on where the block begins.
    const auto step = std::llround(std::ldexp(playhead.rate / doc::kFrameRate, kFractionBits));
    const std::int64_t start = std::llround(std::ldexp(playhead.frameAtAnchor, kFractionBits)) +
                               (firstChipFrame - chipFramesBy(playhead.anchor)) * step;
    const std::int64_t firstFrame = start >> kFractionBits;
    const std::int64_t count = ((start + frames * step) >> kFractionBits) - firstFrame + 2;
    thread_local std::vector<float> buffer;
    const std::span<const float> source = readPlayhead(voice, firstFrame, count, buffer);

    // The volume registers reach unity; any more has to go into the bytes.
    const float boost = std::max(voice.level.gain * voice.trim, 1.0F);
    const int channels = playhead.format.channels;
    std::array<StreamBytes, 2> bytes;
    for (int channel = 0; channel < channels; ++channel) {
        std::int64_t position = start - (firstFrame << kFractionBits);
        for (int i = 0; i < frames; ++i, position += step) {
            const float* pair = &source[(position >> kFractionBits) * channels + channel];
            const float fraction =
                static_cast<float>(position & ((1 << kFractionBits) - 1)) / (1 << kFractionBits);
            bytes[channel][i] = toWaveByte((pair[0] + (pair[channels] - pair[0]) * fraction) * boost);
        }
    }
    machine.synth.feedStream(generator, std::span(bytes[0]).first(frames),
                             std::span(bytes[channels - 1]).first(frames));
}

}  // namespace

void feedStreams(Machine& machine, std::int64_t firstChipFrame, int frames) {
    for (int generator = 0; generator < synth::kGeneratorCount; ++generator) {
        if (machine.voices[generator].isSample()) feedStream(machine, generator, firstChipFrame, frames);
    }
}

}  // namespace trackside::vm
