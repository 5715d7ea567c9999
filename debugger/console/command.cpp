#include "debugger/console/command.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/base/strings.h"
#include "core/base/unknown_name.h"

namespace trackside::console {

bool Call::atEnd() const {
    return trim(rest_).empty();
}

std::string_view Call::word() {
    rest_ = trim(rest_);
    const bool quoted = rest_.starts_with('"');
    rest_.remove_prefix(quoted ? 1 : 0);
    const std::string_view taken = rest_.substr(0, rest_.find_first_of(quoted ? "\"" : " \t"));
    rest_.remove_prefix(std::min(rest_.size(), taken.size() + (quoted ? 1 : 0)));
    return taken;
}

bool Call::take(std::string_view keyword) {
    const std::string_view before = rest_;
    if (equalsIgnoringCase(word(), keyword)) return true;
    rest_ = before;
    return false;
}

std::string_view Call::rest() {
    return trim(std::exchange(rest_, {}));
}

Result<std::int32_t> Call::number(std::string_view what) {
    if (atEnd()) return failure(fmt::format("expected {}", what));
    std::string_view text = word();
    if (text.ends_with(',')) text.remove_suffix(1);
    return evaluate(text, debugger.machine(), debugger.selected());
}

Result<Arguments> Call::numbers() {
    Arguments values;
    while (!atEnd()) {
        const Result<std::int32_t> value = number("a number");
        if (!value) return value.error();
        values.push_back(*value);
    }
    if (values.size() > 4)
        return failure(fmt::format("a track takes 4 arguments at most, not {}", values.size()));
    return values;
}

Result<Micros> Call::time() {
    const std::string_view text = rest();
    if (text.empty()) return failure("expected a time in ms");
    std::optional<double> milliseconds = parseReal(text);
    if (!milliseconds) {
        const Expression::Value value = evaluate(text, debugger.machine(), debugger.selected());
        if (!value) return value.error();
        milliseconds = *value;
    }
    if (*milliseconds < 0 || *milliseconds > INT32_MAX)
        return failure(fmt::format("a time lies between 0 and {} ms", INT32_MAX));
    return Micros{std::llround(*milliseconds * kMillisecond)};
}

Result<const Track*> Call::track() {
    const std::string_view name = word();
    if (name.empty()) return failure("expected a track's name or ID; 'info tracks' lists them");
    if (const Track* found = debugger.newestProgram()->findTrack(name)) return found;
    std::vector<std::string_view> names;
    for (const auto& [id, each] : debugger.newestProgram()->tracks) names.push_back(each.name);
    return unknownName("track", name, names);
}

Status Call::end() {
    if (atEnd()) return Done{};
    return failure(fmt::format("'{}' is not expected here", rest()));
}

void Call::answer(std::string text, std::vector<Message::Field> fields, Place place) const {
    debugger.log({Message::Kind::Answer, std::move(text), std::move(place), std::move(fields)});
}

const Command* findCommand(std::span<const Command> commands, std::string_view name) {
    const auto found = std::ranges::find_if(commands, [&](const Command& command) {
        return equalsIgnoringCase(command.name, name) ||
               (!name.empty() && equalsIgnoringCase(command.alias, name));
    });
    return found == commands.end() ? nullptr : &*found;
}

}  // namespace trackside::console
