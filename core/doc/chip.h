#pragma once

#include <array>
#include <cstdint>
#include <span>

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
    kAnalogueInput = 0xE2,
};

enum class Mode : std::uint8_t { FreeRun, OneShot, SyncAm, Swap };

constexpr std::uint8_t kHaltBit = 0x01;
constexpr std::uint8_t kInterruptBit = 0x08;
/// The byte that is silence. A 0 stops the oscillator that fetches it.
constexpr std::uint8_t kSilentByte = 0x80;

constexpr std::uint8_t controlByte(Mode mode, bool halted, int channel = 0) {
    return static_cast<std::uint8_t>(channel << 4 | static_cast<int>(mode) << 1 | (halted ? kHaltBit : 0));
}

/// For a table of `256 << sizeCode` bytes.
constexpr std::uint8_t sizeByte(int sizeCode, int resolution) {
    return static_cast<std::uint8_t>(sizeCode << 3 | resolution);
}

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

    bool halted() const { return (control & kHaltBit) != 0; }
    bool interruptEnabled() const { return (control & kInterruptBit) != 0; }
    Mode mode() const { return static_cast<Mode>(control >> 1 & 3); }
    /// Even channels are on the right, odd ones on the left.
    int channel() const { return control >> 4; }

    int sizeCode() const { return size >> 3 & 7; }
    int resolution() const { return size & 7; }
    int tableSize() const { return 256 << sizeCode(); }
    /// A table is aligned to its own size.
    int tableStart() const { return pointer * 256 & -tableSize(); }
    /// What the accumulator gains in one pass through the table.
    std::uint32_t passLength() const { return std::uint32_t{1} << (17 + resolution()); }
    /// The low bits of the accumulator that are a fraction of a byte.
    int fractionBits() const { return 9 + resolution() - sizeCode(); }
    int addressAt(std::uint32_t phase) const {
        return tableStart() + static_cast<int>((phase & (passLength() - 1)) >> fractionBits());
    }
    /// Of the next byte to be fetched.
    int address() const { return addressAt(accumulator); }

    bool operator==(const Oscillator&) const = default;
};

/// What each oscillator added to its channel in each frame of a run.
struct ChipOutput {
    std::uint32_t sounding = 0;  ///< bit n: row n is filled in; other rows are silent and hold nothing
    int interruptFrame = 0;      ///< the first that ends with the IRQ line raised; the run's length if none
    alignas(64) std::array<std::array<std::int32_t, kMaxRunFrames>, kOscillatorCount> rows;
};

/// The Ensoniq ES5503, exact to the frame. A plain value: a copy is a snapshot.
class Chip {
public:
    void write(std::uint8_t address, std::uint8_t value);
    /// With the side effects of a read by the processor.
    std::uint8_t read(std::uint8_t address);
    /// What `read` would give, without its side effects.
    std::uint8_t peek(std::uint8_t address) const;
    /// How a stretch of time is cut into runs changes nothing.
    void run(int frames, ChipOutput& output);

    /// No processor can do this; real programs hold an oscillator halted for two frames to zero it.
    void setAccumulator(int index, std::uint32_t value) {
        oscillators_[index].accumulator = value & 0xFFFFFF;
    }

    int enabledCount() const { return enabledCount_; }

    const Oscillator& oscillator(int index) const { return oscillators_[index]; }
    const WaveRam& ram() const { return ram_; }
    WaveRam& ram() { return ram_; }

    bool operator==(const Chip&) const = default;

private:
    std::array<Oscillator, kOscillatorCount> oscillators_{};
    WaveRam ram_{};
    int enabledCount_ = 1;
    bool scanning_ = false;  ///< not before the first write to `kEnable`
    bool line_ = false;
    int requester_ = 0;
};

/// Sums the last run of `chip`, which was as long as the spans, by channel: odd is left, even is right.
void sumChannels(const Chip& chip, const ChipOutput& output, std::span<std::int32_t> left,
                 std::span<std::int32_t> right);

}  // namespace trackside::doc
