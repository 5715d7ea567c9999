#pragma once

#include <cstdint>
#include <string>

namespace trackside::test {

/// Drags something over the window and drops it, as a program that has crashed before the window can answer.
void dropFromVanishedSource(const std::string& display, std::uint32_t window);

}  // namespace trackside::test
