#include "core/hit/registers.h"

#include <fmt/core.h>

#include <array>
#include <unordered_map>

#include "core/base/strings.h"

namespace trackside::hit {
namespace {

/// How many own registers a dialect has, and how many globals.
struct RegisterRange {
    int firstOwn;
    int ownEnd;
    int firstGlobal;
    int globalEnd;

    bool has(std::int64_t number, bool global) const {
        return global ? number >= firstGlobal && number < globalEnd : number >= firstOwn && number < ownEnd;
    }
};

constexpr std::array<RegisterRange, kDialectCount> kRegisterRanges = {{
    {0, 0x40, 0, 0x80},
    {1, kOwnRegisterCount, kOwnRegisterCount, 0x80},
    {0, kOwnRegisterCount, kOwnRegisterCount, 0x88},
    {0, 0x4B, 0, 0},
}};

struct RegisterIndex {
    std::unordered_map<std::string, Register> byName;
    std::array<std::array<const RegisterInfo*, 256>, 2> byNumber{};
    std::array<std::optional<Register>, static_cast<int>(Role::Count)> byRole;

    void add(const RegisterInfo& info) {
        byName.emplace(lowerCase(info.name), info.id);
        for (const std::string_view alias : splitWords(info.aliases))
            byName.emplace(lowerCase(alias), info.id);
        byNumber[info.id.global ? 1 : 0][info.id.number] = &info;
        if (info.role != Role::None) byRole[static_cast<int>(info.role)] = info.id;
    }
};

const RegisterIndex& registerIndex(Dialect dialect) {
    static const auto indexes = [] {
        std::array<RegisterIndex, kDialectCount> made;
        for (const DialectRules& rules : allDialects()) {
            for (const RegisterInfo& info : registersOf(rules.dialect))
                made[static_cast<int>(rules.dialect)].add(info);
        }
        return made;
    }();
    return indexes[static_cast<int>(dialect)];
}

}  // namespace

const RegisterInfo* registerInfo(Dialect dialect, Register id) {
    return registerIndex(dialect).byNumber[id.global ? 1 : 0][id.number];
}

std::optional<Register> registerWithRole(Dialect dialect, Role role) {
    return registerIndex(dialect).byRole[static_cast<int>(role)];
}

std::optional<Register> registerNamed(Dialect dialect, std::string_view name) {
    const std::string lower = lowerCase(name);
    const auto& byName = registerIndex(dialect).byName;
    if (const auto found = byName.find(lower); found != byName.end()) return found->second;
    if (lower.size() < 2 || (lower[0] != 'r' && lower[0] != 'g') || lower[1] < '0' || lower[1] > '9') {
        return std::nullopt;
    }
    const bool global = lower[0] == 'g';
    const std::optional<std::int64_t> number = parseInteger(name.substr(1));
    if (!number || !kRegisterRanges[static_cast<int>(dialect)].has(*number, global)) return std::nullopt;
    return Register{static_cast<std::uint8_t>(*number), global};
}

std::string nameOf(Dialect dialect, Register id) {
    const RegisterInfo* info = registerInfo(dialect, id);
    return info != nullptr ? std::string(info->name) : fmt::format("{}{}", id.global ? 'g' : 'r', id.number);
}

std::optional<Register> registerOfOperand(Dialect dialect, std::uint8_t byte) {
    if (rulesOf(dialect).scopedRegisters) {
        return byte < kOwnScope ? Register{byte, true}
                                : Register{static_cast<std::uint8_t>(byte & kScopedNumberMask)};
    }
    for (const bool global : {false, true}) {
        if (kRegisterRanges[static_cast<int>(dialect)].has(byte, global)) return Register{byte, global};
    }
    return std::nullopt;
}

std::uint8_t operandOf(Dialect dialect, Register id) {
    return rulesOf(dialect).scopedRegisters && !id.global ? kTargetScope + id.number : id.number;
}

}  // namespace trackside::hit
