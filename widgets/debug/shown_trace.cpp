#include "widgets/debug/shown_trace.h"

#include <algorithm>
#include <utility>

namespace trackside::ui {

void ShownTrace::update(const View& view, const std::string& filter) {
    bool afresh = std::exchange(filter_, filter) != filter;
    const bool rewritten = std::exchange(revision_, view.timeline.revision) != view.timeline.revision;
    if (rewritten || (view.tracing && !holdsPresent(view))) {
        afresh |= rewritten || !isContinuedBy(view.trace);
        trace_ = view.trace;
    }
    if (afresh) {
        matches_.clear();
        tested_ = 0;
    }
    while (!matches_.empty() && matches_.front() < trace_.first()) matches_.pop_front();
    for (tested_ = std::max(tested_, trace_.first()); tested_ < trace_.end(); ++tested_) {
        if (trace_[tested_].matches(filter_)) matches_.push_back(tested_);
    }
}

bool ShownTrace::holdsPresent(const View& view) const {
    const Moment now = view.machine->now;
    return view.state != RunState::Playing && !trace_.empty() && trace_[trace_.first()].at <= now &&
           now <= trace_.back().at;
}

bool ShownTrace::isContinuedBy(const Trace& newer) const {
    return !trace_.empty() && newer.first() >= trace_.first() && newer.contains(trace_.end() - 1) &&
           newer[trace_.end() - 1].at == trace_.back().at;
}

std::size_t ShownTrace::rowsBefore(Moment moment) const {
    return std::partition_point(matches_.begin(), matches_.end(),
                                [&](std::size_t index) { return trace_[index].at < moment; }) -
           matches_.begin();
}

}  // namespace trackside::ui
