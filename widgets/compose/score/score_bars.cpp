#include "widgets/compose/score/score_bars.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <functional>
#include <span>

#include "core/base/strings.h"
#include "widgets/compose/score/commands.h"
#include "widgets/controls/buttons.h"
#include "widgets/controls/menus.h"
#include "widgets/shell/context.h"
#include "widgets/theme/icons.h"

namespace trackside::ui::compose {
namespace {

constexpr std::array kRowCounts{0, 1, 2, 3, 4, 6, 8, 12, 16};
constexpr std::array kOctaves{0, 1, 2, 3, 4, 5, 6, Pen::kHighestOctave};
constexpr std::string_view kAddPrefix = "Add &";
constexpr const char* kBeatKey = "score.beat_rows";
constexpr const char* kFollowKey = "score.follows";

/// A drop-down list of numbers, each shown after the name. It is left out where there is no room for it.
bool chooseNumber(Rect& strip, std::string_view name, int& value, std::span<const int> numbers,
                  std::string_view tip, std::string_view zero = "0") {
    std::vector<std::string> items;
    for (const int number : numbers)
        items.push_back(fmt::format("{} {}", name, number == 0 ? std::string(zero) : std::to_string(number)));
    const float width = std::max(textWidth(items.front()), textWidth(items.back())) + px(32);
    if (width > strip.width()) return false;
    ImGui::SetCursorScreenPos(strip.cutLeft(width + px(4)).min);
    int chosen = static_cast<int>(std::ranges::find(numbers, value) - numbers.begin());
    if (!dropdown(name, chosen, items, width, tip)) return false;
    value = numbers[chosen];
    return true;
}

/// The tune's instruments, and then those of the library that it lacks.
void choosePenInstrument(Rect& strip, Desk& desk) {
    const SheetPtr sheet = desk.sheet();
    const tune::Score& score = sheet->score;
    std::vector<std::string> items{"Instrument auto"};
    for (const tune::Instrument& instrument : score.instruments) items.emplace_back(instrument.name.text);
    const auto firstOfLibrary = std::ssize(items);
    for (const std::string_view name : tune::kLibraryNames) {
        if (score.instrumentNamed(name) == tune::kNone)
            items.push_back(fmt::format("{}{}", kAddPrefix, name));
    }
    int chosen = score.instrumentNamed(desk.pen.instrument) + 1;
    const float width = std::min(px(134), strip.width() - px(4));
    ImGui::SetCursorScreenPos(strip.cutLeft(width + px(4)).min);
    if (dropdown("Instrument of typed notes", chosen, items, width,
                 "Auto takes that of the voice's nearest note. Add defines one from the library.")) {
        const bool adds = chosen >= firstOfLibrary;
        desk.pen.instrument = chosen == 0 ? "" : items[chosen].substr(adds ? kAddPrefix.size() : 0);
        if (adds) desk.apply(addLibraryInstrument(desk.exactSheet()->score, desk.pen.instrument));
    }
    if (chosen > 0)
        fillRect(itemRect().inset(px(2), px(5)).cutLeft(px(3)), hueOf(desk.pen.instrument), px(1));
}

void drawScoreButtons(Context& context, Rect& strip) {
    const auto next = [&] { ImGui::SetCursorScreenPos(strip.cutRight(ImGui::GetFrameHeight() + px(2)).min); };
    next();
    const bool opens =
        iconButton(icon::kMore, "Edit the score", {.tip = "Also on a right click in the grid"});
    if (const Popup menu{"Score menu", opens}) drawScoreMenu(context);
    next();
    const bool follows = followsPlaying(context);
    if (iconButton(icon::kEye, "Follow the playing row",
                   {.tip = "It waits while you edit or scroll", .on = follows}))
        context.remembered(kFollowKey) = follows ? "no" : "yes";
    for (const std::string_view id : {"score.loop", "run.from_cursor"}) {
        next();
        commandButton(context, id);
    }
}

const Diagnostic* problemAtCursor(const GridScene& scene) {
    const GridPoint cursor = scene.desk.selection().cursor;
    for (const Diagnostic* problem : scene.problemsOf(cursor.slot)) {
        const int voice = scene.voiceOf(*problem);
        if (voice == cursor.voice || voice == tune::kNone) return problem;
    }
    return nullptr;
}

/// Those that hold at the cursor.
std::string settingsText(const GridScene& scene) {
    const int slot = scene.desk.selection().cursor.slot;
    const double stepMs = scene.sheet.stepMsAt(slot);
    const std::string tempo =
        stepMs >= 1 ? fmt::format(", {:.0f} BPM", 60'000 / (stepMs * scene.beatRows)) : "";
    return fmt::format("{:g} ms a row{}, gain {:g}", stepMs, tempo,
                       scene.sheet.score.writtenAbove(slot + 1).gain.value_or(1));
}

}  // namespace

int beatRows(Context& context) {
    return static_cast<int>(std::clamp<std::int64_t>(parseInteger(context.remembered(kBeatKey)).value_or(4),
                                                     1, kRowCounts.back()));
}

bool followsPlaying(Context& context) {
    return context.remembered(kFollowKey) != "no";
}

void drawScoreToolbar(Context& context, Desk& desk, Rect& room) {
    Rect strip = room.cutTop(ImGui::GetFrameHeight() + px(10)).inset(px(kGap), px(5));
    drawScoreButtons(context, strip);
    choosePenInstrument(strip, desk);
    chooseNumber(strip, "Octave", desk.pen.octave, kOctaves,
                 "Of the keys from Z; those from Q are one higher. The keys - and = change it.");
    chooseNumber(strip, "Length", desk.pen.lengthRows, kRowCounts,
                 "Of typed notes, in rows. Auto takes that of the voice's nearest note.", "auto");
    chooseNumber(strip, "Move", desk.pen.step, kRowCounts,
                 "The rows that the cursor moves down after a typed note.");
    int beat = beatRows(context);
    if (chooseNumber(strip, "Beat", beat, std::span(kRowCounts).subspan(2),
                     "Rows from one band to the next, counted from each mark. The BPM goes by it."))
        context.remembered(kBeatKey) = std::to_string(beat);
}

Rect cutScoreFooter(Rect& room) {
    return room.cutBottom(room.height() > px(160) ? px(kRowHeight) : 0);
}

void drawScoreFooter(const GridScene& scene, Rect strip) {
    if (strip.height() <= 0) return;
    fillRect(strip.cutTop(1), color(Color::Border));
    strip = strip.inset(px(kPadding), 0);
    const GridSelection& selection = scene.desk.selection();
    const int rows =
        std::min(selection.last().slot + 1, scene.sheet.slotCount() - 1) - selection.first().slot;
    std::string place =
        selection.single()
            ? fmt::format("Line {}, voice {}", scene.sheet.score.slots[selection.cursor.slot].line,
                          selection.cursor.voice)
            : fmt::format("{} of {}", counted(rows, "row"),
                          counted(selection.last().voice - selection.first().voice + 1, "voice"));
    const int hidden = scene.layout.voices - (scene.layout.last.voice - scene.layout.first.voice + 1);
    if (hidden > 0) place += fmt::format("  ·  {} out of sight", counted(hidden, "voice"));
    drawText(strip.cutRight(textWidth(place, Font::Small) + px(kPadding)), place,
             {Color::TextDim, Font::Small, Align::Right});
    if (const Diagnostic* problem = problemAtCursor(scene))
        return drawText(strip, problem->message,
                        {problem->severity == Severity::Error ? Color::Error : Color::Warning, Font::Small});
    if (strip.width() > px(570)) {
        const std::string settings = settingsText(scene);
        drawText(strip.cutRight(textWidth(settings, Font::Small) + px(kPadding)), settings,
                 {Color::TextFaint, Font::Small, Align::Right});
    }
    const std::string_view hint =
        !scene.focused       ? "Click a cell, and play Z…M and Q…P as a piano's keys"
        : selection.single() ? "Z…M and Q…P are piano keys  ·  A rests  ·  Enter edits  ·  Space plays"
                             : "Ctrl+Up and Down transpose  ·  Enter edits  ·  Ctrl+L loops";
    if (textWidth(hint, Font::Small) <= strip.width()) drawText(strip, hint, {Color::TextFaint, Font::Small});
}

}  // namespace trackside::ui::compose
