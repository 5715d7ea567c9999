#pragma once

#include <string>
#include <string_view>

#include "widgets/text/document.h"

// What the editing keys do to a document at its selection. Each is one undo step, but a run of typing or
// erasing is undone a word at a time.
namespace trackside::editor {

enum class Direction { Backward, Forward };

/// Moves the cursor, and with `extend` leaves the anchor where it is.
void moveCursor(Document& document, Position to, bool extend = false);

void typeText(Document& document, std::string_view text);
/// Keeps the line's indent; `deeper` adds a level, as after a label.
void breakLine(Document& document, bool deeper = false);
/// The selection, or else one character. Within an indent of spaces, Backspace takes a level.
void eraseCharacter(Document& document, Direction direction);
void eraseWord(Document& document, Direction direction);

/// Tab: indents the lines of a selection that spans several, and else types blanks up to the next stop.
void indent(Document& document);
void outdent(Document& document);
/// Comments the selected lines out, or in again if all of them are comments.
void toggleComment(Document& document, std::string_view marker);

void duplicateLines(Document& document);
void deleteLines(Document& document);
void moveLines(Document& document, Direction direction);

/// The selection, or with none the cursor's whole line.
std::string textToCopy(const Document& document);
/// The second half of Cut.
void eraseCopied(Document& document);
/// Takes text from any program. With `asLine` it goes in above the cursor's line.
void paste(Document& document, std::string_view text, bool asLine = false);

}  // namespace trackside::editor
