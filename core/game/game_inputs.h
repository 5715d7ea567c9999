#pragma once

#include <cstdint>
#include <set>
#include <span>
#include <string_view>

#include "core/hit/dialect.h"

namespace trackside {
struct Program;
}

// What a game tells its tracks: the fields of its objects, and globals.
namespace trackside::game {

struct SourceField {
    std::int32_t number = 0;  ///< counted from 0 in every game
    std::string_view name;
    std::string_view summary;  ///< meaning and range
    std::string_view choices;  ///< the names of the values from 0 up, separated by spaces
};

/// Those whose meaning is known, by rising number.
std::span<const SourceField> sourceFieldsOf(hit::Dialect dialect);
/// From an instruction's operand. The Sims Online may count its fields from 10010.
std::int32_t sourceFieldNumber(hit::Dialect dialect, std::int32_t operand);

struct UsedInputs {
    std::set<std::uint32_t> globals;
    std::set<std::int32_t> sourceFields;
};

/// The globals that the code names, and the fields whose numbers it loads just before asking for them.
UsedInputs findUsedInputs(const Program& program);

}  // namespace trackside::game
