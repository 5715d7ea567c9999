#include "debugger/history/history.h"

#include <algorithm>

#include "core/machine/code_map.h"

namespace trackside {
namespace {

// A step back replays from the snapshot before it, so these bound its time; their number sets the memory.
constexpr Micros kSnapshotPeriod = 5 * kSecond;
constexpr std::uint64_t kSnapshotSteps = 500'000;

std::size_t bytesOfProgram(const Program& program) {
    std::size_t bytes = program.code.size() + program.debug.lines.size() * sizeof(LineEntry) +
                        program.patches.size() * sizeof(Patch);
    // A tune's score holds about ten times its text.
    for (const SourceFile& file : program.debug.files) bytes += file.text.size() * (program.score ? 10 : 1);
    return bytes;
}

}  // namespace

ExecutionCounts freshCounts(const Program& program) {
    return ExecutionCounts(program.score ? 0 : program.code.size() + 1);
}

History::History(const Cursor& start) : last_(start.machine.now) {
    takeSnapshot(start);
}

void History::takeSnapshot(const Cursor& cursor) {
    if (snapshots_.empty() || snapshots_.back().machine.program != cursor.machine.program) {
        countsAtLastSnapshot_.assign(cursor.counts.size(), 0);
    }
    Snapshot taken{cursor.machine, cursor.nextInput};
    for (Address address = 0; address < cursor.counts.size(); ++address) {
        const std::uint32_t gain = cursor.counts[address] - countsAtLastSnapshot_[address];
        if (gain == 0) continue;
        taken.countGains.emplace_back(address, gain);
        countsAtLastSnapshot_[address] = cursor.counts[address];
    }
    bytes_ += bytesOf(taken);
    snapshots_.push_back(std::move(taken));
}

void History::extendTo(const Cursor& cursor) {
    const Moment now = cursor.machine.now;
    if (now <= last_) return;
    last_ = now;
    const Moment before = snapshots_.back().machine.now;
    if (now.time - before.time >= kSnapshotPeriod || now.steps - before.steps >= kSnapshotSteps)
        takeSnapshot(cursor);
}

void History::append(const Cursor& cursor, Input input) {
    inputs_.push_back({cursor.machine.now, std::move(input)});
    bytes_ += bytesOf(inputs_.back());
}

void History::dropFuture(const Cursor& cursor) {
    last_ = cursor.machine.now;
    while (snapshots_.size() > 1 && snapshots_.back().machine.now > last_) snapshots_.pop_back();
    while (firstInput_ + inputs_.size() > cursor.nextInput) inputs_.pop_back();
    countsAtLastSnapshot_ = countsAt(snapshots_.size() - 1);
    measure();
}

bool History::dropOldest(const Cursor& cursor) {
    if (snapshots_.size() < 2 || snapshots_[1].machine.now > cursor.machine.now) return false;
    const ExecutionCounts counts = countsAt(1);
    snapshots_.pop_front();
    Snapshot& oldest = snapshots_.front();
    oldest.countGains.clear();
    for (Address address = 0; address < counts.size(); ++address) {
        if (counts[address] != 0) oldest.countGains.emplace_back(address, counts[address]);
    }
    for (; firstInput_ < oldest.nextInput; ++firstInput_) inputs_.pop_front();
    measure();
    return true;
}

PlayerId History::catchUp(Cursor& cursor, Observer& observer) const {
    PlayerId started = 0;
    while (nextInputAt(cursor) <= cursor.machine.now) {
        const Input& input = inputs_[cursor.nextInput++ - firstInput_].input;
        started = applyInput(cursor.machine, input, observer);
        if (std::holds_alternative<input::Reload>(input) && !cursor.counts.empty()) {
            cursor.counts = freshCounts(*cursor.machine.program);
        }
    }
    return started;
}

Moment History::nextInputAt(const Cursor& cursor) const {
    const std::size_t index = cursor.nextInput - firstInput_;
    return index < inputs_.size() ? inputs_[index].at : Moment{kNever};
}

Halt History::run(Cursor& cursor, RunControl control, Observer& observer) const {
    const Moment until = control.until;
    const bool haltsWhenIdle = control.haltsWhenIdle;
    const Program* const program = cursor.machine.program.get();
    for (;;) {
        control.until = std::min(until, nextInputAt(cursor));
        control.haltsWhenIdle = haltsWhenIdle && nextInputAt(cursor).time == kNever;
        control.executionCounts = cursor.counts;
        const Halt halt = trackside::run(cursor.machine, control, observer);
        if (nextInputAt(cursor) > cursor.machine.now) return halt;
        catchUp(cursor, observer);
        if (observer.wantsStop) return Halt::Asked;
        if (cursor.machine.program.get() != program) return Halt::Reached;
    }
}

void History::replay(Cursor& cursor, const RunControl& control, Observer& observer) const {
    catchUp(cursor, observer);
    for (Moment before{-1}; cursor.machine.now < control.until && cursor.machine.now != before;) {
        before = cursor.machine.now;
        run(cursor, control, observer);
    }
}

std::size_t History::snapshotBefore(Moment moment) const {
    const auto after =
        std::ranges::upper_bound(snapshots_, moment, {}, [](const Snapshot& s) { return s.machine.now; });
    return static_cast<std::size_t>(std::max<std::ptrdiff_t>(after - snapshots_.begin() - 1, 0));
}

Cursor History::cursorAt(std::size_t snapshot, bool withCounts) const {
    return {snapshots_[snapshot].machine, snapshots_[snapshot].nextInput,
            withCounts ? countsAt(snapshot) : ExecutionCounts()};
}

ExecutionCounts History::countsAt(std::size_t snapshot) const {
    const ProgramPtr& program = snapshots_[snapshot].machine.program;
    ExecutionCounts counts = freshCounts(*program);
    for (std::size_t index = snapshot + 1; index-- > 0 && snapshots_[index].machine.program == program;) {
        for (const auto& [address, gain] : snapshots_[index].countGains) counts[address] += gain;
    }
    return counts;
}

void History::measure() {
    bytes_ = 0;
    for (const Snapshot& each : snapshots_) bytes_ += bytesOf(each);
    for (const TimedInput& each : inputs_) bytes_ += bytesOf(each);
}

std::size_t History::bytesOf(const Snapshot& snapshot) {
    constexpr std::size_t kMapEntry = 48;
    const Machine& machine = snapshot.machine;
    std::size_t bytes =
        sizeof(Snapshot) + snapshot.countGains.capacity() * sizeof(snapshot.countGains[0]) +
        (machine.properties.size() + machine.sourceFields.size() + machine.sequenceGroups.size()) * kMapEntry;
    const auto ofList = [](const ShuffleBag& list) { return 2 * list.entries().size() * sizeof(Id); };
    for (const auto& [id, list] : machine.hitLists) bytes += kMapEntry + sizeof(list) + ofList(list);
    for (const Player& player : machine.players) {
        bytes += sizeof(Player) + player.counters.size() * kMapEntry + ofList(player.ownList);
        for (const StackFrame& frame : player.stack)
            bytes += sizeof(frame) + frame.saved.size() * sizeof(SavedValue);
    }
    return bytes;
}

std::size_t History::bytesOf(const TimedInput& timed) {
    const auto* reload = std::get_if<input::Reload>(&timed.input);
    return sizeof(timed) + (reload != nullptr ? bytesOfProgram(*reload->map->after()) : 0);
}

}  // namespace trackside
