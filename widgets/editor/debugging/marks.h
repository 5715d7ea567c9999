#pragma once

#include <optional>
#include <string>
#include <vector>

#include "debugger/breakpoints/breakpoint.h"
#include "widgets/editor/debugging/line_marks.h"
#include "widgets/editor/language/symbol_cache.h"

namespace trackside::ui {
class Context;
}

// What the debugger and the last check have to show in a document. Lines count from 0.
namespace trackside::editor {

/// False for a side file.
bool holdsCode(const Document& document);

/// Breakpoints, arrows and problems.
Marks marksOfFile(ui::Context& context, const Document& document);
/// Adds addresses and run counts to the lines that show.
void addCodeMarks(Marks& marks, ui::Context& context, const Document& document, LineSpan shown);
/// While paused, adds the values of the registers that the selected player's line names.
void addValues(Marks& marks, ui::Context& context, const Document& document, const Language& language,
               SymbolCache& symbols);

/// Those that are drawn on the line.
std::vector<const Breakpoint*> breakpointsOn(ui::Context& context, const Document& document, int line);
/// A register's value in the selected player, by any of its names. Empty if there is none.
std::optional<std::string> liveValue(ui::Context& context, const Document& document, const std::string& name,
                                     const SymbolTable& symbols);

bool showsRunCounts(ui::Context& context);
void setShowsRunCounts(ui::Context& context, bool shows);

}  // namespace trackside::editor
