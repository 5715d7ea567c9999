#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace trackside::synth {

/// `C4` for 60. Keys below C0 have no name, and give their number.
std::string keyName(int semitone);
/// A name or a number, from 0 to 127.
std::optional<int> parseKey(std::string_view text);

}  // namespace trackside::synth
