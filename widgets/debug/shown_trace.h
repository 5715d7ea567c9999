#pragma once

#include <deque>
#include <string>

#include "debugger/view.h"

namespace trackside::ui {

/// The entries of the trace that pass a filter. After going back it keeps those that are now the future, so
/// that one can click from entry to entry.
class ShownTrace {
public:
    void update(const View& view, const std::string& filter);

    const Trace& trace() const { return trace_; }
    std::size_t size() const { return matches_.size(); }
    const TraceEntry& operator[](std::size_t row) const { return trace_[matches_[row]]; }
    /// How many of the rows have executed by then.
    std::size_t rowsBefore(Moment moment) const;

private:
    bool holdsPresent(const View& view) const;
    bool isContinuedBy(const Trace& newer) const;

    Trace trace_;
    int revision_ = 0;
    std::string filter_;
    std::deque<std::size_t> matches_;
    std::size_t tested_ = 0;  ///< the first entry that has not met the filter yet
};

}  // namespace trackside::ui
