#pragma once

#include <string>
#include <vector>

#include "debugger/view.h"

namespace trackside::ui {

enum class StealFilter { All, Stolen, Held, Refused, Silent };

/// A steal, a refusal or a silent note. It points into the view that it was taken from.
struct StealEntry {
    Mark mark;
    const NoteRecord* note = nullptr;    ///< null once the history has dropped it
    const NoteRecord* victim = nullptr;  ///< of a steal
    bool muted = false;                  ///< by the listener, which leaves no mark in history

    /// Before the instruction that caused it, if one did.
    Moment moment() const { return note && note->started == mark.at ? note->origin() : mark.at; }
    /// Whether the stolen note had been released, so that its loss is hardly heard.
    bool tookOnlyATail() const { return victim && victim->releaseAt <= mark.at.time; }
    std::string sentence(const View& view) const;
};

/// The part of the history's marks that the Steals panel lists.
class StealLog {
public:
    /// Newest first, after the notes that are muted now. After going back they reach into the future, and
    /// stay the same while the cursor moves among them.
    void list(const ViewPtr& view, StealFilter filter);
    const std::vector<StealEntry>& entries() const { return entries_; }
    /// Of the entries.
    const View& view() const { return *view_; }

    /// The steals and refusals since the history began.
    std::size_t countLosses(const Timeline& timeline);

private:
    void add(const Mark& mark, StealFilter filter, bool muted = false);

    ViewPtr view_;
    std::vector<StealEntry> entries_;
    std::size_t end_ = 0;  ///< of the marks that are listed

    int countedRevision_ = -1;
    std::size_t counted_ = 0;
    std::size_t losses_ = 0;
};

}  // namespace trackside::ui
