#pragma once

#include <array>
#include <cstdint>

namespace trackside::doc {

constexpr int kOscillatorCount = 32;
constexpr int kRamSize = 65536;

// With all oscillators enabled a frame takes 272 clocks, which makes 26,320.18 frames a second.
constexpr std::int64_t kClockHz = 7159090;
constexpr std::int64_t kClocksPerFrame = 8 * (kOscillatorCount + 2);
constexpr double kFrameRate = static_cast<double>(kClockHz) / kClocksPerFrame;

/// The most frames of one `run`.
constexpr int kMaxRunFrames = 256;
/// One oscillator at full volume on its highest byte.
constexpr int kOscillatorPeak = 127 * 255;

using WaveRam = std::array<std::uint8_t, kRamSize>;

/// Register addresses; add the oscillator's number to the first seven.
enum RegisterBase : std::uint8_t {
    kFrequencyLow = 0x00,
    kFrequencyHigh = 0x20,
    kVolume = 0x40,
    kData = 0x60,
    kPointer = 0x80,
    kControl = 0xA0,
    kSize = 0xC0,
    kInterrupt = 0xE0,
    kEnable = 0xE1,
};

enum class Mode : std::uint8_t { FreeRun, OneShot, SyncAm, Swap };

/// In its power-on state by default.
struct Oscillator {
    std::uint16_t frequency = 0xFFFF;
    std::uint8_t volume = 0xFF;
    std::uint8_t data = 0xFF;
    std::uint8_t pointer = 0xFF;
    std::uint8_t control = 0xFF;
    std::uint8_t size = 0xFF;
    bool pending = true;
    bool wasHalted = true;
    std::uint32_t accumulator = 0xFFFFFF;

    bool halted() const { return (control & 1) != 0; }
    Mode mode() const { return static_cast<Mode>(control >> 1 & 3); }
    /// Even channels are on the right, odd ones on the left.
    int channel() const { return control >> 4; }

    bool operator==(const Oscillator&) const = default;
};

/// What each oscillator added to its channel in each frame of a run.
struct ChipOutput {
    std::uint32_t sounding = 0;  ///< bit n: row n is filled in; other rows are silent and hold nothing
    alignas(64) std::array<std::array<std::int32_t, kMaxRunFrames>, kOscillatorCount> rows;
};

/// The Ensoniq ES5503, exact to the frame. A plain value: a copy is a snapshot.
class Chip {
public:
    void write(std::uint8_t address, std::uint8_t value);
    /// With the side effects of a read by the processor.
    std::uint8_t read(std::uint8_t address);
    void run(int frames, ChipOutput& output);

    const Oscillator& oscillator(int index) const { return oscillators_[index]; }
    const WaveRam& ram() const { return ram_; }
    WaveRam& ram() { return ram_; }

    bool operator==(const Chip&) const = default;

private:
    std::array<Oscillator, kOscillatorCount> oscillators_{};
    WaveRam ram_{};
};

}  // namespace trackside::doc
