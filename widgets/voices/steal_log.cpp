#include "widgets/voices/steal_log.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "debugger/history/explanations.h"

namespace trackside::ui {
namespace {

constexpr std::size_t kMostEntries = 200;
constexpr std::size_t kMostMarksSearched = 20000;
/// So many marks of the future are listed, if there are as many.
constexpr std::size_t kFewestAhead = 20;
constexpr std::size_t kMostAhead = 180;

bool passes(const StealEntry& entry, StealFilter filter) {
    switch (entry.mark.kind) {
        case Mark::Kind::Steal:
            if (filter == StealFilter::Held) return !entry.tookOnlyATail();
            return filter == StealFilter::All || filter == StealFilter::Stolen;
        case Mark::Kind::Refusal: return filter == StealFilter::All || filter == StealFilter::Refused;
        case Mark::Kind::Silent: return filter == StealFilter::All || filter == StealFilter::Silent;
        default: return false;
    }
}

}  // namespace

std::string StealEntry::sentence(const View& view) const {
    if (!muted || !note) return explain(mark, view.timeline, view.program());
    return fmt::format("Now: {} on generator {} {}", note->patch->name, note->generator,
                       explain(Silence::Muted));
}

void StealLog::list(const ViewPtr& view, StealFilter filter) {
    view_ = view;
    entries_.clear();
    const Machine& machine = *view->machine;
    for (int g = 0; g < synth::kGeneratorCount; ++g) {
        if (heardSilence(machine, g, view->listening) == Silence::Muted)
            add({.at = machine.now, .kind = Mark::Kind::Silent, .note = machine.voices[g].note}, filter,
                true);
    }
    const SharedLog<Mark>& marks = view->timeline.marks;
    const std::size_t present =
        marks.partitionPoint([&](const Mark& mark) { return mark.at <= machine.now; });
    end_ = view->state == RunState::Playing
               ? present
               : std::min(std::clamp(end_, present + kFewestAhead, present + kMostAhead), marks.end());
    for (std::size_t i = end_;
         i > marks.first() && end_ - i < kMostMarksSearched && entries_.size() < kMostEntries; --i)
        add(marks[i - 1], filter);
}

void StealLog::add(const Mark& mark, StealFilter filter, bool muted) {
    const NoteRecord* note = view_->timeline.note(mark.note);
    const bool steals = note && mark.kind == Mark::Kind::Steal;
    StealEntry entry{mark, note, steals ? view_->timeline.note(note->victim) : nullptr, muted};
    if (passes(entry, filter)) entries_.push_back(std::move(entry));
}

std::size_t StealLog::countLosses(const Timeline& timeline) {
    if (std::exchange(countedRevision_, timeline.revision) != timeline.revision) counted_ = losses_ = 0;
    for (counted_ = std::max(counted_, timeline.marks.first()); counted_ < timeline.marks.end(); ++counted_) {
        const Mark::Kind kind = timeline.marks[counted_].kind;
        losses_ += kind == Mark::Kind::Steal || kind == Mark::Kind::Refusal ? 1 : 0;
    }
    return losses_;
}

}  // namespace trackside::ui
