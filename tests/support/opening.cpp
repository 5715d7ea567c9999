#include "tests/support/opening.h"

#include "core/base/paths.h"
#include "core/hit/registers.h"

namespace trackside::test {

std::vector<std::string> messagesOf(const Diagnostics& diagnostics) {
    std::vector<std::string> messages;
    for (Diagnostic diagnostic : diagnostics) {
        diagnostic.place.file = fileName(diagnostic.place.file);
        messages.push_back(toString(diagnostic));
    }
    return messages;
}

std::optional<std::int32_t> attributeOf(const Program& program, const std::vector<Attribute>& attributes,
                                        std::string_view registerName) {
    const std::optional<hit::Register> id = hit::registerNamed(program.dialect, registerName);
    for (const Attribute& attribute : attributes) {
        if (id && attribute.number == id->number) return attribute.value;
    }
    return std::nullopt;
}

}  // namespace trackside::test
