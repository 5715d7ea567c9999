#pragma once

#include <deque>
#include <string>

#include "debugger/base/message.h"

namespace trackside::ui {

/// A message as the console shows it: with its place at the end, unless its text names that already.
struct LogText {
    std::string text;
    std::size_t linkStart = 0;
    std::size_t linkLength = 0;
};

LogText logTextOf(const Message& message);

/// A line of the screen: a stretch of a message's `LogText`.
struct LogRow {
    std::size_t message = 0;
    std::size_t start = 0;
    std::size_t length = 0;
};

/// Wraps the console's messages into rows of one height, of which only those in sight need drawing.
class LogRows {
public:
    /// Takes in what is new. Gives how many rows went at the top.
    std::size_t update(const MessageLog& log, int columns);
    /// Hides what has been logged so far.
    void clear(const MessageLog& log);

    const std::deque<LogRow>& rows() const { return rows_; }

private:
    void wrap(std::size_t message, std::string_view text);

    std::deque<LogRow> rows_;
    std::size_t firstShown_ = 0;
    std::size_t next_ = 0;
    int columns_ = 0;
};

}  // namespace trackside::ui
