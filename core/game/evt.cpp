#include "core/game/evt.h"

#include <fmt/core.h>

#include "core/base/scanning.h"
#include "core/base/strings.h"
#include "core/game/fields.h"

namespace trackside::game {
namespace {

/// Some files write hex without its `0x`, and nothing for 0.
std::optional<std::uint32_t> parseEvtNumber(std::string_view field) {
    if (field.empty()) return 0;
    const std::optional<std::uint32_t> plain = parseWord(field);
    return plain ? plain : parseWord("0x" + std::string(field));
}

}  // namespace

std::vector<GameEvent> parseEvt(std::string_view text, const std::string& name, Reading& reading) {
    std::vector<GameEvent> events;
    for (int line = 1; !text.empty(); ++line) {
        const std::string_view whole = takeUntil(text, '\n');
        const std::string_view content = trim(whole.substr(0, whole.find(';')));
        if (content.empty()) continue;
        std::string_view rest = content;
        const std::string_view eventName = trim(takeUntil(rest, ','));
        if (eventName.empty() || rest.empty()) {
            reading.warn(placeInLine(name, line, whole, content), "expected 'name,type,track'");
            continue;
        }
        const auto takeNumber = [&] {
            const std::string_view field = trim(takeUntil(rest, ','));
            const std::optional<std::uint32_t> number = parseEvtNumber(field);
            if (!number) {
                reading.warn(placeInLine(name, line, whole, field),
                             fmt::format("expected a number, not {}; it counts as 0", quotedText(field)));
            }
            return static_cast<std::int32_t>(number.value_or(0));
        };
        GameEvent& event = events.emplace_back();
        event.name = eventName;
        event.definedAt = placeInLine(name, line, whole, eventName);
        event.type = takeNumber();
        event.track = static_cast<Id>(takeNumber());
        for (std::int32_t& argument : event.arguments) argument = takeNumber();
    }
    return events;
}

}  // namespace trackside::game
