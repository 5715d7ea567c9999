#include "widgets/compose/score/note_form.h"

#include <fmt/core.h>

#include <algorithm>
#include <memory>

#include "core/base/strings.h"
#include "core/tune/limits.h"
#include "widgets/compose/score/actions.h"
#include "widgets/controls/fields.h"
#include "widgets/controls/table.h"
#include "widgets/shell/context.h"

namespace trackside::ui::compose {
namespace {

/// Only what is changed in it is written, so that notes of several lengths can get one instrument.
class NoteForm : public Dialog {
public:
    NoteForm(Desk& desk, const tune::Note& note, int count)
        : Dialog(count == 1 ? fmt::format("Note {}", note.pitch().text) : counted(count, "note"), 340),
          desk_(desk),
          sheet_(desk.sheet()),
          stepMs_(sheet_->stepMsAt(sheet_->score.slotAt(note.cell().line))),
          length_(std::to_string(note.durationMs)),
          instrument_(note.instrument) {}

    void draw(Context& context) override {
        heading("Length");
        const FieldResult field = textField("Length in ms", length_,
                                            {.tip = "Whole milliseconds",
                                             .width = px(110),
                                             .font = Font::Mono,
                                             .focus = appearing(),
                                             .selectAll = true,
                                             .keepFocus = true});
        lengthChanged_ = lengthChanged_ || field.changed;
        const std::int64_t ms = parseInteger(trim(length_)).value_or(-1);
        const bool valid = ms >= 0 && ms <= tune::kMaxNoteMs;
        ImGui::SameLine();
        if (valid) {
            label(stepMs_ > 0 ? fmt::format("ms, or {:.3g} × the step", static_cast<double>(ms) / stepMs_)
                              : "ms",
                  {Color::TextDim});
        } else {
            label(fmt::format("Give 0 to {} ms", tune::kMaxNoteMs), {Color::Error});
        }
        heading("Instrument");
        const bool picked = drawInstruments(field.arrow);
        const bool applied = button("Apply", {.kind = ButtonKind::Primary, .enabled = valid});
        ImGui::SameLine();
        label("Up and Down choose, Enter applies", {Color::TextFaint, Font::Small});
        if (!valid || !(applied || picked || context.pressed({Key::Enter}))) return;
        if (lengthChanged_) entry_.durationMs = static_cast<int>(ms);
        close();
        if (desk_.open(context)) changeNotes(context, desk_, entry_);
    }

private:
    void choose(int instrument) {
        instrument_ = instrument;
        entry_.instrument = std::string(sheet_->score.instruments[instrument].name.text);
    }

    /// True on a double click.
    bool drawInstruments(int arrow) {
        const std::vector<tune::Instrument>& instruments = sheet_->score.instruments;
        const int count = static_cast<int>(instruments.size());
        if (count == 0) return false;
        if (arrow != 0) choose(std::clamp(instrument_ + arrow, 0, count - 1));
        bool picked = false;
        const float height = listHeight(static_cast<float>(std::min(count, 10)) * kRowHeight + 2, 190);
        if (Table table{"Instruments", {{}, {}}, height}) {
            if ((arrow != 0 || appearing()) && instrument_ != tune::kNone) table.reveal(instrument_);
            table.visibleRows(count, [&](int index) {
                const RowResult row = table.row(index, index == instrument_);
                if (row.clicked || row.doubleClicked) choose(index);
                picked = picked || row.doubleClicked;
                label(instruments[index].name.text, {hueOf(instruments[index].name.text)});
                table.cell();
                label(tune::kSourceKindNames[static_cast<std::size_t>(instruments[index].kind)],
                      {Color::TextFaint, Font::Small, Align::Right});
            });
        }
        return picked;
    }

    Desk& desk_;
    SheetPtr sheet_;
    double stepMs_;
    std::string length_;
    bool lengthChanged_ = false;
    int instrument_;
    tune::NoteEntry entry_;
};

/// For a cell without a note: whether something else than a rest is written in it.
bool holdsFaultyCell(const tune::Score& score, GridPoint point) {
    const std::vector<tune::Word> cells = score.cellsOf(score.slots[point.slot]);
    return point.voice < std::ssize(cells) && !cells[point.voice].empty() && cells[point.voice].text != "-";
}

}  // namespace

void showNoteForm(Context& context, Desk& desk) {
    const SheetPtr sheet = desk.exactSheet();
    const GridSelection& selection = desk.selection();
    const tune::Note* first = nullptr;
    int count = 0;
    for (int slot = selection.first().slot; slot <= selection.last().slot; ++slot) {
        for (const tune::Note& note : sheet->score.slots[slot].notes) {
            if (selection.contains({slot, note.voice}) && count++ == 0) first = &note;
        }
    }
    if (first == nullptr && holdsFaultyCell(sheet->score, selection.cursor)) {
        desk.moveTo(selection.cursor);
        return context.focusPanel(kEditorPanel);
    }
    if (first == nullptr)
        return context.notify("There is no note here. The keys from Z and from Q type one.");
    context.show(std::make_unique<NoteForm>(desk, *first, count));
}

}  // namespace trackside::ui::compose
