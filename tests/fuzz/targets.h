#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace trackside::fuzz {

using Seeds = std::vector<std::string>;

struct Target {
    std::string_view name;
    /// Takes any bytes, and aborts if a promise is broken.
    void (*run)(std::string_view input);
    Seeds (*seeds)();
};

std::span<const Target> allTargets();

/// The inputs that once broke the target.
std::vector<std::string> findingsOf(const Target& target);

}  // namespace trackside::fuzz
