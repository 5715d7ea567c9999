#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "core/synth/profile.h"

namespace trackside::synth {

constexpr int kSegmentCount = 8;
/// The top of the range of semitones, volumes, knobs and breakpoints.
constexpr int kMaxValue = 127;

struct Segment {
    std::uint8_t breakpoint = 0;
    std::uint16_t increment = 0;  ///< an update, in 8.8; 0 holds the level

    bool operator==(const Segment&) const = default;
};

struct Envelope {
    std::array<Segment, kSegmentCount> segments{};
    int releaseSegment = 0;

    bool operator==(const Envelope&) const = default;
};

/// An entry of a wave list. Address, size and mode go straight into the chip's registers.
struct Wave {
    std::uint8_t topKey = kMaxValue;
    std::uint8_t address = 0;
    std::uint8_t size = 0;
    std::uint8_t mode = 0;
    std::int16_t relPitch = 0;  ///< in 1/256 semitones

    bool operator==(const Wave&) const = default;
};

struct Instrument {
    std::string name;
    std::uint32_t id = 0;                 ///< of its patch
    Profile profile = Profile::Spec1986;  ///< decides its volume curve, vibrato and choice of wave
    Envelope envelope;
    std::uint8_t priorityIncrement = 0;
    std::uint8_t pitchBendRange = 2;
    std::uint8_t vibratoDepth = 0;
    std::uint8_t vibratoSpeed = 0;
    std::array<std::vector<Wave>, 2> waves;  ///< of oscillators A and B; with none, that one stays halted
    bool stereo = false;  ///< each oscillator is heard on its channel's side; otherwise both in the middle

    bool operator==(const Instrument&) const = default;
};

}  // namespace trackside::synth
