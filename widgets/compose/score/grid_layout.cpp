#include "widgets/compose/score/grid_layout.h"

#include <algorithm>
#include <cmath>
#include <string>

#include "widgets/controls/text.h"

namespace trackside::ui::compose {
namespace {

constexpr float kGridRowHeight = 19;
constexpr float kHeadHeight = 38;
constexpr float kNarrowestVoice = 76;
constexpr float kWidestVoice = 240;
constexpr float kWidestName = 72;
constexpr float kWidestMarks = 92;
/// Where the voices scroll, less than this goes to them alone.
constexpr float kRoomForMarks = 480;
constexpr float kRoomForSettings = 720;

float marksWidth(const Sheet& sheet) {
    const tune::Score& score = sheet.score;
    if (score.marks.empty() && score.jumps.empty() && score.startSlot == 0) return px(4);
    const float name =
        score.marks.empty() ? 0 : textWidth(score.marks[sheet.longestMark].name.substr(0, 40), Font::Small);
    return std::clamp(name + px(16), px(58), px(kWidestMarks));
}

/// Of the instruments that are played, with room for the sign of a modifier if any note has one.
float widestName(const Sheet& sheet) {
    constexpr std::size_t kMostNames = 64;
    const tune::Score& score = sheet.score;
    float widest = 0;
    for (std::size_t index = 0; index < std::min(score.instruments.size(), kMostNames); ++index) {
        if (sheet.firstNotes[index] == nullptr) continue;
        widest = std::max(widest, textWidth(score.instruments[index].name.text, Font::Small));
    }
    return std::min(widest, px(kWidestName)) + (score.noteModifiers.empty() ? 0 : px(kModifierSignWidth));
}

/// A step and a gain that hold throughout need no column: the footer has them.
float settingsWidth(const tune::Score& score) {
    const auto changes = [](const std::vector<tune::Setting>& settings) {
        return !settings.empty() && settings.back().slot > 0;
    };
    if (!changes(score.steps) && !changes(score.gains)) return 0;
    return px(score.gains.empty() ? 58 : 92);
}

}  // namespace

GridLayout::GridLayout(const Rect& room, const Sheet& sheet, int voiceCount)
    : body(room), rowHeight(px(kGridRowHeight)), slots(sheet.slotCount()), voices(voiceCount) {
    const tune::Score& score = sheet.score;
    head = body.cutTop(px(kHeadHeight));
    scrollBar = body.cutRight(px(10));
    cells = body;
    breakpoints = cells.cutLeft(px(20));
    numbers = cells.cutLeft(
        textWidth(std::to_string(std::max(score.slots.back().line, 100)), Font::MonoSmall) + px(6));
    arrows = cells.cutLeft(
        sheet.laneCount == 0 ? 0 : px(kLaneWidth) * static_cast<float>(sheet.laneCount) + px(8));
    pitchWidth = textWidth("C#4", Font::Mono) + px(4);
    nameWidth = widestName(sheet);
    const float narrowest =
        std::max(px(kNarrowestVoice), std::ceil(px(kCellLeft + kCellRight) + pitchWidth + nameWidth) + 1);
    // The marks' names, and before them the settings, give way if that lets all voices be seen.
    const float left = cells.width() - narrowest * static_cast<float>(voices);
    const float roomIfScrolling = left < px(4) ? room.width() : 0;
    const bool showsMarks = left >= marksWidth(sheet) || roomIfScrolling >= px(kRoomForMarks);
    const bool showsSettings =
        left >= marksWidth(sheet) + settingsWidth(score) || roomIfScrolling >= px(kRoomForSettings);
    marks = cells.cutLeft(showsMarks ? marksWidth(sheet) : px(4));
    settings = cells.cutRight(showsSettings ? settingsWidth(score) : 0);
    cells.max.x = std::max(cells.max.x, cells.min.x + 1);
    const float shown =
        std::max(std::min(std::floor(cells.width() / narrowest), static_cast<float>(voices)), 1.0F);
    voiceWidth = std::max(std::min(std::floor(cells.width() / shown), px(kWidestVoice)), narrowest);
    const float spare = std::max(cells.width() - voiceWidth * shown, 0.0F);
    cells.max.x -= spare;
    if (settings.width() > 0) settings.min.x -= spare;
}

void GridLayout::scrollTo(GridScroll wanted) {
    scroll = {std::clamp(wanted.slots, 0.0, std::max(slots - slotsInSight(), 0.0)),
              std::clamp(wanted.voices, 0.0, std::max(voices - voicesInSight(), 0.0))};
    first = pointAt(cells.min);
    last = pointAt(cells.max - ImVec2(1, 1));
}

float GridLayout::topOf(double slot) const {
    // Far outside the view a float would lose the pixels that matter.
    const double rows = std::clamp(slot - scroll.slots, -4.0, slotsInSight() + 4);
    return body.min.y + static_cast<float>(std::round(rows * rowHeight));
}

float GridLayout::leftOf(int voice) const {
    return cells.min.x + static_cast<float>(std::round((voice - scroll.voices) * voiceWidth));
}

Rect GridLayout::cellOf(GridPoint point) const {
    return {{leftOf(point.voice), topOf(point.slot)}, {leftOf(point.voice + 1), topOf(point.slot + 1)}};
}

GridPoint GridLayout::pointAt(ImVec2 position) const {
    const double slot = scroll.slots + (position.y - body.min.y) / rowHeight;
    const double voice = scroll.voices + (position.x - cells.min.x) / voiceWidth;
    return {static_cast<int>(std::clamp(slot, 0.0, slots - 1.0)),
            static_cast<int>(std::clamp(voice, 0.0, voices - 1.0))};
}

}  // namespace trackside::ui::compose
