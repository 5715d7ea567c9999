#pragma once

#include <memory>
#include <string>
#include <vector>

#include "core/machine/events.h"
#include "core/machine/machine.h"
#include "debugger/base/shared_log.h"

namespace trackside {

/// A line of source, small enough to keep for every note. `Timeline::placeOf` spells it out.
struct Spot {
    std::int32_t file = 0;
    std::int32_t line = 0;
};

struct NoteRecord {
    Moment started;  ///< just after the instruction that started it
    Micros sustainAt = kNever;
    Micros releaseAt = kNever;
    Micros endedAt = kNever;  ///< its start, if it got no generator
    PatchPtr patch;           ///< null if there was nothing to play
    NoteId victim = 0;        ///< the note that it took the generator from
    NoteId thief = 0;
    PlayerId player = 0;
    PlayerId actor = 0;  ///< whose instruction started it; 0 if none did
    Id track = 0;
    Spot spot;
    std::int8_t generator = -1;
    std::int8_t semitone = -1;
    synth::Priority priority;  ///< as last seen: for a stolen note, when it was stolen
    std::uint8_t priorityAtSustain = 0;
    std::uint8_t priorityAtRelease = 0;
    Silence silence = Silence::None;
    NoteEnd end = NoteEnd::RanOut;

    /// 0 outside the note.
    int priorityAt(Micros time) const;
    /// The moment to go to, to see the instruction that started it.
    Moment origin() const { return {started.time, started.steps - (actor != 0 ? 1 : 0)}; }
    /// The player to select there.
    PlayerId cause() const { return actor != 0 ? actor : player; }
};

struct PlayerRecord {
    Moment started;
    Moment ended{kNever};
    Id track = 0;
    /// False for the number of a player that only held registers or a note played by hand.
    bool played = false;
};

struct Mark {
    enum class Kind : std::uint8_t { Steal, Refusal, Silent, Error, Breakpoint, Edit };

    Moment at;
    Kind kind = Kind::Steal;
    PlayerId player = 0;
    NoteId note = 0;  ///< of the first three kinds: the one that stole, was refused or is silent
    Spot spot;
    std::shared_ptr<const std::string> text;  ///< of the others
};

/// The lowest and highest value of the output in one `kPeakPeriod`, in 127ths of full scale.
struct Peak {
    std::int8_t low = 0;
    std::int8_t high = 0;
};
constexpr Micros kPeakPeriod = 5 * kMillisecond;

/// What has happened in the whole history, which after going back includes the future.
struct Timeline {
    SharedLog<NoteRecord> notes{1};      ///< by NoteId, and so by start
    SharedLog<PlayerRecord> players{1};  ///< by PlayerId
    SharedLog<Mark> marks;               ///< by moment
    SharedLog<Peak> peaks;               ///< by time / kPeakPeriod; empty without sound
    std::vector<std::string> files;
    int revision = 0;  ///< rises whenever records are taken back, so that an index of them is made anew

    /// Null if it is unknown or forgotten.
    const NoteRecord* note(NoteId id) const;
    Place placeOf(Spot spot) const;

    /// Begins with the players and notes that this machine already has.
    static Timeline startingAt(const Machine& machine);
    void record(const Event& event, const Program& program);
    void mark(Mark::Kind kind, const Machine& machine, PlayerId player, Address address, std::string text);
    /// Interleaved stereo frames.
    void addSound(std::int64_t firstFrame, int rate, std::span<const float> frames);
    /// Forgets what comes after the machine's present moment.
    void dropFuture(const Machine& machine);
    void dropBefore(Micros time);
    std::size_t bytes() const;

private:
    Spot spotOf(const Program& program, Address address);
    void recordNote(const Event& event, const Program& program);
    void updateNote(const Event& event);
    PlayerRecord* playerRecord(PlayerId id, Moment now);
};

}  // namespace trackside
