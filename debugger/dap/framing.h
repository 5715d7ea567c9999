#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "core/base/result.h"

namespace trackside::dap {

constexpr std::size_t kMaxMessageBytes = std::size_t{16} << 20;

/// Reads one message's body, a byte at a time from a source that gives a negative number at its end. Empty at
/// the end of the input.
Result<std::optional<std::string>> readMessage(const std::function<int()>& nextByte);

/// The body with its header.
std::string framed(std::string_view body);

}  // namespace trackside::dap
