#pragma once

#include <optional>
#include <string>

namespace trackside::app {

/// The file of an installed font that has most of these characters, for scripts that the embedded fonts lack.
std::optional<std::string> findInstalledFont(char32_t first, char32_t last);

}  // namespace trackside::app
