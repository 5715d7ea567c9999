#include "widgets/compose/sound/shown_note.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/base/pitch.h"
#include "widgets/controls/text.h"
#include "widgets/shell/context.h"
#include "widgets/text/document_set.h"

namespace trackside::ui::compose {
namespace {

constexpr int kMadeUpSemitone = 60;
constexpr int kMadeUpMs = 500;
/// A voice keeps the panels through rests of up to this long, so that they do not flicker between voices.
constexpr Micros kVoiceHolds = 1500 * kMillisecond;

tune::Note typicalNoteOf(const Sheet& sheet, int instrument) {
    tune::Note note;
    note.durationMs = kMadeUpMs;
    note.semitone = kMadeUpSemitone;
    if (const tune::Note* first = sheet.firstNotes[instrument]) note = *first;
    note.instrument = instrument;
    note.modifiers = tune::kNone;
    return note;
}

/// The instrument that uses an envelope, by preference one that is played; or else the first.
int instrumentWithAdsr(const Sheet& sheet, int number) {
    std::optional<int> user;
    for (int index = 0; index < std::ssize(sheet.score.instruments); ++index) {
        if (sheet.score.instruments[index].modifiers.adsr.number != number) continue;
        if (sheet.firstNotes[index] != nullptr) return index;
        user = user.value_or(index);
    }
    return user.value_or(0);
}

std::optional<ShownNote> definitionOn(const Sheet& sheet, int line) {
    const std::vector<tune::Instrument>& instruments = sheet.score.instruments;
    const auto defined =
        std::ranges::find(instruments, line, [](const tune::Instrument& each) { return each.name.line; });
    if (defined != instruments.end())
        return ShownNote{typicalNoteOf(sheet, static_cast<int>(defined - instruments.begin()))};
    for (const auto& [number, definition] : sheet.score.adsrs) {
        if (definition.number.line == line)
            return ShownNote{typicalNoteOf(sheet, instrumentWithAdsr(sheet, number)), number};
    }
    return std::nullopt;
}

}  // namespace

std::optional<GridPoint> NoteChooser::soundingCell(const Desk& desk, const Playback& playback) {
    if (playback.conductor == nullptr && playback.notes.empty()) return sounded_ = std::nullopt;
    // Under the pointer the picture holds still, so that a handle can be caught.
    if (sounded_ && (ImGui::IsWindowHovered(ImGuiHoveredFlags_ChildWindows |
                                            ImGuiHoveredFlags_AllowWhenBlockedByActiveItem) ||
                     ImGui::IsAnyItemActive() || ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup)))
        return sounded_;
    const GridPoint cursor = desk.selection().cursor;
    const SoundingNote* note = playback.noteOf(cursor.voice);
    if (!playback.running) {
        const bool aboutToPlay =
            note == nullptr && desk.sheet()->score.slots[cursor.slot].noteOf(cursor.voice) != nullptr;
        sounded_.reset();
        if (cursor.slot != playback.slot || aboutToPlay) return std::nullopt;
    }
    if (note == nullptr && sounded_) note = playback.noteOf(sounded_->voice);
    const auto newest = std::ranges::max_element(playback.notes, {},
                                                 [](const SoundingNote& each) { return each.voice->note; });
    if (note == nullptr && newest != playback.notes.end()) {
        const Micros waited = newest->voice->startedAt - soundedAt_;
        if (!sounded_ || waited > kVoiceHolds || waited < -kVoiceHolds) note = &*newest;
    }
    if (note == nullptr || note->cell.slot == tune::kNone) return sounded_;
    soundedAt_ = note->voice->startedAt;
    return sounded_ = note->cell;
}

std::optional<ShownNote> NoteChooser::choose(const Desk& desk, const Playback& playback) {
    const Sheet& sheet = *desk.sheet();
    if (sheet.score.instruments.empty()) return std::nullopt;
    if (std::optional<ShownNote> defined = definitionOn(sheet, desk.document().cursor().line + 1))
        return defined;
    const GridPoint cell = soundingCell(desk, playback).value_or(desk.selection().cursor);
    const tune::Note* note = nearestNote(sheet.score, std::min(cell.slot, sheet.slotCount() - 1), cell.voice);
    return ShownNote{note != nullptr ? *note : typicalNoteOf(sheet, 0)};
}

std::vector<double> playheadsOf(const Machine& machine, const tune::NoteRecipe& recipe) {
    std::vector<double> seconds;
    for (const Voice& voice : machine.voices) {
        if (voice.note == 0 || !voice.patch->recipe) continue;
        if (voice.patch->name == recipe.source->name && voice.patch->recipe->durationMs == recipe.durationMs)
            seconds.push_back(static_cast<double>(machine.now.time - voice.startedAt) / kSecond);
    }
    return seconds;
}

void drawNoteTitle(Context& context, const tune::Score& score, const tune::Note& note, Rect& strip) {
    const tune::Word& name = score.instruments[note.instrument].name;
    const Touch touch = touchArea(
        "Shown instrument", strip.cutLeft(std::min(textWidth(name.text, Font::Bold) + px(8), strip.width())));
    drawText(touch.rect, name.text, {touch.hovered ? color(Color::Text) : hueOf(name.text), Font::Bold});
    tooltip(name.text,
            "The instrument of the note that sounds, or of the one at the cursor. Click to go to its line.");
    if (touch.clicked) goToWord(context, score, name);
    const std::string_view pitch = note.cell().empty() ? std::string_view() : note.pitch().text;
    const std::string text = fmt::format(
        "{}, {} ms", pitch.empty() ? pitchName(kMadeUpSemitone) : std::string(pitch), note.durationMs);
    drawText(strip.cutLeft(std::min(textWidth(text, Font::Small) + px(8), strip.width())), text,
             {Color::TextDim, Font::Small});
}

void goToWord(Context& context, const tune::Score& score, const tune::Word& word) {
    if (const Status shown = context.documents().reveal({score.path, word.line, word.column}); !shown)
        context.notify(shown.error());
}

}  // namespace trackside::ui::compose
