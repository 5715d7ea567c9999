#include "widgets/editor/debugging/marks.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/assembler/register_operands.h"
#include "core/base/strings.h"
#include "debugger/view.h"
#include "widgets/editor/language/navigation.h"
#include "widgets/shell/context.h"

namespace trackside::editor {
namespace {

constexpr const char* kRunCountsSetting = "editor.run_counts";
constexpr int kMostPlayersNamed = 6;

/// Where the code at an address stands in the document, if it does.
std::optional<int> lineOfAddress(ui::Context& context, const Document& document, Address address) {
    const LineEntry* entry = context.view().program().debug.entryAt(address);
    if (entry == nullptr || entry->line == 0 || context.documents().fileIndex(document) != entry->file)
        return std::nullopt;
    return context.documents().editedLine(document, entry->line) - 1;
}

std::optional<int> lineOfBreakpoint(ui::Context& context, const Document& document,
                                    const Breakpoint& breakpoint) {
    if (breakpoint.spec.kind != BreakKind::Code) return std::nullopt;
    if (breakpoint.address) return lineOfAddress(context, document, *breakpoint.address);
    if (breakpoint.place.line == 0 || breakpoint.place.file != document.path()) return std::nullopt;
    return std::min(context.documents().editedLine(document, breakpoint.place.line),
                    document.buffer().lineCount()) -
           1;
}

/// Not a tune, whose counts would begin again with every key.
bool countsRuns(const Document& document) {
    return holdsCode(document) && &languageOf(document.path(), hit::Dialect::Design) != &tuneLanguage();
}

/// Counts are of the built text, and begin again with each build.
bool hasRunAsItStands(ui::Context& context, const Document& document) {
    const View& view = context.view();
    return context.documents().program().get() == &view.program() &&
           !context.documents().differsFromBuilt(document) && view.machine->now != Moment{} &&
           std::ranges::any_of(*view.counts, [](auto count) { return count > 0; });
}

void addArrows(Marks& marks, ui::Context& context, const Document& document) {
    const View& view = context.view();
    const auto point = [&](const Player& player, Address address, Arrow arrow, std::string_view doing) {
        const std::optional<int> line = lineOfAddress(context, document, address);
        if (!line) return;
        LineMarks& mark = marks.lines[*line];
        mark.arrow = std::max(mark.arrow, arrow);
        if (std::ranges::count(mark.whoIsHere, '\n') == kMostPlayersNamed) return;
        mark.whoIsHere += fmt::format("Player {} ({}) {}.\n", player.id, view.machine->nameOf(player), doing);
    };
    const Player* selected = view.selectedPlayer();
    if (selected != nullptr &&
        (selected->alive() || (marks.paused && selected->state == PlayerState::Failed))) {
        point(*selected, selected->place(), Arrow::Selected, selected->alive() ? "is here" : "failed here");
        for (const StackFrame& frame : selected->stack) {
            if (frame.marker == StackFrame::Marker::Call)
                point(*selected, frame.pushedAt, Arrow::Caller, "is in this call");
        }
    }
    for (const Player& player : view.machine->players) {
        if (player.alive() && player.id != view.selected)
            point(player, player.place(), Arrow::OtherPlayer, "is here");
    }
}

}  // namespace

bool holdsCode(const Document& document) {
    return &languageOf(document.path(), hit::Dialect::Design) != &iniLanguage();
}

Marks marksOfFile(ui::Context& context, const Document& document) {
    const DocumentSet& documents = context.documents();
    Marks marks{.paused = context.view().state == RunState::Paused,
                .showsRuns = showsRunCounts(context) && countsRuns(document),
                .showsAddresses = document.readOnly()};
    for (const Breakpoint& breakpoint : context.view().breakpoints) {
        if (const std::optional<int> line = lineOfBreakpoint(context, document, breakpoint)) {
            marks.lines[*line].breakpoint = ui::markOf(breakpoint);
        }
    }
    if (documents.fileIndex(document)) addArrows(marks, context, document);
    if (!documents.diagnosticsFit(document)) return marks;
    for (const Diagnostic& problem : documents.diagnostics()) {
        if (problem.place.line == 0 || problem.place.file != document.path()) continue;
        auto& problems =
            marks.lines[std::min(problem.place.line, document.buffer().lineCount()) - 1].problems;
        const bool leads = !problems.empty() && problem.severity < problems.front()->severity;
        problems.insert(leads ? problems.begin() : problems.end(), &problem);
    }
    return marks;
}

void addCodeMarks(Marks& marks, ui::Context& context, const Document& document, LineSpan shown) {
    const View& view = context.view();
    const bool hasRun = marks.showsRuns && hasRunAsItStands(context, document);
    if (!hasRun && !marks.showsAddresses) return;
    for (int line = shown.first; line <= shown.last; ++line) {
        const std::optional<Address> address = context.documents().addressOfLine(document, line + 1);
        if (!address) continue;
        marks.lines[line].address = address;
        if (hasRun && *address < view.counts->size()) marks.lines[line].runs = (*view.counts)[*address];
    }
}

void addValues(Marks& marks, ui::Context& context, const Document& document, const Language& language,
               SymbolCache& symbols) {
    const auto current =
        std::ranges::find(marks.lines, Arrow::Selected, [](const auto& entry) { return entry.second.arrow; });
    if (!marks.paused || current == marks.lines.end() || current->first >= document.buffer().lineCount())
        return;
    const SymbolTable& table = symbols.recent(context.documents(), document, language);
    std::string& values = current->second.values;
    for (const std::string& name : registersOn(document.buffer().line(current->first), language, table)) {
        if (const std::optional<std::string> value = liveValue(context, document, name, table)) {
            values += fmt::format("{}{} = {}", values.empty() ? "" : ", ", name, *value);
        }
    }
    const std::optional<Stop>& stop = context.view().stop;
    if (stop && stop->reason == StopReason::Error && stop->player == context.view().selected) {
        values = stop->cause + (values.empty() ? "" : "; ") + values;
    }
}

std::vector<const Breakpoint*> breakpointsOn(ui::Context& context, const Document& document, int line) {
    std::vector<const Breakpoint*> found;
    for (const Breakpoint& breakpoint : context.view().breakpoints) {
        if (lineOfBreakpoint(context, document, breakpoint) == line) found.push_back(&breakpoint);
    }
    return found;
}

std::optional<std::string> liveValue(ui::Context& context, const Document& document, const std::string& name,
                                     const SymbolTable& symbols) {
    const Machine& machine = *context.view().machine;
    const hit::Dialect dialect = machine.program->dialect;
    const Symbol* alias = symbols.find(lowerCase(name));
    const std::optional<std::uint8_t> byte =
        assembler::registerByteNamed(dialect, alias != nullptr ? alias->standsFor : name);
    const std::optional<hit::Register> id = byte ? hit::registerOfOperand(dialect, *byte) : std::nullopt;
    if (!id || !context.documents().fileIndex(document)) return std::nullopt;
    if (id->global) return std::to_string(machine.value({0, *id}));
    const Player* player = context.view().selectedPlayer();
    if (player == nullptr) return std::nullopt;
    const std::string own = std::to_string(machine.value({player->id, *id}));
    const Player* target = machine.targetOf(*player);
    if (target == nullptr || id == hit::registerWithRole(dialect, hit::Role::Target)) return own;
    return fmt::format("{} (target's {})", own, machine.value({target->id, *id}));
}

bool showsRunCounts(ui::Context& context) {
    return context.remembered(kRunCountsSetting) != "off";
}

void setShowsRunCounts(ui::Context& context, bool shows) {
    context.remembered(kRunCountsSetting) = shows ? "on" : "off";
}

}  // namespace trackside::editor
