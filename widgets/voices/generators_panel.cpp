#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "debugger/view.h"
#include "widgets/controls/buttons.h"
#include "widgets/controls/frame.h"
#include "widgets/controls/gauges.h"
#include "widgets/controls/imgui_version.h"
#include "widgets/shell/context.h"
#include "widgets/theme/icons.h"
#include "widgets/voices/generator_strip.h"
#include "widgets/voices/panels.h"
#include "widgets/voices/priority_history.h"
#include "widgets/voices/voice_access.h"

namespace trackside::ui {
namespace {

constexpr float kLeastStripHeight = 19;
constexpr float kTallestStrip = 120;
constexpr float kLeastTableWidth = 340;
constexpr float kLeastHeightWithToolbar = 150;
/// Room for a number, a short name and a priority. Where fifteen such cards do not fit, they scroll.
constexpr float kLeastCardWidth = 100;

int busyGenerators(const Machine& machine) {
    return static_cast<int>(std::count_if(machine.voices.begin(), machine.voices.end(),
                                          [](const Voice& voice) { return voice.note != 0; }));
}

/// Those that are switched off are left out, unless they still sound.
int shownGenerators(const Machine& machine) {
    int count = synth::kGeneratorCount;
    while (count > machine.synth.usableGenerators() && machine.voices[count - 1].note == 0) --count;
    return count;
}

void setChipOnly(const Context& context, bool chipOnly) {
    changeListening(context, [chipOnly](Listening& listening) { listening.chipOnly = chipOnly; });
}

void drawGeneratorToolbar(Context& context, const Rect& bar) {
    const View& view = context.view();
    const synth::Synthesizer& synth = view.machine->synth;
    Rect room = bar.inset(px(kPadding), (bar.height() - ImGui::GetFrameHeight()) / 2);
    const std::vector<Segment> outputs{{"Clean", "Samples at full resolution; instruments from the chip."},
                                       {"Chip", "Only what the chip plays: 8 bits at 26,320 Hz."}};
    ImGui::SetCursorScreenPos(room.cutRight(segmentedWidth(outputs)).min);
    if (int output = view.listening.chipOnly ? 1 : 0; segmented("Output", output, outputs))
        setChipOnly(context, output == 1);
    room.cutRight(px(kGap));

    if (view.listening.mutedGenerators.any() || view.listening.soloGenerators.any()) {
        ImGui::SetCursorScreenPos(room.cutRight(ImGui::GetFrameHeight()).min);
        if (iconButton(icon::kVolume, "Hear all generators",
                       {.tip = "Clears every mute and solo.", .on = true, .tint = Color::Warning})) {
            changeListening(context, [](Listening& listening) {
                listening.mutedGenerators = listening.soloGenerators = {};
            });
        }
    }
    drawText(room.cutLeft(textWidth("Usable") + px(2)), "Usable", {Color::TextDim});
    const synth::ProfileInfo& profile = infoOf(synth.profile());
    const Rect track = room.cutLeft(std::min(px(150), room.width() - px(kGap)));
    ImGui::SetCursorScreenPos(track.min);
    int usable = synth.usableGenerators();
    if (slider("Usable generators", usable,
               {.min = 1,
                .max = profile.generators,
                .rest = profile.generators,
                .tip = "Lower it to provoke stealing.",
                .size = track.width()})) {
        sendInput(context,
                  input::SetUsableGenerators{usable == profile.generators ? synth::kGeneratorCount : usable});
    }
    const std::string rules = fmt::format("{}, {:.0f} updates a second", profile.title, synth.updateRate());
    if (textWidth(rules, Font::Small) + px(2 * kPadding) >= room.width()) return;
    drawText(touchArea("Profile", room).rect, rules, {Color::TextFaint, Font::Small, Align::Centre});
    tooltip("The Note Synthesizer's rules",
            "Which version of the synthesizer the bank asks for, and how often that moves the envelopes.");
}

void drawGeneratorTable(Context& context, const PriorityHistory& history, Rect room) {
    const ColumnLayout layout(GeneratorStrip::columns(), room.min.x, room.max.x, px(kGap));
    layout.drawHead(room.cutTop(px(kRowHeight)));
    const int count = shownGenerators(machineOf(context));
    const bool all = count == synth::kGeneratorCount;
    const float shared = (room.height() - (all ? 0 : px(kRowHeight))) / static_cast<float>(count);
    const float height = all ? shared : std::min(shared, px(kTallestStrip));
    const auto edge = [&](int row) { return std::round(room.min.y + height * static_cast<float>(row)); };
    if (!all) {
        drawText(Rect::at({room.min.x, edge(count)}, {room.width(), px(kRowHeight)}),
                 fmt::format("{} of the {} generators switched off", synth::kGeneratorCount - count,
                             synth::kGeneratorCount),
                 {Color::TextFaint, Font::Small, Align::Centre});
    }
    for (int g = 0; g < count; ++g) {
        GeneratorStrip(context, history, g)
            .drawRow({{room.min.x, edge(g)}, {room.max.x, edge(g + 1)}}, layout);
    }
}

/// The number of columns that makes the cards most nearly three times as wide as high.
int cardColumns(const Rect& room) {
    const auto misfit = [&](int columns) {
        const int rows = (synth::kGeneratorCount + columns - 1) / columns;
        return std::abs(std::log(room.width() * static_cast<float>(rows) /
                                 (3 * room.height() * static_cast<float>(columns))));
    };
    constexpr std::array kChoices{2, 3, 4, 5, 8};
    return *std::min_element(kChoices.begin(), kChoices.end(),
                             [&](int a, int b) { return misfit(a) < misfit(b); });
}

void drawGeneratorCards(Context& context, const PriorityHistory& history, Rect room) {
    const int columns =
        std::clamp(static_cast<int>(room.width() / px(kLeastCardWidth)), 1, cardColumns(room));
    const int rows = (synth::kGeneratorCount + columns - 1) / columns;
    const float height = std::max(room.height(), px(kLeastStripHeight) * static_cast<float>(rows));
    ImGui::SetCursorScreenPos(room.min);
    if (!beginRegion("cards", room.size())) return ImGui::EndChild();
    ImGui::Dummy({freeRect().width(), height});
    room = itemRect();
    const ImVec2 size(std::floor(room.width() / static_cast<float>(columns)),
                      std::floor(room.height() / static_cast<float>(rows)));
    for (int g = 0; g < synth::kGeneratorCount; ++g) {
        const std::div_t spot = std::div(g, columns);
        const ImVec2 corner =
            room.min + ImVec2(size.x * static_cast<float>(spot.rem), size.y * static_cast<float>(spot.quot));
        GeneratorStrip(context, history, g).drawCard(Rect::at(corner, size).inset(px(2), px(2)));
    }
    ImGui::EndChild();
}

class GeneratorsPanel final : public Panel {
public:
    void update(Context& context) override {
        const bool played = !context.view().timeline.notes.empty();
        if (std::exchange(hadPlayed_, played) && !played) context.selection().generator.reset();
    }

