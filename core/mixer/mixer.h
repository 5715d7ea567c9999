#pragma once

#include <array>
#include <vector>

#include "core/machine/run.h"
#include "core/mixer/chip_bus.h"
#include "core/mixer/listening.h"

namespace trackside {

constexpr int kDefaultRate = 44100;
constexpr int kLowestOutputRate = 4000;
constexpr int kHighestOutputRate = 384000;

struct OutputFormat {
    int rate = kDefaultRate;
    bool raw = false;  ///< the mono plain sum, clipped, instead of stereo with headroom

    int channels() const { return raw ? 1 : 2; }
};

/// Turns a run into audio. A frame depends only on the machine's last few milliseconds, never on block sizes.
class Mixer : public SoundSink {
public:
    /// One voice at unity gain is this loud, so that four fit before the limiter bends anything much.
    static constexpr float kHeadroom = 0.25F;
    /// After this much of a run, the output and the scopes no longer depend on where the mixer was restarted.
    static constexpr Micros kMemory = 50 * kMillisecond;

    explicit Mixer(OutputFormat format = {});

    const OutputFormat& format() const { return format_; }
    void setListening(const Listening& listening) { listening_ = listening; }
    /// Call it whenever the machine has jumped to another time.
    void restartAt(Micros time);

    void play(const Machine& machine, Micros end, const doc::ChipOutput* chip) override;

    /// Interleaved frames within -1 to 1. They pile up until the caller clears them.
    std::vector<float>& output() { return output_; }
    Scope scope(int generator) const { return chipBus_.scope(generator); }

private:
    void mixSample(const Voice& voice, int generator, float weight, std::int64_t firstFrame);
    std::span<const float> channelOf(const Voice& voice, int channel, std::int64_t firstFrame);
    void finishBlock();

    OutputFormat format_;
    Listening listening_;
    ChipBus chipBus_;
    std::array<Ramp, synth::kGeneratorCount> ramps_;
    std::vector<float> left_, right_, weights_, source_, planar_, resampled_, output_;
};

}  // namespace trackside
