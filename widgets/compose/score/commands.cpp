#include "widgets/compose/score/commands.h"

#include <algorithm>
#include <functional>
#include <utility>

#include "widgets/compose/playback.h"
#include "widgets/compose/score/actions.h"
#include "widgets/compose/score/note_form.h"
#include "widgets/controls/menus.h"
#include "widgets/shell/context.h"
#include "widgets/theme/icons.h"
#include "widgets/voices/piano.h"

namespace trackside::ui::compose {
namespace {

struct GridCommand {
    const char* id;
    const char* title;
    int group;
    std::string_view icon;
    std::vector<Chord> keys;
    void (*run)(Context&, Desk&);
};

void cutNotes(Context&, Desk& desk) {
    copyNotes(desk);
    clearNotes(desk);
}

void selectAllCells(Context&, Desk& desk) {
    const SheetPtr sheet = desk.alignedSheet();
    desk.select({{sheet->slotCount() - 2, desk.voiceCount() - 1}, {}});
}

void goToNewVoice(Context& context, Desk& desk) {
    const SheetPtr sheet = desk.exactSheet();
    desk.moveTo({desk.selection().cursor.slot, sheet->score.voices});
    context.focusPanel(kScorePanel);
    context.notify("The voice is added with the first note that you type in it");
}

template <int Semitones>
void transposeBy(Context& context, Desk& desk) {
    transposeNotes(context, desk, Semitones);
}

const std::vector<GridCommand>& gridCommands() {
    // clang-format off
    static const std::vector<GridCommand> table{
        {"score.edit_note", "Length and instrument…", 0, icon::kEdit, {{Key::Enter}}, showNoteForm},
        {"score.cut", "Cut notes", 1, icon::kCut, {{Key::X, kCtrl}}, cutNotes},
        {"score.copy", "Copy notes", 1, icon::kCopy, {{Key::C, kCtrl}}, [](Context&, Desk& d) { copyNotes(d); }},
        {"score.paste", "Paste notes", 1, {}, {{Key::V, kCtrl}}, [](Context&, Desk& d) { pasteNotes(d); }},
        {"score.clear", "Clear notes", 1, {}, {{Key::Delete}}, [](Context&, Desk& d) { clearNotes(d); }},
        {"score.select_all", "Select all notes", 1, {}, {{Key::A, kCtrl}}, selectAllCells},
        {"score.up", "Transpose up a semitone", 2, icon::kUp, {{Key::Up, kCtrl}}, transposeBy<1>},
        {"score.down", "Transpose down a semitone", 2, icon::kDown, {{Key::Down, kCtrl}}, transposeBy<-1>},
        {"score.octave_up", "Transpose up an octave", 2, {}, {{Key::Up, kCtrl | kShift}}, transposeBy<12>},
        {"score.octave_down", "Transpose down an octave", 2, {}, {{Key::Down, kCtrl | kShift}}, transposeBy<-12>},
        {"score.longer", "Lengthen notes by a row", 2, {}, {{Key::Right, kCtrl}},
         [](Context& c, Desk& d) { lengthenNotes(c, d, 1); }},
        {"score.shorter", "Shorten notes by a row", 2, {}, {{Key::Left, kCtrl}},
         [](Context& c, Desk& d) { lengthenNotes(c, d, -1); }},
        {"score.insert_rows", "Insert rows", 3, icon::kPlus, {{Key::Insert}, {Key::I, kCtrl}},
         [](Context&, Desk& d) { insertRows(d); }},
        {"score.delete_rows", "Delete rows", 3, icon::kTrash, {{Key::Delete, kCtrl}, {Key::K, kCtrl | kShift}},
         [](Context&, Desk& d) { deleteRows(d); }},
        {"score.add_voice", "Add a voice", 3, icon::kColumns, {}, goToNewVoice},
    };
    // clang-format on
    return table;
}

bool hasTune(Context& context) {
    return activeTune(context) != nullptr;
}

std::optional<GridPoint> movedBy(Chord chord, const Desk& desk, int rowsInPage) {
    const GridPoint at = desk.selection().cursor;
    const int voices = desk.voiceCount();
    switch (chord.key) {
        case Key::Up: return GridPoint{at.slot - 1, at.voice};
        case Key::Down: return GridPoint{at.slot + 1, at.voice};
        case Key::Left: return GridPoint{at.slot, at.voice - 1};
        case Key::Right: return GridPoint{at.slot, std::min(at.voice + 1, voices - 1)};
        case Key::PageUp: return GridPoint{at.slot - rowsInPage, at.voice};
        case Key::PageDown: return GridPoint{at.slot + rowsInPage, at.voice};
        case Key::Home: return GridPoint{0, at.voice};
        case Key::End: return GridPoint{desk.sheet()->slotCount() - 1, at.voice};
        case Key::Escape: return at;
        case Key::Tab:
            return GridPoint{at.slot, (at.voice + (chord.modifiers == kShift ? voices - 1 : 1)) % voices};
        default: return std::nullopt;
    }
}

/// Keys that print are no commands: those would run ahead of the notes that were typed in the same frame.
void takePlainKey(Context& context, Desk& desk, const KeyEvent& event) {
    const GridPoint at = desk.selection().cursor;
    switch (event.position) {
        case Key::Minus: desk.pen.octave = std::max(desk.pen.octave - 1, 0); break;
        case Key::Equal: desk.pen.octave = std::min(desk.pen.octave + 1, Pen::kHighestOctave); break;
        case Key::Digit1:
        case Key::A: typeRest(desk); break;
        case Key::Backspace:
            desk.moveTo({at.slot - std::max(desk.pen.step, 1), at.voice});
            clearNotes(desk);
            break;
        case Key::Space:
            if (!event.repeated)
                context.run(Playback(context, desk).running ? "run.stop" : "run.from_cursor");
            break;
        default: break;
    }
}

void takeGridKey(Context& context, Desk& desk, const KeyEvent& event, int rowsInPage) {
    const bool shifted = event.chord.modifiers == kShift;
    if (const std::optional<GridPoint> point = movedBy(event.chord, desk, rowsInPage))
        return desk.moveTo(*point, shifted && event.chord.key != Key::Tab);
    if (shifted != (event.chord.modifiers != 0)) return;
    const std::optional<int> key = semitoneOfKey(event.position);
    if (!key) return takePlainKey(context, desk, event);
    if (event.repeated) return;
    (shifted ? tryNote : typeNote)(context, desk, desk.pen.semitone(*key));
}

}  // namespace

void addScoreCommands(Commands& commands, const std::shared_ptr<Desk>& desk) {
    const auto atDesk = [desk](void (*run)(Context&, Desk&)) {
        return [desk, run](Context& context) {
            if (desk->open(context)) run(context, *desk);
        };
    };
    for (const GridCommand& row : gridCommands()) {
        commands.add({.id = row.id,
                      .title = row.title,
                      .icon = row.icon,
                      .keys = row.keys,
                      .panel = std::string(kScorePanel),
                      .run = atDesk(row.run),
                      .enabled = hasTune});
    }
    commands.add({.id = "score.loop",
                  .title = "Loop the selected rows",
                  .menu = Menu::Run,
                  .group = -3,
                  .icon = icon::kRefresh,
                  .keys = {{Key::L, kCtrl}},
                  .help = "Plays them over and over; with none selected, the passage around the cursor. "
                          "Once more ends the loop",
                  .run = atDesk(toggleLoop),
                  .enabled = hasTune,
                  .checked = [](Context& c) { return hasTune(c) && activeTune(c)->loop(); }});
}

void drawScoreMenu(Context& context) {
    commandMenuItem(context, "run.from_cursor");
    commandMenuItem(context, "score.loop");
    int group = -1;
    for (const GridCommand& row : gridCommands()) {
        if (std::exchange(group, row.group) != row.group) menuSeparator();
        commandMenuItem(context, row.id);
    }
}

bool takeGridKeys(Context& context, Desk& desk, int rowsInPage) {
    bool taken = false;
    for (const KeyEvent& event : context.keys()) {
        if (event.kind != KeyEvent::Kind::Press || event.chord.key == Key::None) continue;
        desk.alignedSheet();
        takeGridKey(context, desk, event, rowsInPage);
        taken = taken || event.position != Key::Space;
    }
    return taken;
}

}  // namespace trackside::ui::compose
