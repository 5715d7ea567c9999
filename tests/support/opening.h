#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/project/open.h"

namespace trackside::test {

/// Each as it is printed, without the folders of its file.
std::vector<std::string> messagesOf(const Diagnostics& diagnostics);

/// The value that the attributes give a register, if they set it.
std::optional<std::int32_t> attributeOf(const Program& program, const std::vector<Attribute>& attributes,
                                        std::string_view registerName);

}  // namespace trackside::test
