#pragma once

#include <span>
#include <string_view>

#include "core/base/diagnostic.h"

namespace trackside {

/// "unknown WHAT 'name'; did you mean ...?", with the nearest of the candidates if one is near.
Diagnostic unknownName(std::string_view what, std::string_view name,
                       std::span<const std::string_view> candidates);

}  // namespace trackside
