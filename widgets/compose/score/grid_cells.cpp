#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "widgets/compose/score/grid_scene.h"
#include "widgets/controls/frame.h"
#include "widgets/theme/icons.h"

namespace trackside::ui::compose {
namespace {

constexpr int kBeatsInBar = 4;
/// How far above the view a note is sought that may still be sounding in it.
constexpr int kMostRowsHeld = 512;
constexpr float kProblemBadgeWidth = 17;
constexpr float kMutedOpacity = 0.35F;

void paintBands(const GridScene& scene) {
    const GridLayout& layout = scene.layout;
    for (int slot = layout.first.slot; slot <= layout.last.slot; ++slot) {
        const Rect row = layout.rowOf(slot, layout.body);
        const int count = scene.sheet.counts[slot];
        if (!scene.sheet.score.slots[slot].takesTime || count % scene.beatRows != 0) continue;
        fillRect(row, color(Color::Hover, count % (scene.beatRows * kBeatsInBar) == 0 ? 1 : 0.5F));
    }
    const float bottom = layout.topOf(layout.slots - 1);
    for (int voice = layout.first.voice; voice <= layout.last.voice + 1; ++voice) {
        const float x = std::clamp(layout.leftOf(voice), layout.cells.min.x, layout.cells.max.x);
        fillRect({{x, layout.body.min.y}, {x + 1, bottom}}, color(Color::Grid));
    }
}

bool sounds(const GridScene& scene, GridPoint point) {
    const SoundingNote* note = scene.playback.noteOf(point.voice);
    return note != nullptr && note->cell == point;
}

/// A block from the note's row to where it runs out, or to the slot `cut`, where the next note takes over.
void paintLength(const GridScene& scene, int slot, const tune::Note& note, int cut) {
    const GridLayout& layout = scene.layout;
    const Rect cell = layout.cellOf({slot, note.voice});
    const float bottom = layout.topOf(std::min<double>(scene.sheet.endOf(slot, note), cut)) - 1;
    Rect block{cell.min + ImVec2(px(3), 1), {cell.max.x - px(2), std::max(bottom, cell.min.y + px(4))}};
    const ImU32 hue = hueOf(note.instrumentName().text, scene.hears(note.voice) ? 1 : kMutedOpacity);
    const bool lit = sounds(scene, {slot, note.voice});
    Rect ground = block;
    ground.max.y = std::max(ground.max.y, cell.max.y - 1);
    fillRect(ground, faded(hue, lit ? 0.3F : 0.09F), px(3));
    fillRect(block.cutLeft(px(3)), faded(hue, lit ? 1 : 0.8F), px(1.5F));
}

void paintLengths(const GridScene& scene, int voice) {
    const GridLayout& layout = scene.layout;
    int cut = layout.last.slot + 2;
    for (int slot = layout.last.slot; slot >= std::max(layout.first.slot - kMostRowsHeld, 0); --slot) {
        const tune::Note* note = scene.sheet.score.slots[slot].noteOf(voice);
        if (note == nullptr) continue;
        paintLength(scene, slot, *note, cut);
        if (slot <= layout.first.slot) return;
        cut = slot;
    }
}

void paintNote(const GridScene& scene, GridPoint point, const tune::Note& note, Rect room) {
    const float opacity = scene.hears(point.voice) ? 1 : kMutedOpacity;
    const ImU32 hue = hueOf(note.instrumentName().text, opacity);
    drawText(room.cutLeft(scene.layout.pitchWidth), note.pitch().text,
             {sounds(scene, point) ? color(Color::Text, opacity) : hue, Font::Mono});
    // The bar shows the length too, so in a narrow column its number gives way to the name.
    const float digits = textWidth("0000", Font::MonoSmall);
    if (room.width() >= digits + px(5) + scene.layout.nameWidth) {
        drawText(room.cutLeft(std::max(digits, textWidth(note.duration().text, Font::MonoSmall))),
                 note.duration().text, {color(Color::TextDim, opacity), Font::MonoSmall, Align::Right});
        room.cutLeft(px(5));
    }
    if (note.modifiers != tune::kNone)
        drawText(room.cutRight(px(kModifierSignWidth)), "+", {Color::TextDim, Font::MonoSmall});
    drawText(room, note.instrumentName().text, {faded(hue, 0.8F), Font::Small});
}

void paintProblem(const GridScene& scene, int slot, const Diagnostic& problem) {
    const int voice = scene.voiceOf(problem);
    if (voice == tune::kNone || voice >= scene.layout.voices) return;
    const tune::Slot& row = scene.sheet.score.slots[slot];
    const bool isError = problem.severity == Severity::Error;
    const Color role = isError ? Color::Error : Color::Warning;
    Rect cell = scene.layout.cellOf({slot, voice}).inset(px(2), 1);
    outlineRect(cell, color(role, 0.8F), px(3));
    nameRect(fmt::format("Problem {}:{}", row.line, voice), cell);
    const Rect badge = cell.cutRight(px(kProblemBadgeWidth));
    fillRect(badge.inset(1, 1), color(Color::Panel), px(3));
    drawText(badge, isError ? icon::kError : icon::kWarning, {role, Font::Small, Align::Centre});
    const std::vector<tune::Word> written = scene.sheet.score.cellsOf(row);
    if (row.noteOf(voice) != nullptr || voice >= std::ssize(written)) return;
    fillRect(cell.inset(1, 1), color(Color::Panel));
    drawText(cell.inset(px(8), 0), written[voice].text, {role, Font::MonoSmall});
}

void paintRow(const GridScene& scene, int slot) {
    const GridLayout& layout = scene.layout;
    const tune::Slot& row = scene.sheet.score.slots[slot];
    const std::vector<const Diagnostic*> problems = scene.problemsOf(slot);
    for (int voice = layout.first.voice; voice <= layout.last.voice; ++voice) {
        const bool hasBadge = std::ranges::any_of(
            problems, [&](const Diagnostic* problem) { return scene.voiceOf(*problem) == voice; });
        Rect cell = layout.cellOf({slot, voice});
        cell.cutLeft(px(kCellLeft));
        cell.cutRight(px(hasBadge ? kProblemBadgeWidth + 2 : kCellRight));
        if (const tune::Note* note = row.noteOf(voice)) {
            paintNote(scene, {slot, voice}, *note, cell);
        } else if (row.takesTime) {
            fillRect(Rect::at({cell.min.x + px(6), std::floor(cell.centre().y) - 1}, px(2, 2)),
                     color(Color::TextFaint, 0.55F));
        }
    }
    if (!row.takesTime && row.notes.empty())
        drawText(layout.rowOf(slot, layout.cells).inset(px(11), 0), "no cell, so no time",
                 {Color::TextFaint, Font::Small});
    for (const Diagnostic* problem : problems) paintProblem(scene, slot, *problem);
}

void paintSlot(const GridScene& scene, int slot) {
    const tune::Slot& at = scene.sheet.score.slots[slot];
    if (at.kind == tune::SlotKind::Row) return paintRow(scene, slot);
    const Rect row = scene.layout.rowOf(slot, scene.layout.cells);
    if (at.kind == tune::SlotKind::Close) {
        fillRect({row.min, {row.max.x, row.min.y + 1}}, color(Color::Border));
        return drawText(row.inset(px(11), 0), "End. Type here to add rows.", {Color::TextFaint, Font::Small});
    }
    fillRect(row.inset(0, 1), color(Color::Raised), px(3));
    drawText(row.inset(px(11), 0), jumpText(scene.sheet.score.jumps[at.jump]), {Color::TextDim, Font::Small});
}

void paintSelection(const GridScene& scene) {
    const GridSelection& selection = scene.desk.selection();
    const GridLayout& layout = scene.layout;
    fillRect({layout.cellOf(selection.first()).min, layout.cellOf(selection.last()).max},
             color(Color::Selection, scene.focused ? 1 : 0.5F), px(3));
    outlineRect(layout.cellOf(selection.cursor), color(scene.focused ? Color::Accent : Color::TextFaint),
                px(3), px(1.5F));
}

}  // namespace

void paintCells(const GridScene& scene) {
    const GridLayout& layout = scene.layout;
    const ClipScope body(layout.body);
    paintBands(scene);
    if (scene.playback.slot != tune::kNone) {
        const Rect row = layout.rowOf(scene.playback.slot, layout.body);
        fillRect(row, color(Color::Current, 0.16F));
        nameRect("Playing row", row);
    }
    const ClipScope cells(layout.cells);
    for (int voice = layout.first.voice; voice <= layout.last.voice; ++voice) paintLengths(scene, voice);
    for (int slot = layout.first.slot; slot <= layout.last.slot; ++slot) paintSlot(scene, slot);
    paintSelection(scene);
    nameRect("Grid cursor", layout.cellOf(scene.desk.selection().cursor));
}

}  // namespace trackside::ui::compose
