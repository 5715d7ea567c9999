#include "widgets/compose/score/grid_scene.h"

#include <fmt/core.h>

#include "core/base/pitch.h"
#include "core/base/strings.h"
#include "core/mixer/listening.h"
#include "core/tune/compiler/compiled_score.h"
#include "widgets/controls/text.h"

namespace trackside::ui::compose {
namespace {

/// Definitions stand above the first slot, but have no place in the grid.
int firstLineOf(const tune::Score& score, int slot) {
    return slot == 0 ? score.slots[0].line : score.slots[slot - 1].line + 1;
}

std::string problemLines(const GridScene& scene, int slot, int voice) {
    std::string lines;
    for (const Diagnostic* problem : scene.problemsOf(slot)) {
        if (voice != tune::kNone && scene.voiceOf(*problem) != voice) continue;
        lines += fmt::format("\n{}: {}", problem->severity == Severity::Error ? "Error" : "Warning",
                             problem->message);
    }
    return lines;
}

void describeCell(const GridScene& scene, GridPoint point) {
    const tune::Score& score = scene.sheet.score;
    const tune::Slot& slot = score.slots[point.slot];
    if (slot.kind == tune::SlotKind::Close)
        return showTooltip("The end", "A note that is typed here gets a new row.");
    if (slot.kind == tune::SlotKind::Jump) {
        const tune::Jump& jump = score.jumps[slot.jump];
        return showTooltip(jump.word.text, std::string(tune::keywordNamed(nameOf(jump.keyword))->summary));
    }
    const std::string problems = problemLines(scene, point.slot, point.voice);
    const tune::Note* note = slot.noteOf(point.voice);
    if (note == nullptr) {
        if (!problems.empty()) showTooltip(std::string_view(problems).substr(1));
        return;
    }
    showTooltip(
        note->cell().text,
        fmt::format("{} for {} ms, at gain {:.3g}. Enter changes its length and instrument.{}",
                    note->semitone ? fmt::format("{:.1f} Hz", hertzOfSemitone(*note->semitone)) : "Silence",
                    note->durationMs, score.gainOf(*note), problems));
}

}  // namespace

bool GridScene::hears(int voice) const {
    const Id track = tune::kFirstVoiceTrack + voice;
    return !playback.loaded || (!listening.mutedTracks.contains(track) &&
                                (listening.soloTracks.empty() || listening.soloTracks.contains(track)));
}

std::vector<const Diagnostic*> GridScene::problemsOf(int slot) const {
    std::vector<const Diagnostic*> problems;
    const auto end = marks.lines.lower_bound(sheet.score.slots[slot].line);
    for (auto line = marks.lines.lower_bound(firstLineOf(sheet.score, slot) - 1); line != end; ++line)
        problems.insert(problems.end(), line->second.problems.begin(), line->second.problems.end());
    return problems;
}

int GridScene::voiceOf(const Diagnostic& problem) const {
    return voiceAtColumn(sheet.score.lineAt(problem.place.line).text, problem.place.column);
}

void describeGridAt(const GridScene& scene, ImVec2 pointer) {
    const GridLayout& layout = scene.layout;
    const tune::Score& score = scene.sheet.score;
    const GridPoint point = layout.pointAt(pointer);
    const tune::Slot& slot = score.slots[point.slot];
    if (layout.cells.contains(pointer)) return describeCell(scene, point);
    if (layout.breakpoints.contains(pointer)) {
        const std::optional<BreakpointMark>& mark = scene.marks.at(slot.line - 1).breakpoint;
        return showTooltip("Breakpoint", mark ? mark->description : "Click to stop before this row plays.",
                           "F9");
    }
    std::string text =
        fmt::format("A row lasts {:g} ms here, and the gain is {:g}.", scene.sheet.stepMsAt(point.slot),
                    score.writtenAbove(point.slot + 1).gain.value_or(1));
    if (slot.mark != tune::kNone) {
        const tune::Mark& mark = score.marks[slot.mark];
        text += fmt::format("\n{}: {}", mark.word.text, tune::keywordNamed(nameOf(mark.keyword))->summary);
    }
    showTooltip(fmt::format("Line {}", slot.line), text + problemLines(scene, point.slot, tune::kNone));
}

std::string passText(const tune::Jump& repeat, int pass) {
    return fmt::format("{} of {}", pass, repeat.count + 1);
}

std::string jumpText(const tune::Jump& jump) {
    switch (jump.keyword) {
        case tune::Keyword::ToCoda: return "To the coda";
        case tune::Keyword::DaCapoAlFine: return "Da capo al fine";
        case tune::Keyword::DaCapoAlCoda: return "Da capo al coda";
        case tune::Keyword::DalSegnoAlFine: return "Dal segno al fine";
        case tune::Keyword::DalSegnoAlCoda: return "Dal segno al coda";
        default: break;
    }
    if (!jump.counts()) return fmt::format("Go to {}", jump.label.text);
    return fmt::format("Repeat from {}, {} more", jump.label.text, counted(jump.count, "time"));
}

}  // namespace trackside::ui::compose
