#include "core/assembler/register_operands.h"

#include <array>

#include "core/base/strings.h"
#include "core/hit/registers.h"

namespace trackside::assembler {

std::optional<std::uint8_t> registerByteNamed(hit::Dialect dialect, std::string_view name) {
    const std::size_t dot = hit::rulesOf(dialect).scopedRegisters ? name.find('.') : std::string_view::npos;
    const bool scoped = dot != std::string_view::npos;
    const std::optional<hit::Register> id = hit::registerNamed(dialect, scoped ? name.substr(dot + 1) : name);
    if (!id) return std::nullopt;
    if (!scoped) return hit::operandOf(dialect, *id);
    if (id->global) return std::nullopt;
    if (equalsIgnoringCase(name.substr(0, dot), "own")) return hit::kOwnScope + id->number;
    if (equalsIgnoringCase(name.substr(0, dot), "target")) return hit::kTargetScope + id->number;
    return std::nullopt;
}

const std::string& nameOfRegisterByte(hit::Dialect dialect, std::uint8_t byte) {
    static const auto names = [] {
        std::array<std::array<std::string, 256>, hit::kDialectCount> made;
        for (const hit::DialectRules& rules : hit::allDialects()) {
            for (int value = 0; value < 256; ++value) {
                const auto id = hit::registerOfOperand(rules.dialect, static_cast<std::uint8_t>(value));
                if (!id) continue;
                const std::string scope = hit::operandOf(rules.dialect, *id) == value ? "" : "own.";
                made[static_cast<int>(rules.dialect)][value] = scope + hit::nameOf(rules.dialect, *id);
            }
        }
        return made;
    }();
    return names[static_cast<int>(dialect)][byte];
}

}  // namespace trackside::assembler
