#pragma once

#include <string>
#include <vector>

#include "core/hit/registers.h"
#include "widgets/library/catalogue.h"

// What the Library and Game panels say about an item.
namespace trackside::library {

/// `kSndobPlay` and its kin, by rising value.
std::vector<hit::NamedConstant> eventTypes(hit::Dialect dialect);
/// Without its prefix: "Play", "KillAll".
std::string eventTypeName(std::int32_t type, hit::Dialect dialect);

/// The name that gives the item its hue in every panel.
std::string hueNameOf(const Item& item, const Program& program);
/// A few characters for the end of its row: an ID, a length, a count.
std::string briefOf(const Item& item, const Program& program);
/// Several lines, for a tooltip.
std::string descriptionOf(const Item& item, const Program& program);
/// Why it cannot be played, or nothing.
std::string faultOf(const Item& item, const Program& program);

/// A hit list may hold plain numbers, such as keys, and then has nothing to play.
bool holdsOnlyNumbers(const Item& item, const Program& program);

/// Lines are as they were built. The line is 0 where there is no text to show.
Place codeOf(const Item& item, const Program& program);
Place definitionOf(const Item& item, const Program& program);

/// Null for all but a patch that has one.
SamplePtr sampleOf(const Item& item, const Program& program);

}  // namespace trackside::library
