#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "core/hit/registers.h"
#include "core/program/program.h"

namespace trackside {

/// Replaces any earlier value.
void setAttribute(std::vector<Attribute>& attributes, hit::Register id, std::uint32_t value);
/// Does nothing if the dialect has no register of this name.
void setAttribute(std::vector<Attribute>& attributes, hit::Dialect dialect, std::string_view name,
                  std::uint32_t value);

/// 0 if it is not set.
std::uint32_t attributeValue(std::span<const Attribute> attributes, hit::Dialect dialect, hit::Role role);

}  // namespace trackside
