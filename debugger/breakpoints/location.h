#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "core/base/result.h"
#include "core/program/program.h"

namespace trackside {

/// A spot in the code: an address if there is one, else a label if there is one, else a line.
struct Location {
    std::string file;  ///< empty: the program's first source
    int line = 0;
    std::string label;  ///< or a track's name
    std::optional<Address> address;

    bool operator==(const Location&) const = default;
};

/// `LINE`, `FILE:LINE`, a label or `*ADDRESS`.
Result<Location> parseLocation(std::string_view text);
std::string toString(const Location& location);

/// A line without code stands for the next one in its routine that has some.
Result<Address> resolve(const Location& location, const Program& program);

}  // namespace trackside
