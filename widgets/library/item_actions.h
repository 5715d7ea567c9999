#pragma once

#include <optional>
#include <string>

#include "core/machine/inputs.h"
#include "widgets/library/catalogue.h"

namespace trackside::ui {
class Context;
}

namespace trackside::library {

/// Up to four whole numbers, with commas or spaces between them.
Result<Arguments> parseArguments(std::string_view text);

/// A field for them that fills the line, less `spare` pixels. True on Enter.
bool argumentsField(std::string& text, std::string_view hint, float spare = 0);
/// Tells the user if they are wrong.
std::optional<Arguments> takeArguments(ui::Context& context, std::string_view text);

/// Builds edited sources first. An instrument's argument is its key, and a hit list plays its entry `turn`.
void play(ui::Context& context, const ItemKey& key, const Arguments& arguments, std::size_t turn = 0);

/// The players of a track, or those that play a patch or a list's entries by hand.
std::vector<PlayerId> playersOf(const ItemKey& key, const Machine& machine);
/// As a game would, with any fade; what is fading already is cut off.
void stop(ui::Context& context, const ItemKey& key);

}  // namespace trackside::library