    void draw(Context& context) override {
        const PriorityHistory history(context.view());
        Rect room = freeRect();
        if (room.height() >= px(kLeastHeightWithToolbar))
            drawGeneratorToolbar(context, room.cutTop(px(kControlHeight + 2 * kGap)));
        if (room.width() >= px(kLeastTableWidth) &&
            room.height() >= px(kRowHeight + synth::kGeneratorCount * kLeastStripHeight)) {
            drawGeneratorTable(context, history, room);
        } else {
            drawGeneratorCards(context, history, room.inset(px(4), px(3)));
        }
    }

    std::string badge(Context& context) override {
        const int busy = busyGenerators(machineOf(context));
        return busy == 0 ? "" : std::to_string(busy);
    }

    void addCommands(Commands& commands) override {
        commands.add(
            {.id = "voices.chip_only",
             .title = "Hear only the chip",
             .menu = Menu::Run,
             .group = 9,
             .icon = icon::kChip,
             .help = "Plays samples as the DOC does, rather than at full resolution.",
             .run = [](Context& context) { setChipOnly(context, !context.view().listening.chipOnly); },
             .checked = [](Context& context) { return context.view().listening.chipOnly; }});
    }

private:
    bool hadPlayed_ = false;
};

}  // namespace

std::unique_ptr<Panel> makeGeneratorsPanel() {
    return std::make_unique<GeneratorsPanel>();
}

}  // namespace trackside::ui
