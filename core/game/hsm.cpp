#include "core/game/hsm.h"

#include "core/base/scanning.h"
#include "core/base/strings.h"
#include "core/game/fields.h"

namespace trackside::game {

Hsm parseHsm(std::string_view text, const std::string& name, Reading& reading) {
    Hsm hsm;
    bool mayPair = false;
    for (int line = 1; !text.empty(); ++line) {
        const std::string_view whole = takeUntil(text, '\n');
        const std::string_view content = trim(whole.substr(0, whole.find(';')));
        if (content.empty()) continue;
        std::string_view rest = content;
        const std::string symbol(takeWord(rest));
        const std::string_view number = takeWord(rest);
        const std::optional<std::uint32_t> value = parseWord(number);
        if (!value) {
            reading.warn(placeInLine(name, line, whole, content),
                         std::string("expected a name and a whole number").append(decimalCommaHint(number)));
            mayPair = false;
        } else if (mayPair && equalsIgnoringCase(hsm.others.back().name, "tkd_" + symbol)) {
            hsm.labels.push_back({symbol, hsm.others.back().value, *value, line});
            hsm.others.pop_back();
            mayPair = false;
        } else {
            hsm.others.push_back({symbol, *value});
            mayPair = true;
        }
    }
    return hsm;
}

}  // namespace trackside::game
