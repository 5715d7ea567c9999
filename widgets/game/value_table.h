#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace trackside::game {

/// A global, or a field of an object.
struct ValueRow {
    std::uint32_t number = 0;
    std::string name;
    std::string_view summary;
    std::string_view choices;  ///< the names of the values from 0 up, separated by spaces
    bool used = false;         ///< by the program's code
    std::int32_t value = 0;
};

struct ValueEdit {
    std::uint32_t number = 0;
    std::int32_t value = 0;
};

/// Fills the panel, but for a line of controls below. The rows that the code uses come first.
std::optional<ValueEdit> drawValueTable(std::vector<ValueRow> rows, std::string_view whyEmpty);

}  // namespace trackside::game
