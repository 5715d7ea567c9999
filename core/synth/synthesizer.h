#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>

#include "core/doc/chip.h"
#include "core/synth/profile.h"

namespace trackside::synth {

struct Instrument;
struct Setup;
struct Wave;

constexpr int kGeneratorCount = 15;
/// A generator of this priority is never stolen.
constexpr int kLockedPriority = 128;
/// Shows the update timer. The timer itself is counted apart from the chip, so that `skip` keeps time.
constexpr int kTimerOscillator = 2 * kGeneratorCount;

/// The generator control block: the mailbox between a program and a sounding note.
struct Gcb {
    std::uint8_t synthId = 0;  ///< 0 none, 1 free-form (a streamed sample), 2 Note Synthesizer
    std::uint8_t genNum = 0;
    std::uint8_t semitone = 0;
    std::uint8_t volume = 0;
    std::uint8_t pitchBend = 64;
    std::uint8_t vibratoDepth = 0;

    bool operator==(const Gcb&) const = default;
};

enum class Knob : std::uint8_t { Volume, PitchBend, VibratoDepth };
enum class Stage : std::uint8_t { Free, Allocated, Attack, Decay, Sustain, Release, Streaming };

/// A generator's priority, and how it came to be that.
struct Priority {
    std::uint8_t now = 0;  ///< 0 is free
    std::uint8_t asked = 0;
    std::uint8_t lostAtSustain = 0;
    std::uint8_t lostToAge = 0;  ///< Tool 25 takes 1 each time AllocGen passes by
    bool halvedAtRelease = false;

    bool operator==(const Priority&) const = default;
};

struct Generator {
    Gcb gcb;
    Priority priority;
    Stage stage = Stage::Free;
    int segment = 0;
    int level = 0;  ///< of the envelope, in 8.8
    std::shared_ptr<const Instrument> instrument;

    bool falling = false;     ///< the direction of the segment, fixed on entry
    bool keyUp = false;       ///< NoteOff has come
    bool releaseDue = false;  ///< the next update enters the release segment
    bool reachedSustain = false;
    std::uint8_t vibratoPhase = 0;
    bool vibratoRests = false;               ///< Tool 25 steps its vibrato on every second update
    std::int16_t vibrato = 0;                ///< in 1/256 semitones
    std::array<std::int16_t, 2> relPitch{};  ///< of the waves that A and B play

    bool operator==(const Generator&) const = default;
};

struct Allocation {
    int generator = 0;
    std::optional<Priority> stolenAt;  ///< of the note that had it, which is now stopped
};

/// The Note Synthesizer with its chip. A plain value: a copy is a snapshot.
class Synthesizer {
public:
    /// Loads the waves, keeping any notes that sound. A null setup means the defaults.
    void startUp(std::shared_ptr<const Setup> setup);
    /// Stops every generator and the timer. Until the next `startUp` all requests are refused.
    void shutDown();
    /// Bytes past the end of wave RAM are dropped.
    void writeRam(int address, std::span<const std::uint8_t> bytes);
    void setUpdateRate(double hertz);
    /// What the timer makes of the rate that was asked for.
    double updateRate() const;
    Profile profile() const { return profile_; }

    /// Empty if the request is refused. An allocated generator's priority is at least 1.
    std::optional<Allocation> allocGen(int priority);
    void deallocGen(int generator);
    void noteOn(int generator, int semitone, int volume, std::shared_ptr<const Instrument> instrument);
    void noteOff(int generator, int semitone);
    void allNotesOff();
    void setKnob(int generator, Knob knob, int value);

    /// Sets the pair to play one byte a frame from two small rings in wave RAM: A on the left, B on the
    /// right.
    void startStream(int generator);
    /// Stores the bytes, none of them 0, that the next `run` of as many frames will play.
    void feedStream(int generator, std::span<const std::uint8_t> left, std::span<const std::uint8_t> right);
    void setStreamVolume(int generator, std::uint8_t left, std::uint8_t right);

    /// Frames until the next envelope update; empty while no instrument sounds.
    std::optional<int> framesUntilUpdate() const;
    /// Runs the chip, then the update if it falls due. `frames` is at most `kMaxRunFrames` and
    /// `framesUntilUpdate()`. How a stretch of time is cut into runs changes nothing.
    void run(int frames, doc::ChipOutput& output);
    /// As `run` for the generators, but leaves the chip behind; here `frames` may exceed `kMaxRunFrames`.
    void skip(std::int64_t frames);

    /// Lowering the number stops the notes above it.
    void setUsableGenerators(int count);
    int usableGenerators() const;
    /// The generator that the next request would steal if it were high enough; empty if none is stealable.
    std::optional<int> nextVictim() const;
    /// Whether a zero byte in its wave has halted a note that should still be sounding.
    bool stoppedByZeroByte(int generator) const;

    const Generator& generator(int index) const { return generators_[index]; }
    const doc::Chip& chip() const { return chip_; }
    doc::Chip& chip() { return chip_; }

    bool operator==(const Synthesizer&) const = default;

private:
    void powerUp();
    void adoptInstruments(const Setup& setup);
    Generator& restart(int generator, std::uint8_t synthId);
    std::array<const Wave*, 2> loadWaves(int generator);
    void writePitch(int generator);
    void setFrequency(int oscillator, int frequency);
    void showTimer();
    void update(int generator);
    void updateAll();
    bool anyInstrumentSounds() const;

    std::array<Generator, kGeneratorCount> generators_{};
    doc::Chip chip_;
    Profile profile_ = Profile::Spec1986;
    bool started_ = false;
    int usableGenerators_ = kGeneratorCount;
    int timerFrequency_ = 0;
    int timerPhase_ = 0;
};

}  // namespace trackside::synth
