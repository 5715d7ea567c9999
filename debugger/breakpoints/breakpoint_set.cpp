#include "debugger/breakpoints/breakpoint_set.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/base/strings.h"
#include "core/machine/code_map.h"
#include "core/program/source_names.h"
#include "debugger/history/explanations.h"

namespace trackside {
namespace {

/// Hits are remembered so that going back can take them back. Older ones stay counted.
constexpr std::size_t kHitsRemembered = 65536;

Location movedBy(const CodeMap& map, Location location) {
    if (location.address) {
        location.address = map.ahead(*location.address).value_or(*location.address);
    } else if (const std::optional<int> file = map.before().debug.fileIndex(location.file);
               file && location.line != 0) {
        location.line = map.lineNow(*file, location.line);
    }
    return location;
}

bool concerns(BreakKind kind, const Event& event) {
    const bool note = event.kind == Event::Kind::NoteStarted;
    switch (kind) {
        case BreakKind::Note: return note;
        case BreakKind::Steal: return note && event.victim != 0;
        case BreakKind::Refusal: return note && event.silence == Silence::Refused;
        case BreakKind::Error: return event.kind == Event::Kind::TrackError;
        case BreakKind::TrackStart: return event.kind == Event::Kind::PlayerStarted;
        default: return false;
    }
}

void keepFirst(std::optional<Stop>& first, std::optional<Stop> next) {
    if (!first) first = std::move(next);
}

}  // namespace

BreakpointSet::BreakpointSet(const ProgramPtr& program)
    : newest_(program), program_(program), workingCopy_(program->code) {}

const Breakpoint& BreakpointSet::add(BreakpointSpec spec) {
    entries_.push_back({{++lastId_, std::move(spec)}});
    prepareOne(entries_.back());
    return entries_.back().shown;
}

Result<Breakpoint> BreakpointSet::addIfItWorks(BreakpointSpec spec) {
    Breakpoint added = add(std::move(spec));
    if (added.problem.empty()) return added;
    remove(lastId_--);
    return failure(added.problem);
}

bool BreakpointSet::change(int id, BreakpointSpec spec) {
    Entry* changed = entry(id);
    if (changed == nullptr) return false;
    changed->shown.spec = std::move(spec);
    prepareOne(*changed);
    return true;
}

bool BreakpointSet::remove(int id) {
    const bool removed = std::erase_if(entries_, [&](const Entry& each) { return each.shown.id == id; }) > 0;
    patchCode();
    return removed;
}

BreakpointSet::Entry* BreakpointSet::entry(int id) {
    const auto found = std::ranges::find_if(entries_, [&](const Entry& each) { return each.shown.id == id; });
    return found == entries_.end() ? nullptr : &*found;
}

const Breakpoint* BreakpointSet::find(int id) const {
    const Entry* found = const_cast<BreakpointSet*>(this)->entry(id);
    return found != nullptr ? &found->shown : nullptr;
}

std::vector<Breakpoint> BreakpointSet::list() const {
    std::vector<Breakpoint> shown;
    shown.reserve(entries_.size());
    for (const Entry& each : entries_) shown.push_back(each.shown);
    return shown;
}

void BreakpointSet::adopt(const ProgramPtr& program, const CodeMap* edit) {
    for (Entry& each : entries_) {
        if (edit != nullptr) each.shown.spec.location = movedBy(*edit, each.shown.spec.location);
    }
    newest_ = program;
    program_ = nullptr;
    follow(program);
}

void BreakpointSet::follow(const ProgramPtr& program) {
    if (program == program_) return;
    program_ = program;
    const std::optional<CodeMap> back =
        program == newest_ || entries_.empty() ? std::nullopt : std::optional(CodeMap(newest_, program));
    for (Entry& each : entries_) prepare(each, back ? &*back : nullptr);
    workingCopy_ = program->code;
    entriesAt_.clear();
    hidden_.reset();
    patchCode();
}

void BreakpointSet::rewindTo(Moment moment) {
    for (Entry& each : entries_) {
        for (; !each.recentHits.empty() && each.recentHits.back() >= moment; each.recentHits.pop_back())
            --each.shown.hits;
        if (moment == Moment{}) each.shown.hits = 0;
    }
}

void BreakpointSet::prepareOne(Entry& entry) {
    Location& location = entry.shown.spec.location;
    if (location.line != 0 && !newest_->debug.files.empty()) {
        const std::optional<int> file = location.file.empty() ? 0 : newest_->debug.fileIndex(location.file);
        if (file) location.file = newest_->debug.files[*file].path;
    }
    const std::optional<CodeMap> back =
        program_ == newest_ ? std::nullopt : std::optional(CodeMap(newest_, program_));
    prepare(entry, back ? &*back : nullptr);
    patchCode();
}

void BreakpointSet::prepare(Entry& entry, const CodeMap* toProgram) const {
    const Status bound = bind(entry, toProgram);
    entry.shown.sourceName = shortName(program_->debug, entry.shown.place.file);
    entry.shown.problem = bound ? "" : bound.error().message;
}

Status BreakpointSet::bind(Entry& entry, const CodeMap* toProgram) const {
    const BreakpointSpec& spec = entry.shown.spec;
    entry.shown.address.reset();
    entry.condition.reset();
    if (spec.kind == BreakKind::Code) {
        const Location location = toProgram != nullptr ? movedBy(*toProgram, spec.location) : spec.location;
        entry.shown.place = {location.file, location.line};
        const Result<Address> address = resolve(location, *program_);
        if (!address) return address.error();
        entry.shown.address = *address;
        entry.shown.place = program_->debug.placeOf(*address);
    } else if (spec.kind == BreakKind::Register) {
        const std::optional<hit::Register> watched = hit::registerNamed(program_->dialect, spec.registerName);
        if (!watched) return failure(fmt::format("unknown register '{}'", spec.registerName));
        entry.watched = *watched;
    }
    const Track* track = spec.track.empty() ? nullptr : program_->findTrack(spec.track);
    if (track == nullptr && !spec.track.empty())
        return failure(fmt::format("unknown track '{}'", spec.track));
    entry.track = track != nullptr ? track->id : 0;
    if (const Result<bool> counts = passesHitCondition(spec.hitCondition, 1); !counts) return counts.error();
    if (trim(spec.condition).empty()) return Done{};
    Result<Expression> condition = Expression::compile(spec.condition, *program_);
    if (!condition) return condition.error();
    entry.condition = std::move(*condition);
    return Done{};
}

void BreakpointSet::setHidden(std::optional<Address> address) {
    const std::optional<Address> before = std::exchange(hidden_, address);
    if (before) patch(*before);
    if (address) patch(*address);
}

void BreakpointSet::patch(Address address) {
    if (address >= workingCopy_.size()) return;
    workingCopy_[address] =
        address == hidden_ || entriesAt_.contains(address) ? hit::kBreakOpcode : program_->code[address];
}

void BreakpointSet::patchCode() {
    const auto before = std::exchange(entriesAt_, {});
    otherEntries_.clear();
    watchesRegisters_ = false;
    for (std::size_t index = 0; index < entries_.size(); ++index) {
        const Breakpoint& shown = entries_[index].shown;
        if (!entries_[index].armed()) continue;
        (shown.address ? entriesAt_[*shown.address] : otherEntries_).push_back(index);
        watchesRegisters_ = watchesRegisters_ || shown.spec.kind == BreakKind::Register;
    }
    for (const auto& [address, indices] : before) patch(address);
    for (const auto& [address, indices] : entriesAt_) patch(address);
}

std::optional<Stop> BreakpointSet::tryEntry(Entry& entry, const Trial& trial, PlayerId player, Stop stop) {
    const BreakpointSpec& spec = entry.shown.spec;
    const Player* subject = trial.machine.player(player);
    if (spec.player != 0 && spec.player != player) return std::nullopt;
    if (entry.track != 0 && (subject == nullptr || subject->track != entry.track)) return std::nullopt;
    stop.breakpoint = entry.shown.id;
    if (entry.condition) {
        const Expression::Value holds = entry.condition->evaluate({trial.machine, subject});
        if (holds && *holds == 0) return std::nullopt;
        if (!holds) stop.cause = "its condition failed: " + holds.error().message;
    }
    std::deque<Moment>& hits = entry.recentHits;
    if (trial.log != nullptr) {
        ++entry.shown.hits;
        hits.push_back(trial.machine.now);
        if (hits.size() > kHitsRemembered) hits.pop_front();
    }
    const std::int64_t hit =
        entry.shown.hits - (hits.end() - std::ranges::upper_bound(hits, trial.machine.now));
    const bool ignored = hit > spec.ignored.first && hit <= spec.ignored.second;
    if (ignored || !*passesHitCondition(spec.hitCondition, hit)) return std::nullopt;
    if (spec.logMessage.empty()) return stop;
    if (trial.log != nullptr) {
        trial.log->push({Message::Kind::Output, interpolate(spec.logMessage, trial.machine, player),
                         trial.machine.program->debug.placeOf(stop.address)});
    }
    return std::nullopt;
}

std::optional<Stop> BreakpointSet::tryInstruction(const Trial& trial, const Player& player) {
    if (player.pc >= workingCopy_.size() || workingCopy_[player.pc] != hit::kBreakOpcode) return std::nullopt;
    const Stop here{StopReason::Breakpoint, player.id, player.pc};
    std::optional<Stop> stop;
    if (const auto found = entriesAt_.find(player.pc); found != entriesAt_.end()) {
        for (const std::size_t index : found->second)
            keepFirst(stop, tryEntry(entries_[index], trial, player.id, here));
    }
    const bool inSource = program_->code[player.pc] == hit::kBreakOpcode &&
                          hit::instructionAt(program_->dialect, hit::kBreakOpcode) != nullptr;
    return !stop && inSource ? here : stop;
}

std::optional<Stop> BreakpointSet::tryWrite(const Trial& trial, const RegisterChange& change) {
    std::optional<Stop> stop;
    for (const std::size_t index : otherEntries_) {
        Entry& each = entries_[index];
        if (each.shown.spec.kind != BreakKind::Register || each.watched != change.ref.id ||
            change.before == change.after)
            continue;
        const std::string cause =
            fmt::format("{} changed from {} to {}{}", hit::nameOf(program_->dialect, each.watched),
                        change.before, change.after, change.origin == Origin::Fade ? " by a fade" : "");
        const PlayerId subject = change.ref.id.global ? change.actor : change.ref.player;
        keepFirst(stop, tryEntry(each, trial, subject,
                                 {StopReason::Watchpoint, change.actor, change.address, 0, cause}));
    }
    return stop;
}

std::optional<Stop> BreakpointSet::tryEvent(const Trial& trial, const Event& event) {
    std::optional<Stop> stop;
    for (const std::size_t index : otherEntries_) {
        Entry& each = entries_[index];
        if (!concerns(each.shown.spec.kind, event)) continue;
        const bool isNote = event.kind == Event::Kind::NoteStarted;
        const StopReason reason =
            event.kind == Event::Kind::TrackError ? StopReason::Error : StopReason::Breakpoint;
        const Stop here{reason, isNote && event.actor != 0 ? event.actor : event.player,
                        event.kind == Event::Kind::PlayerStarted ? kNoAddress : event.address, 0,
                        summarise(event, *program_)};
        keepFirst(stop, tryEntry(each, trial, event.player, here));
    }
    return stop;
}

}  // namespace trackside
