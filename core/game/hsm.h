#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "core/game/reading.h"

namespace trackside::game {

struct HsmSymbol {
    std::string name;
    std::uint32_t value = 0;
};

/// Two lines in a row: `tkd_NAME` with the label's ID, and `NAME` with its file offset.
struct HsmLabel {
    std::string name;
    std::uint32_t id = 0;
    std::uint32_t offset = 0;
    int line = 0;
};

struct Hsm {
    std::vector<HsmLabel> labels;
    std::vector<HsmSymbol> others;  ///< in the file's order; names repeat
};

Hsm parseHsm(std::string_view text, const std::string& name, Reading& reading);

}  // namespace trackside::game
