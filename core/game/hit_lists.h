#pragma once

#include <functional>
#include <optional>
#include <string_view>
#include <vector>

#include "core/game/reading.h"
#include "core/program/program.h"

namespace trackside::game {

constexpr std::size_t kMaxListEntries = 65536;

/// Text such as `7,9,20-25`, and how to read the file that it stands in.
struct ListText {
    std::string_view text;
    std::function<Place(std::string_view part)> placeOf;
    std::function<std::optional<Id>(std::string_view item)> idOf;
};

/// A bad item is reported and left out.
std::vector<Id> parseListItems(const ListText& list, Reading& reading);

/// An HLS record in any of its four forms.
std::optional<std::vector<Id>> parseHls(ByteView bytes, const std::string& name, Reading& reading);

}  // namespace trackside::game
