#include "widgets/debug/log_rows.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "core/base/paths.h"
#include "core/base/strings.h"
#include "widgets/controls/text_fitting.h"

namespace trackside::ui {

LogText logTextOf(const Message& message) {
    LogText shown{message.text};
    std::ranges::replace(shown.text, '\t', ' ');
    if (message.place.line == 0) return shown;
    const std::string place = fmt::format("{}:{}", fileName(message.place.file), message.place.line);
    shown.linkStart = shown.text.find(place);
    shown.linkLength = place.size();
    if (shown.linkStart == std::string::npos) {
        shown.text += "  " + place;
        shown.linkStart = shown.text.size() - place.size();
    }
    return shown;
}

std::size_t LogRows::update(const MessageLog& log, int columns) {
    if (std::exchange(columns_, columns) != columns) {
        rows_.clear();
        next_ = firstShown_;
    }
    std::size_t dropped = 0;
    for (; !rows_.empty() && rows_.front().message < log.first(); ++dropped) rows_.pop_front();
    for (next_ = std::max(next_, log.first()); next_ < log.end(); ++next_)
        wrap(next_, logTextOf(log[next_]).text);
    return dropped;
}

void LogRows::clear(const MessageLog& log) {
    rows_.clear();
    firstShown_ = next_ = log.end();
}

void LogRows::wrap(std::size_t message, std::string_view text) {
    std::size_t start = 0;
    do {
        const std::string_view rest = text.substr(start);
        const LineBreak end = breakLine(rest, offsetOfColumn(rest, std::max(columns_, 1) + 1));
        rows_.push_back({message, start, end.length});
        start += end.next;
    } while (start < text.size());
}

}  // namespace trackside::ui
