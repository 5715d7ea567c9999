#include "widgets/compose/score/actions.h"

#include <imgui.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

#include "core/base/pitch.h"
#include "core/tune/limits.h"
#include "debugger/debugger.h"
#include "widgets/compose/playback.h"
#include "widgets/shell/context.h"

namespace trackside::ui::compose {
namespace {

constexpr const char* kTypingStep = "score.type";

int millisecondsOfRows(const Sheet& sheet, int slot, int rows) {
    return static_cast<int>(
        std::lround(std::clamp<double>(sheet.stepMsAt(slot) * rows, -tune::kMaxNoteMs, tune::kMaxNoteMs)));
}

tune::NoteEntry entryOfPen(const Desk& desk, int semitone) {
    const Sheet& sheet = *desk.sheet();
    tune::NoteEntry entry{.semitone = std::min(semitone, kHighestSemitone)};
    if (desk.pen.lengthRows > 0)
        entry.durationMs = millisecondsOfRows(sheet, desk.selection().cursor.slot, desk.pen.lengthRows);
    if (sheet.score.instrumentNamed(desk.pen.instrument) != tune::kNone)
        entry.instrument = desk.pen.instrument;
    return entry;
}

/// Rows that are added for a jump or the end follow the row above, and so come before any mark.
int lineForNewRows(const Sheet& sheet, int slot) {
    const bool followsRow = slot > 0 && sheet.isRow(slot - 1) && !sheet.isRow(slot);
    return followsRow ? sheet.score.slots[slot - 1].line + 1 : sheet.score.slots[slot].line;
}

/// Gives the cursor a row to write in.
void makeRow(Desk& desk) {
    const SheetPtr sheet = desk.sheetForRow();
    const GridPoint cursor = desk.selection().cursor;
    desk.document().endMerge();
    if (sheet->isRow(cursor.slot)) return;
    desk.apply(tune::insertRows(desk.exactSheet()->score, lineForNewRows(*sheet, cursor.slot), 1),
               kTypingStep);
    desk.moveTo(cursor);
}

/// Beyond the last row it adds rests, so that notes typed there are as far apart as elsewhere.
void stepOn(Desk& desk, GridPoint from) {
    const SheetPtr sheet = desk.sheet();
    int left = desk.pen.step;
    for (int slot = from.slot + 1; slot < sheet->slotCount() && left > 0; ++slot) {
        if (!sheet->isRow(slot)) continue;
        from.slot = slot;
        --left;
    }
    if (left > 1) {
        const int line = sheet->score.slots[from.slot].line + 1;
        desk.apply(tune::insertRows(desk.exactSheet()->score, line, left - 1), kTypingStep);
    }
    desk.moveTo({from.slot + left, from.voice});
    desk.document().endMerge();
}

/// The selection stays on its cells, wherever their text has gone.
void editInPlace(Desk& desk, const tune::TextEdits& edits) {
    const GridSelection selection = desk.selection();
    desk.apply(edits);
    desk.select(selection);
}

const tune::Note* noteUnderCursor(const Desk& desk) {
    const GridPoint cursor = desk.selection().cursor;
    return desk.sheet()->score.slots[cursor.slot].noteOf(cursor.voice);
}

using NoteChange = std::function<tune::NoteEntry(int slot, const tune::Note&)>;

void soundChanged(Context& context, const tune::Score& score, tune::Note note, const tune::NoteEntry& entry) {
    if (entry.semitone) note.semitone = entry.semitone;
    note.durationMs = entry.durationMs.value_or(note.durationMs);
    if (entry.instrument) note.instrument = score.instrumentNamed(*entry.instrument);
    auditionNote(context, score, note);
}

void changeEach(Context& context, Desk& desk, const NoteChange& change) {
    const SheetPtr sheet = desk.exactSheet();
    const GridSelection selection = desk.selection();
    if (const tune::Note* note = noteUnderCursor(desk))
        soundChanged(context, sheet->score, *note, change(selection.cursor.slot, *note));
    editInPlace(desk,
                tune::changeNotes(sheet->score, selection.blockIn(sheet->score), [&](const tune::Note& note) {
                    return change(sheet->score.slotAt(note.cell().line), note);
                }));
}

/// From a mark or jump to the next.
std::pair<int, int> passageAround(const Sheet& sheet, int slot) {
    const auto continues = [&](int next) {
        return sheet.isRow(next) && sheet.isRow(next - 1) && sheet.score.slots[next].mark == tune::kNone;
    };
    int first = sheet.isRow(slot) ? slot : std::max(slot - 1, 0);
    int last = first;
    while (first > 0 && continues(first)) --first;
    while (last + 1 < sheet.slotCount() && continues(last + 1)) ++last;
    return {first, last};
}

}  // namespace

void tryNote(Context& context, Desk& desk, int semitone) {
    const Sheet& sheet = *desk.sheet();
    if (sheet.score.instruments.empty()) return;
    const GridPoint cursor = desk.selection().cursor;
    const tune::Note* model = nearestNote(sheet.score, cursor.slot, cursor.voice);
    tune::Note note;
    note.durationMs = millisecondsOfRows(sheet, cursor.slot, 1);
    note.instrument = 0;
    if (model != nullptr) note = *model;
    if (model != noteUnderCursor(desk)) note.modifiers = tune::kNone;
    soundChanged(context, sheet.score, note, entryOfPen(desk, semitone));
}

void typeNote(Context& context, Desk& desk, int semitone) {
    makeRow(desk);
    const SheetPtr sheet = desk.sheetForRow();
    const GridPoint cursor = desk.selection().cursor;
    const int line = sheet->score.slots[cursor.slot].line;
    desk.apply(setNote(sheet->score, line, cursor.voice, entryOfPen(desk, semitone)), kTypingStep);
    desk.moveTo(cursor);
    tryNote(context, desk, semitone);
    stepOn(desk, cursor);
}

void typeRest(Desk& desk) {
    makeRow(desk);
    const SheetPtr sheet = desk.sheetForRow();
    const GridPoint cursor = desk.selection().cursor;
    desk.apply(clearCells(sheet->score, GridSelection{cursor, cursor}.blockIn(sheet->score)), kTypingStep);
    stepOn(desk, cursor);
}

void changeNotes(Context& context, Desk& desk, const tune::NoteEntry& entry) {
    changeEach(context, desk, [&](int, const tune::Note&) { return entry; });
}

void lengthenNotes(Context& context, Desk& desk, int rows) {
    const SheetPtr sheet = desk.exactSheet();
    changeEach(context, desk, [&](int slot, const tune::Note& note) {
        const int wanted = note.durationMs + millisecondsOfRows(*sheet, slot, rows);
        return tune::NoteEntry{.durationMs = wanted > 0 ? wanted : note.durationMs};
    });
}

void transposeNotes(Context& context, Desk& desk, int semitones) {
    const SheetPtr sheet = desk.exactSheet();
    const Result<tune::TextEdits> edits =
        transpose(sheet->score, desk.selection().blockIn(sheet->score), semitones);
    if (!edits) return context.notify(edits.error().message, Notice::Kind::Warning);
    if (const tune::Note* note = noteUnderCursor(desk); note != nullptr && note->semitone)
        soundChanged(context, sheet->score, *note, {.semitone = *note->semitone + semitones});
    editInPlace(desk, *edits);
}

void clearNotes(Desk& desk) {
    const SheetPtr sheet = desk.selection().single() ? desk.sheetForRow() : desk.exactSheet();
    editInPlace(desk, clearCells(sheet->score, desk.selection().blockIn(sheet->score)));
}

void copyNotes(Desk& desk) {
    const SheetPtr sheet = desk.exactSheet();
    ImGui::SetClipboardText(copyCells(sheet->score, desk.selection().blockIn(sheet->score)).c_str());
}

void pasteNotes(Desk& desk) {
    const char* clipboard = ImGui::GetClipboardText();
    if (clipboard == nullptr) return;
    const SheetPtr sheet = desk.exactSheet();
    const GridPoint corner = desk.selection().first();
    desk.apply(pasteCells(sheet->score, lineForNewRows(*sheet, corner.slot), corner.voice, clipboard));
    desk.moveTo(corner);
}

void insertRows(Desk& desk) {
    const SheetPtr sheet = desk.exactSheet();
    const int first = desk.selection().first().slot;
    const int count = desk.selection().last().slot - first + 1;
    editInPlace(desk, tune::insertRows(sheet->score, lineForNewRows(*sheet, first), count));
}

void deleteRows(Desk& desk) {
    const SheetPtr sheet = desk.exactSheet();
    const GridPoint corner{desk.selection().first().slot, desk.selection().cursor.voice};
    const tune::CellBlock block = desk.selection().blockIn(sheet->score);
    desk.apply(tune::deleteRows(sheet->score, block.firstLine, block.lastLine));
    desk.moveTo(corner);
}

void toggleLoop(Context& context, Desk& desk) {
    const SheetPtr sheet = desk.exactSheet();
    const GridSelection& selection = desk.selection();
    std::pair<int, int> slots{selection.first().slot, selection.last().slot};
    const bool oneRow = slots.first == slots.second;
    if (oneRow) slots = passageAround(*sheet, slots.first);
    const editor::LineSpan lines{sheet->score.slots[slots.first].line - 1,
                                 sheet->score.slots[slots.second].line - 1};
    editor::Document& document = desk.document();
    if (document.loop() && (oneRow || document.loop() == lines)) return document.setLoop(std::nullopt);
    document.setLoop(lines);
    if (Playback(context, desk).running) return;
    const Location start{document.path(), lines.first + 1};
    context.whenBuilt(
        [&context, start] {
            context.send([start](Debugger& debugger) { debugger.report(debugger.playFrom(start)); });
        },
        Subject::ActiveFile);
}

}  // namespace trackside::ui::compose
