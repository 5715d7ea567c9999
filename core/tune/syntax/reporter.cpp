#include "core/tune/syntax/reporter.h"

#include <algorithm>
#include <utility>

namespace trackside::tune {

void Report::fix(std::string title, const Word& replaced, std::string replacement) const {
    if (diagnostic_ == nullptr) return;
    diagnostic_->fix = {std::move(title), replaced.line, replaced.column, replaced.length(),
                        std::move(replacement)};
}

void Report::replaceWith(std::string_view replacement) const {
    if (diagnostic_ != nullptr)
        fix(fmt::format("Change to {}", replacement), word_, std::string(replacement));
}

void Report::suggest(Names names, const Word& misspelt) const {
    constexpr std::size_t kMostCandidates = 256;
    if (diagnostic_ == nullptr) return;
    if (const auto nearest =
            nearestName(misspelt.text, names.first(std::min(names.size(), kMostCandidates)))) {
        diagnostic_->message += fmt::format("; did you mean '{}'?", *nearest);
        Report(diagnostic_, misspelt).replaceWith(*nearest);
    }
}

Report Reporter::add(Severity severity, std::size_t cap, const Word& word, fmt::string_view wording,
                     fmt::format_args args) {
    Tally& tally = tallies_[wording.data()];
    if (tally.shown == cap) {
        ++tally.leftOut;
        return {nullptr, word};
    }
    ++tally.shown;
    tally.last = diagnostics_.size();
    diagnostics_.push_back(
        {severity, {path_, word.line, word.column, word.length()}, fmt::vformat(wording, args)});
    return {&diagnostics_.back(), word};
}

void Reporter::finish() {
    for (const auto& [wording, tally] : tallies_) {
        if (tally.leftOut > 0)
            diagnostics_[tally.last].message += fmt::format(" ({} more like this)", tally.leftOut);
    }
    tallies_.clear();
    std::ranges::stable_sort(diagnostics_, {},
                             [](const Diagnostic& d) { return std::pair(d.place.line, d.place.column); });
}

}  // namespace trackside::tune
