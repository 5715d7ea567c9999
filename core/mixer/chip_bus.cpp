#include "core/mixer/chip_bus.h"

#include <algorithm>

#include "core/mixer/kernels.h"

namespace trackside {
namespace {

constexpr float kOscillatorScale = 1.0F / doc::kOscillatorPeak;
/// Output frames are placed in chip time afresh at multiples of this, so that blocks do not matter and no
/// error piles up.
constexpr std::int64_t kPlacingInterval = 4096;

bool sounds(const doc::ChipOutput& chip, int oscillator) {
    return (chip.sounding >> oscillator & 1) != 0;
}

/// How much of an oscillator goes left and right. A generator at full volume gives 1 on both sides.
std::array<float, 2> sidesOf(const Machine& machine, int oscillator, bool panned) {
    const Voice& voice = machine.voices[oscillator / 2];
    if (!panned) return {0.5F, 0.5F};
    const doc::Chip& chip = machine.synth.chip();
    const bool onLeft = chip.oscillator(oscillator).channel() % 2 == 1;
    const bool stereo = onLeft != (chip.oscillator(oscillator ^ 1).channel() % 2 == 1);
    // A stream's pan is in its volume registers already.
    const Level level = voice.note == 0 || voice.isSample() ? Level{} : voice.level;
    if (stereo) return {onLeft ? level.left : 0, onLeft ? 0 : level.right};
    return {level.left / 2, level.right / 2};
}

}  // namespace

ChipBus::ChipBus(int outputRate, bool panned)
    : outputRate_(outputRate),
      panned_(panned),
      interpolator_(Interpolator::forStep(doc::kFrameRate / outputRate)),
      history_(2 * interpolator_.reach() + 16) {
    restartAt(0);
}

void ChipBus::restartAt(Micros time) {
    endFrame_ = chipFramesBy(time);
    silentFrom_ = endFrame_ - history_;
    for (std::vector<float>& side : sides_) side.assign(history_, 0);
    ramps_.fill({});
    scopes_.assign(synth::kGeneratorCount, {});
}

void ChipBus::add(const Machine& machine, const doc::ChipOutput& chip, int frames,
                  const GeneratorWeights& weights) {
    for (std::vector<float>& side : sides_) {
        side.erase(side.begin(), side.end() - history_);
        side.resize(history_ + frames);
    }
    for (int generator = 0; generator < synth::kGeneratorCount; ++generator) {
        ramps_[generator].aim(machine.voices[generator].note, weights[generator]);
        addToSides(machine, chip, generator, frames);
        addToScope(chip, generator, frames);
    }
    endFrame_ += frames;
}

void ChipBus::addToSides(const Machine& machine, const doc::ChipOutput& chip, int generator, int frames) {
    if (ramps_[generator].silent()) return;
    std::array<float, doc::kMaxRunFrames> weights;
    ramps_[generator].glide(std::span(weights).first(frames), doc::kFrameRate);
    for (const int oscillator : {2 * generator, 2 * generator + 1}) {
        if (!sounds(chip, oscillator)) continue;
        const std::array<float, 2> share = sidesOf(machine, oscillator, panned_);
        for (int side = 0; side < 2; ++side) {
            mixing::addWeighted(std::span(sides_[side]).subspan(history_), chip.rows[oscillator].data(),
                                weights.data(), share[side] * kOscillatorScale);
        }
        silentFrom_ = endFrame_ + frames;
    }
}

void ChipBus::addToScope(const doc::ChipOutput& chip, int generator, int frames) {
    const std::span<float> ring = scopes_[generator];
    for (int done = 0; done < frames;) {
        const std::span<float> toTheEnd =
            ring.subspan(static_cast<std::size_t>(endFrame_ + done) % ring.size());
        const std::span<float> part = toTheEnd.first(std::min<std::size_t>(toTheEnd.size(), frames - done));
        std::ranges::fill(part, 0.0F);
        for (const int oscillator : {2 * generator, 2 * generator + 1}) {
            if (sounds(chip, oscillator))
                mixing::addScaled(part, chip.rows[oscillator].data() + done, kOscillatorScale / 2);
        }
        done += static_cast<int>(part.size());
    }
}

void ChipBus::mixInto(std::int64_t firstFrame, std::span<float> left, std::span<float> right) {
    const std::int64_t firstHeld = endFrame_ - std::ssize(sides_[0]);
    if (silentFrom_ <= firstHeld) return;
    const std::int64_t divisor = doc::kClocksPerFrame * outputRate_;
    const auto step = static_cast<std::uint64_t>((doc::kClockHz << Interpolator::kFractionBits) / divisor);
    for (std::size_t done = 0; done < left.size();) {
        const std::int64_t frame = firstFrame + static_cast<std::int64_t>(done);
        const std::int64_t placed = frame / kPlacingInterval * kPlacingInterval * doc::kClockHz;
        const std::int64_t whole = placed / divisor - (interpolator_.reach() + 2) - firstHeld;
        const std::uint64_t position = (static_cast<std::uint64_t>(whole) << Interpolator::kFractionBits) +
                                       (placed % divisor << Interpolator::kFractionBits) / divisor +
                                       frame % kPlacingInterval * step;
        resampled_.resize(
            std::min<std::size_t>(left.size() - done, kPlacingInterval - frame % kPlacingInterval));
        for (int side = 0; side < 2; ++side) {
            interpolator_.resample(sides_[side].data(), position, step, resampled_);
            mixing::add((side == 0 ? left : right).subspan(done, resampled_.size()), resampled_.data());
        }
        done += resampled_.size();
    }
}

Scope ChipBus::scope(int generator) const {
    Scope ordered;
    const Scope& ring = scopes_[generator];
    std::ranges::rotate_copy(ring, ring.begin() + endFrame_ % std::ssize(ring), ordered.begin());
    return ordered;
}

}  // namespace trackside
