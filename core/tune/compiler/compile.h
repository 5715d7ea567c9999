#pragma once

#include <memory>
#include <optional>
#include <string>

#include "core/program/opening.h"

namespace trackside::tune {

class Note;
struct Score;

/// Compiles a `.ct` file. There is a program whenever the file can be read, whatever its mistakes.
/// A warning marks a mistake with a defined meaning, or a line that 8Beat reads otherwise. An error marks
/// something that had to be left out, such as a half-typed cell: the text is then *broken* (`hasErrors`),
/// and a tune that is already playing should keep its last program.
Opened openTune(const std::string& path, const OpenOptions& options = {});

/// The same for text at hand, which is UTF-8 with `\n` line ends.
Opened compileTune(std::string path, std::string text, std::optional<LineRange> loop = {});

/// A patch for any note, in the score or made up, so that it can be heard by itself at `Score::gainOf`.
/// Null if its instrument is unknown or it is beyond the limits.
std::shared_ptr<const Patch> patchOf(const Score& score, const Note& note);

}  // namespace trackside::tune
