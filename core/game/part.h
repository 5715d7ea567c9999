#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "core/program/program.h"

namespace trackside::game {

/// The label ID that a track of The Sims starts at. Any loaded file may define it.
struct EntryLabel {
    std::uint32_t id = 0;
    Place place;
};

/// What one HIT file or source gives with its side files, or several of those once they are linked.
struct Part {
    Program program;
    std::map<Id, EntryLabel> entryLabels;  ///< by track
    std::vector<std::string> sampleRoots;  ///< further folders that its HOT files name
};

}  // namespace trackside::game
