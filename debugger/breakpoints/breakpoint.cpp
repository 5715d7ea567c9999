#include "debugger/breakpoints/breakpoint.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/base/strings.h"

namespace trackside {
namespace {

constexpr std::array<std::string_view, 7> kBreakKindNames = {"code",    "register", "note", "steal",
                                                             "refusal", "error",    "start"};

std::string subjectOf(const Breakpoint& breakpoint) {
    const BreakpointSpec& spec = breakpoint.spec;
    if (spec.kind == BreakKind::Register) return "on a change of " + spec.registerName;
    if (spec.kind != BreakKind::Code) return fmt::format("on {}", nameOf(spec.kind));
    if (breakpoint.place.line == 0) return "at " + toString(spec.location);
    const std::string asked = spec.location.line == 0 ? fmt::format(" ({})", toString(spec.location)) : "";
    return fmt::format("at {}:{}{}", breakpoint.sourceName, breakpoint.place.line, asked);
}

}  // namespace

std::string_view nameOf(BreakKind kind) {
    return kBreakKindNames[static_cast<int>(kind)];
}

std::optional<BreakKind> breakKindNamed(std::string_view name) {
    const auto* found = std::ranges::find(kBreakKindNames, lowerCase(name));
    return found == kBreakKindNames.end()
               ? std::nullopt
               : std::optional(static_cast<BreakKind>(found - kBreakKindNames.begin()));
}

std::string describe(const Breakpoint& breakpoint) {
    const BreakpointSpec& spec = breakpoint.spec;
    std::string text = subjectOf(breakpoint);
    if (spec.player != 0) text += fmt::format(" player {}", spec.player);
    if (!spec.track.empty()) text += " track " + spec.track;
    if (!spec.hitCondition.empty()) text += " hits " + spec.hitCondition;
    if (spec.ignored.second > breakpoint.hits)
        text += fmt::format(" ignoring hits {} to {}", spec.ignored.first + 1, spec.ignored.second);
    if (!spec.logMessage.empty()) text += fmt::format(" log \"{}\"", spec.logMessage);
    if (!spec.condition.empty()) text += " if " + spec.condition;
    return text;
}

Result<bool> passesHitCondition(std::string_view hitCondition, std::int64_t hit) {
    const std::string_view text = trim(hitCondition);
    if (text.empty()) return true;
    const std::string_view op = text.substr(0, text.find_first_not_of("<>=%"));
    const std::optional<std::int64_t> count = parseInteger(trim(text.substr(op.size())));
    if (count && *count >= 0) {
        if (op.empty() || op == ">=") return hit >= *count;
        if (op == "==" || op == "=") return hit == *count;
        if (op == ">") return hit > *count;
        if (op == "<") return hit < *count;
        if (op == "<=") return hit <= *count;
        if (op == "%" && *count > 0) return hit % *count == 0;
    }
    return failure(fmt::format("'{}' is not a hit count such as 5, == 5, > 5 or % 5", text));
}

}  // namespace trackside
