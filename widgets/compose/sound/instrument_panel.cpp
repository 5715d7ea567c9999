#include <algorithm>
#include <cmath>

#include "core/tune/compiler/compile.h"
#include "debugger/view.h"
#include "widgets/compose/panels.h"
#include "widgets/compose/sound/note_plots.h"
#include "widgets/compose/sound/part_tree.h"
#include "widgets/compose/sound/shown_note.h"
#include "widgets/controls/buttons.h"
#include "widgets/controls/imgui_version.h"
#include "widgets/shell/context.h"
#include "widgets/theme/icons.h"
#include "widgets/voices/piano.h"

namespace trackside::ui::compose {
namespace {

class InstrumentPanel : public Panel {
public:
    void draw(Context& context) override {
        if (!desk_->open(context))
            return emptyState(icon::kTree, "No tune in this tab",
                              "Open a .ct file to see what its instruments are made of.");
        const SheetPtr sheet = desk_->sheet();
        const tune::Score& score = sheet->score;
        const std::optional<ShownNote> shown = chooser_.choose(*desk_, Playback(context, *desk_));
        if (!shown)
            return emptyState(icon::kTree, "No instrument yet",
                              "Type a note in the score, and its instrument shows here.");

        Rect room = freeRect();
        drawHead(context, score, shown->note, room.cutTop(ImGui::GetFrameHeight()));
        room.cutTop(px(4));
        const Rect tree = room.cutLeft(std::floor(std::min(room.width() * 0.4F, px(220))));
        room.cutLeft(px(kGap));
        ImGui::SetCursorScreenPos(tree.min);
        if (beginRegion("parts", tree.size())) drawPartTree(context, score, shown->note);
        ImGui::EndChild();
        drawPlots(context, score, shown->note, room);
    }

private:
    void drawHead(Context& context, const tune::Score& score, tune::Note note, Rect strip) {
        ImGui::SetCursorScreenPos(strip.cutRight(buttonWidth("Hear", icon::kVolume)).min);
        if (button("Hear",
                   {.icon = icon::kVolume,
                    .tip = "So does Space in this panel, and the keys from Z and from Q play other pitches"}))
            auditionNote(context, score, note);
        drawNoteTitle(context, score, note, strip);
        for (const KeyEvent& event : context.keys()) {
            if (event.kind != KeyEvent::Kind::Press || event.repeated || event.chord.modifiers != 0) continue;
            const std::optional<int> key = semitoneOfKey(event.position);
            tune::Note played = note;
            if (key) played.semitone = desk_->pen.semitone(*key);
            if (key || event.position == Key::Space) auditionNote(context, score, played);
        }
    }

    /// The last picture stays until the next is ready.
    void drawPlots(Context& context, const tune::Score& score, const tune::Note& note, Rect room) {
        const tune::NoteRecipe recipe = *score.recipeOf(note);
        if (std::optional<NoteAnalysis> ready = analysing_.take()) {
            analysis_ = std::move(ready);
            analysedName_ = pendingName_;
        }
        if (analysis_ && analysis_->hash == recipe.hash()) {
            analysedName_ = recipe.source->name;
        } else if (!analysing_.busy()) {
            if (!patchOf(score, note))
                return drawText(room, "This note is too long to play.",
                                {Color::Warning, Font::Small, Align::Centre});
            pendingName_ = recipe.source->name;
            analysing_.start([recipe] { return NoteAnalysis(recipe); });
        }
        if (!analysis_) return;
        std::vector<double> playheads = playheadsOf(*context.view().machine, recipe);
        for (double& playhead : playheads) playhead /= std::max(recipe.seconds(), 0.001);
        drawWaveform(room.cutTop(std::floor(room.height() * 0.4F)), *analysis_, hueOf(analysedName_),
                     playheads);
        room.cutTop(px(4));
        drawSpectrum(room, *analysis_, hueOf(analysedName_));
    }

    std::shared_ptr<Desk> desk_ = Desk::shared();
    NoteChooser chooser_;
    Background<NoteAnalysis> analysing_;
    std::optional<NoteAnalysis> analysis_;
    std::string pendingName_;
    std::string analysedName_;
};

}  // namespace
}  // namespace trackside::ui::compose

std::unique_ptr<trackside::ui::Panel> trackside::ui::makeInstrumentPanel() {
    return std::make_unique<compose::InstrumentPanel>();
}
