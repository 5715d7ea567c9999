#pragma once

#include <string_view>

namespace trackside::app {

/// What File > New begins with: a tune for `.ct`, and else a bank. Each is one file, and plays as it is.
std::string_view templateFor(std::string_view extension);

}  // namespace trackside::app
