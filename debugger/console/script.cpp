#include "debugger/console/script.h"

#include <nlohmann/json.hpp>

#include "core/project/performance.h"
#include "core/tune/compiler/compiled_score.h"

namespace trackside::console {
namespace {

/// How long something that never ends is run in the hope of reaching a breakpoint.
constexpr Micros kLongestSearch = 3600 * kSecond;

std::string asJson(const Message& message) {
    constexpr std::array kTypes = {"command", "answer", "output", "stop", "notice", "warning", "error"};
    nlohmann::json object = {{"type", kTypes[static_cast<int>(message.kind)]}, {"text", message.text}};
    for (const Message::Field& field : message.fields)
        std::visit([&](const auto& value) { object[field.name] = value; }, field.value);
    if (message.place.line != 0) object.update({{"file", message.place.file}, {"line", message.place.line}});
    return object.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

}  // namespace

Script::Script(Debugger& debugger, Options options, Print print)
    : debugger_(debugger), options_(options), print_(std::move(print)) {}

bool Script::execute(std::string_view line) {
    const Outcome outcome = console::execute(debugger_, line);
    commandFailed_ = commandFailed_ || outcome == Outcome::Failed;
    if (debugger_.state() == RunState::Playing) finishRun();
    flush();
    return outcome != Outcome::Quit;
}

// A script must not hang on a track that never ends. That is only worth finding out once a run has gone on
// long.
void Script::finishRun() {
    if (debugger_.hasDeadline()) return runFor(kNever);
    runFor(options_.longestRun.value_or(kEndlessPlayTime));
    if (debugger_.state() == RunState::Playing && !options_.longestRun) {
        const auto& score = debugger_.program().score;
        if ((score && !score->isEndless()) || timeLeft(debugger_.machine())) return runFor(kNever);
        if (!debugger_.breakpoints().list().empty()) runFor(kLongestSearch - kEndlessPlayTime);
    }
    debugger_.pause();
}

void Script::runFor(Micros duration) {
    const Micros end = debugger_.machine().now.time + duration;
    while (debugger_.state() == RunState::Playing && debugger_.machine().now.time < end) {
        debugger_.advance(std::min(kSecond, end - debugger_.machine().now.time));
        flush();
    }
}

void Script::flush() {
    const MessageLog& messages = debugger_.messages();
    for (printed_ = std::max(printed_, messages.first()); printed_ < messages.end(); ++printed_) {
        const Message& message = messages[printed_];
        const bool isError = message.kind >= Message::Kind::Warning;
        if (options_.json) print_(asJson(message), false);
        // A track's error is a whole diagnostic already.
        const bool needsPrefix =
            message.kind == Message::Kind::Error && message.text.find("error: ") == std::string::npos;
        if (isError || !options_.json) print_((needsPrefix ? "error: " : "") + message.text, isError);
    }
}

}  // namespace trackside::console
