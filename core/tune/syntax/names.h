#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "core/base/strings.h"

namespace trackside::tune {

using Names = std::span<const std::string_view>;

/// The position of a name, in any letter case.
inline std::optional<std::size_t> indexOfName(Names names, std::string_view name) {
    for (std::size_t i = 0; i < names.size(); ++i) {
        if (equalsIgnoringCase(names[i], name)) return i;
    }
    return std::nullopt;
}

/// The `name` of each row of a table.
template <typename Table>
std::vector<std::string_view> namesIn(const Table& table) {
    std::vector<std::string_view> names;
    names.reserve(table.size());
    for (const auto& row : table) names.push_back(row.name);
    return names;
}

}  // namespace trackside::tune
