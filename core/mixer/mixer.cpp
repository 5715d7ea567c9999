#include "core/mixer/mixer.h"

#include <algorithm>
#include <cmath>

#include "core/machine/playhead_reader.h"
#include "core/mixer/kernels.h"

namespace trackside {
namespace {

/// Blocks never cross a multiple of this, and a sample's position is worked out afresh at each one.
constexpr std::int64_t kBlockFrames = 2048;
constexpr float kLimiterKnee = 0.8F;
constexpr double kOneFrame = 0x1p32;
static_assert(Interpolator::kFractionBits == 32);

/// Untouched up to the knee, and from there bent so that it stays below full scale.
float limited(float value) {
    const float size = std::abs(value);
    if (size <= kLimiterKnee) return value;
    if (!std::isfinite(value)) return 0;
    constexpr float kRoom = 0.99F - kLimiterKnee;
    return std::copysign(kLimiterKnee + kRoom * std::tanh((size - kLimiterKnee) / kRoom), value);
}

}  // namespace

Mixer::Mixer(OutputFormat format) : format_(format), chipBus_(format.rate, !format.raw) {
    restartAt(0);
}

void Mixer::restartAt(Micros time) {
    chipBus_.restartAt(time);
    ramps_.fill({});
}

void Mixer::play(const Machine& machine, Micros end, const doc::ChipOutput* chip) {
    GeneratorWeights throughChip{};
    GeneratorWeights direct{};
    for (int generator = 0; generator < synth::kGeneratorCount; ++generator) {
        const Voice& voice = machine.voices[generator];
        const bool isDirect = voice.isSample() && !listening_.chipOnly;
        (isDirect ? direct : throughChip)[generator] = listening_.hears(generator, voice.track) ? 1 : 0;
    }
    if (chip != nullptr) {
        chipBus_.add(machine, *chip, static_cast<int>(chipFramesBy(end) - chipFramesBy(machine.now.time)),
                     throughChip);
    }
    const std::int64_t endFrame = outputFrameAt(end, format_.rate);
    for (std::int64_t frame = outputFrameAt(machine.now.time, format_.rate); frame < endFrame;
         frame += std::ssize(left_)) {
        const std::int64_t count = std::min(endFrame - frame, kBlockFrames - frame % kBlockFrames);
        left_.assign(count, 0);
        right_.assign(count, 0);
        if (chip != nullptr) chipBus_.mixInto(frame, left_, right_);
        for (int generator = 0; generator < synth::kGeneratorCount; ++generator) {
            const Voice& voice = machine.voices[generator];
            if (voice.isSample()) mixSample(voice, generator, direct[generator], frame);
        }
        finishBlock();
    }
}

void Mixer::mixSample(const Voice& voice, int generator, float weight, std::int64_t firstFrame) {
    Ramp& ramp = ramps_[generator];
    ramp.aim(voice.note, weight);
    const float gain = voice.level.gain * voice.trim;
    if (ramp.silent() || gain == 0) return;
    weights_.resize(left_.size());
    ramp.glide(weights_, format_.rate);
    std::span<const float> frames = channelOf(voice, 0, firstFrame);
    mixing::addWeighted(left_, frames.data(), weights_.data(), format_.raw ? gain : gain * voice.level.left);
    if (voice.playhead.format.channels == 2) frames = channelOf(voice, 1, firstFrame);
    mixing::addWeighted(right_, frames.data(), weights_.data(),
                        format_.raw ? gain : gain * voice.level.right);
}

std::span<const float> Mixer::channelOf(const Voice& voice, int channel, std::int64_t firstFrame) {
    const Playhead& playhead = voice.playhead;
    const std::int64_t count = std::ssize(left_);
    const double step = playhead.rate / format_.rate;
    const std::int64_t anchorFrame = outputFrameAt(playhead.anchor, format_.rate);
    const std::int64_t placed = std::max(anchorFrame, firstFrame / kBlockFrames * kBlockFrames);
    const double placedAt = playhead.frameAtAnchor + static_cast<double>(placed - anchorFrame) * step;
    const auto fixedStep = static_cast<std::uint64_t>(step * kOneFrame);
    std::uint64_t position = static_cast<std::uint64_t>((placedAt - std::floor(placedAt)) * kOneFrame) +
                             (firstFrame - placed) * fixedStep;
    const std::int64_t first = static_cast<std::int64_t>(placedAt) +
                               static_cast<std::int64_t>(position >> Interpolator::kFractionBits);
    position &= UINT32_MAX;

    const auto read = [&](std::int64_t from, std::int64_t frames) {
        const std::span<const float> interleaved = readPlayhead(voice, from, frames, source_);
        if (playhead.format.channels == 1) return interleaved;
        planar_.resize(frames);
        for (std::int64_t i = 0; i < frames; ++i) planar_[i] = interleaved[2 * i + channel];
        return std::span<const float>(planar_);
    };
    if (step == 1 && position == 0) return read(first, count);

    const Interpolator& interpolator = Interpolator::forStep(step);
    const std::int64_t reach = interpolator.reach();
    const auto spanned =
        static_cast<std::int64_t>((position + count * fixedStep) >> Interpolator::kFractionBits);
    resampled_.resize(count);
    interpolator.resample(read(first - reach, spanned + 2 * reach + 1).data(),
                          position + (reach << Interpolator::kFractionBits), fixedStep, resampled_);
    return resampled_;
}

void Mixer::finishBlock() {
    const std::size_t start = output_.size();
    output_.resize(start + left_.size() * format_.channels());
    float* out = output_.data() + start;
    if (format_.raw) {
        for (std::size_t i = 0; i < left_.size(); ++i)
            out[i] = std::min(1.0F, std::max(-1.0F, (left_[i] + right_[i]) / 2));
        return;
    }
    for (std::size_t i = 0; i < left_.size(); ++i) {
        out[2 * i] = limited(left_[i] * kHeadroom);
        out[2 * i + 1] = limited(right_[i] * kHeadroom);
    }
}

}  // namespace trackside
