// The part of the debugger that takes note of what a running machine does.
#include <fmt/core.h>

#include "core/tune/compiler/compiled_score.h"
#include "debugger/debugger.h"

namespace trackside {

void Debugger::onEvent(const Event& event) {
    if (applyingNewInput_ || event.at > history_.last()) timeline_.record(event, program());
    logEvent(event);
    requestStop(breakpoints_.tryEvent({machine(), &messages_}, event));
    if (event.kind != Event::Kind::TrackError) return;
    ++trackErrors_;
    if (stopsOnErrors_) requestStop(Stop{StopReason::Error, event.player, event.address, 0, event.text});
    if (!requested_ || requested_->reason != StopReason::Error) {
        const Diagnostic error = diagnosticOf(event, program());
        log({Message::Kind::Error, toString(error), error.place});
    }
}

void Debugger::logEvent(const Event& event) {
    const auto place = [&] {
        return event.address != kNoAddress ? program().debug.placeOf(event.address) : Place{};
    };
    const auto warnOnce = [&](std::string text) {
        if (warningsGiven_.emplace(event.address, event.text).second)
            log({Message::Kind::Warning, std::move(text), place()});
    };
    if (event.kind == Event::Kind::Printed) log({Message::Kind::Output, event.text, place()});
    if (event.kind == Event::Kind::Notice) log({Message::Kind::Notice, event.text, place()});
    if (event.kind == Event::Kind::Warning) warnOnce(toString(diagnosticOf(event, program())));
    if (event.kind != Event::Kind::NoteStarted || !program().score) return;
    if (std::optional<std::string> printed = program().score->printedAt(event.address))
        log({Message::Kind::Output, std::move(*printed), place()});
}

void Debugger::onInstruction(const Player& player) {
    if (trace_) traceInstruction(*trace_, machine(), player);
}

void Debugger::onWrite(const RegisterChange& change) {
    if (trace_) traceWrite(*trace_, change);
    const bool byTheProgram = change.address != kNoAddress || change.origin == Origin::Fade;
    if (byTheProgram && !applyingNewInput_)
        requestStop(breakpoints_.tryWrite({machine(), &messages_}, change));
}

void Debugger::requestStop(std::optional<Stop> stop) {
    if (!stop || (skipping_ && stop->reason != StopReason::Error)) return;
    // Of two causes in one instruction the first is shown, unless the second is an error.
    if (!requested_ || (stop->reason == StopReason::Error && requested_->reason != StopReason::Error))
        requested_ = std::move(stop);
    wantsStop = true;
}

}  // namespace trackside
