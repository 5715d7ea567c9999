#pragma once

#include <optional>
#include <string>

#include "core/game/reading.h"
#include "core/program/program.h"

namespace trackside::game {

/// A track of The Sims Online or SimCity 4, before it has an ID and code.
struct TrackRecord {
    Track track;
    std::optional<Id> entryPoint;
};

/// A bad field is left unset, and the first few are reported.
std::optional<TrackRecord> parseTrk(ByteView bytes, const std::string& name, hit::Dialect dialect,
                                    Reading& reading);

}  // namespace trackside::game
