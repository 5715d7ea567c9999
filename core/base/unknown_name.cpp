#include "core/base/unknown_name.h"

#include <fmt/core.h>

#include "core/base/strings.h"

namespace trackside {

Diagnostic unknownName(std::string_view what, std::string_view name,
                       std::span<const std::string_view> candidates) {
    const std::optional<std::string> nearest = nearestName(name, candidates);
    return errorAt({}, fmt::format("unknown {} '{}'{}", what, name,
                                   nearest ? fmt::format("; did you mean '{}'?", *nearest) : ""));
}

}  // namespace trackside
