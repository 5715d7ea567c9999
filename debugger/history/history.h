#pragma once

#include <deque>
#include <vector>

#include "core/machine/inputs.h"
#include "core/machine/run.h"

namespace trackside {

/// For each byte of code, how often the instruction there has executed since the program was loaded.
using ExecutionCounts = std::vector<std::uint32_t>;

/// All 0. A tune gets none: nothing shows them, and copying those of a long one would break the sound.
ExecutionCounts freshCounts(const Program& program);

/// A machine somewhere in history. It has had every input up to and including its moment.
struct Cursor {
    Machine machine;
    std::size_t nextInput = 0;
    ExecutionCounts counts;  ///< empty if they are not being kept
};

/// Snapshots, and the inputs between them, from which any moment of the run can be made again.
class History {
public:
    explicit History(const Cursor& start);

    Moment first() const { return snapshots_.front().machine.now; }
    /// The furthest that the run has got.
    Moment last() const { return last_; }

    /// Notes how far the cursor has come, and takes a snapshot if one is due.
    void extendTo(const Cursor& cursor);
    /// Adds an input at the cursor, which must be at the end. `catchUp` then applies it.
    void append(const Cursor& cursor, Input input);
    void dropFuture(const Cursor& cursor);
    /// Drops the oldest stretch, unless the cursor needs it. Gives whether it did.
    bool dropOldest(const Cursor& cursor);
    std::size_t bytes() const { return bytes_; }

    /// Applies the inputs that are due, and gives the player that the last of them started.
    PlayerId catchUp(Cursor& cursor, Observer& observer) const;
    Moment nextInputAt(const Cursor& cursor) const;
    /// As `run`, but with the inputs on the way. It also ends after an input that loads another program.
    Halt run(Cursor& cursor, RunControl control, Observer& observer) const;
    /// Runs to `control.until` whatever happens on the way.
    void replay(Cursor& cursor, const RunControl& control, Observer& observer) const;

    std::size_t snapshotCount() const { return snapshots_.size(); }
    const Machine& snapshot(std::size_t index) const { return snapshots_[index].machine; }
    /// The last snapshot at or before the moment, or the first of all.
    std::size_t snapshotBefore(Moment moment) const;
    Cursor cursorAt(std::size_t snapshot, bool withCounts) const;

private:
    struct Snapshot {
        Machine machine;
        std::size_t nextInput;
        /// What the counts have gained since the snapshot before, or since 0 if that had another program.
        std::vector<std::pair<Address, std::uint32_t>> countGains;
    };

    struct TimedInput {
        Moment at;
        Input input;
    };

    void takeSnapshot(const Cursor& cursor);
    ExecutionCounts countsAt(std::size_t snapshot) const;
    void measure();
    static std::size_t bytesOf(const Snapshot& snapshot);
    static std::size_t bytesOf(const TimedInput& timed);

    std::deque<Snapshot> snapshots_;
    std::deque<TimedInput> inputs_;
    std::size_t firstInput_ = 0;  ///< the number of the first that is kept
    ExecutionCounts countsAtLastSnapshot_;
    Moment last_;
    std::size_t bytes_ = 0;
};

}  // namespace trackside
