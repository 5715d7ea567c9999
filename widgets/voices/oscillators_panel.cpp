#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/base/strings.h"
#include "core/machine/machine.h"
#include "widgets/controls/fields.h"
#include "widgets/controls/frame.h"
#include "widgets/controls/imgui_version.h"
#include "widgets/controls/menus.h"
#include "widgets/shell/context.h"
#include "widgets/voices/columns.h"
#include "widgets/voices/oscillator_text.h"
#include "widgets/voices/panels.h"
#include "widgets/voices/plots.h"
#include "widgets/voices/voice_access.h"

namespace trackside::ui {
namespace {

struct OscillatorColumn {
    ColumnSpec spec;
    const RegisterField* field = nullptr;
    std::string (*text)(const Machine&, int oscillator) = nullptr;
};

const std::vector<OscillatorColumn>& oscillatorColumns() {
    static const std::vector<OscillatorColumn> columns{
        {{"Osc", "The oscillator's number.", 26, Align::Right},
         nullptr,
         [](const Machine&, int n) { return std::to_string(n); }},
        {{"Gen", "Its generator, and whether it is A or B of the pair. Oscillator 30 times the envelopes.",
          36, Align::Right},
         nullptr,
         [](const Machine&, int n) { return roleText(n); }},
        {{"Run", "Running (triangle) or halted (square).", 26, Align::Centre}, &kHaltField},
        {{"Freq", "The frequency register: what the accumulator gains in each of 26,320 frames a second.", 42,
          Align::Right},
         &kFrequencyField},
        {{"Hz", "The pitch in hertz. For a recording or a stream, thousands of bytes a second.", 42,
          Align::Right},
         nullptr,
         hertzText},
        {{"Note", "The nearest key, and the cents above or below it.", 46, Align::Right, 0, 3},
         nullptr,
         noteText},
        {{"Vol", "Volume, 0 to 255, linear.", 26, Align::Right}, &kVolumeField},
        {{"Mode",
          "Free: loops. Once: halts at the table's end. Sync: restarts its partner, or modulates the next "
          "oscillator's volume. Swap: halts, and starts its partner.",
          36, Align::Right},
         &kModeField},
        {{"Ch", "The output channel. Odd ones are left, even ones right.", 22, Align::Right, 0, 5},
         &kChannelField},
        {{"Page", "The high byte of the table's address in wave RAM.", 32, Align::Right, 0, 2},
         &kPointerField},
        {{"Size", "The table's size in bytes.", 28, Align::Right, 0, 2}, &kSizeField},
        {{"Res", "Resolution, 0 to 7. Each step halves the pitch that a frequency gives.", 24, Align::Right,
          0, 4},
         &kResolutionField},
        {{"Acc", "The accumulator, in hex: the phase within the table.", 48, Align::Right, 0, 4},
         nullptr,
         [](const Machine& machine, int n) {
             return fmt::format("{:06X}", machine.synth.chip().oscillator(n).accumulator);
         }},
        {{"IRQ", "Whether the end of the table asks for an interrupt; ! while a request waits.", 28,
          Align::Centre, 0, 4},
         &kInterruptEnableField},
        {{"Wave", "The table, with the read position.", 60, Align::Centre, 1}},
    };
    return columns;
}

void writeField(Context& context, int oscillator, const RegisterField& field, int value) {
    const int mask = ((1 << field.bits) - 1) << field.shift;
    for (int byte = 0; 8 * byte < field.bits; ++byte) {
        const auto address =
            static_cast<std::uint8_t>(field.base + byte * doc::kOscillatorCount + oscillator);
        const int kept = machineOf(context).synth.chip().peek(address) & ~(mask >> 8 * byte);
        sendInput(context, input::WriteChipRegister{
                               address, static_cast<std::uint8_t>(kept | value << field.shift >> 8 * byte)});
    }
}

/// Decimal, or hex after `$` or `0x`.
std::optional<int> parseFieldValue(std::string_view text, const RegisterField& field) {
    text = trim(text);
    const std::optional<std::int64_t> value =
        parseInteger(text.starts_with('$') ? "0x" + std::string(text.substr(1)) : std::string(text));
    if (!value || *value < 0 || *value >= 1 << field.bits) return std::nullopt;
    return static_cast<int>(*value);
}

/// A bit is flipped, a few bits are chosen from a menu, and a byte or more is typed.
void editField(Context& context, int oscillator, const RegisterField& field, const Touch& touch) {
    const int value = field.read(machineOf(context).synth.chip(), oscillator);
    if (field.bits == 1) {
        if (touch.clicked) writeField(context, oscillator, field, 1 - value);
        return;
    }
    const Popup popup(field.name, touch.clicked, ImVec2(touch.rect.min.x, touch.rect.max.y));
    if (!popup) return;
    if (field.bits < 8) {
        for (int choice = 0; choice < 1 << field.bits; ++choice) {
            if (menuItem(field.format(choice), {.checked = choice == value}))
                writeField(context, oscillator, field, choice);
        }
        return;
    }
    const std::optional<std::string> typed =
        valueField(field.name, field.format(value),
                   {.width = px(130), .font = Font::Mono, .focus = touch.clicked, .selectAll = true});
    if (!typed) return;
    ImGui::CloseCurrentPopup();
    if (const std::optional<int> parsed = parseFieldValue(*typed, field))
        return writeField(context, oscillator, field, *parsed);
    context.notify(
        fmt::format("{} takes a number from 0 to {}; hex begins with $", field.name, (1 << field.bits) - 1),
        Notice::Kind::Warning);
}

void drawWaveTable(const Rect& cell, const doc::Chip& chip, int n, ImU32 hue, bool inUse) {
    const doc::Oscillator& oscillator = chip.oscillator(n);
    Rect plot = cell.inset(0, px(1));
    plot.cutLeft(px(4));
    fillRect(plot, color(Color::Field), px(2));
    if (!inUse) return;
    drawWaveBytes(plot.inset(px(2), px(1)),
                  std::span(chip.ram()).subspan(oscillator.tableStart(), oscillator.tableSize()),
                  faded(hue, oscillator.halted() ? 0.35F : 1));
    const float along = static_cast<float>(oscillator.address() - oscillator.tableStart()) /
                        static_cast<float>(oscillator.tableSize());
    const float x = std::round(plot.min.x + px(2) + along * (plot.width() - px(4)));
    fillRect({{x, plot.min.y}, {x + px(1), plot.max.y}},
             color(Color::Current, oscillator.halted() ? 0.3F : 1));
}

void drawOscillatorCell(Context& context, int n, const OscillatorColumn& column, const Rect& cell,
                        ImU32 ink) {
    const Machine& machine = machineOf(context);
    const bool editable = column.field != nullptr && isPaused(context);
    const Touch touch = touchArea(fmt::format("{} {}", column.spec.title, n), cell);
    if (editable && touch.hovered) fillRect(cell.inset(-px(2), 0), color(Color::Pressed), px(2));
    if (touch.clicked && n < synth::kTimerOscillator) context.selection().generator = n / 2;

    std::string text = column.field  ? column.field->format(column.field->read(machine.synth.chip(), n))
                       : column.text ? column.text(machine, n)
                                     : "";
    if (column.field == &kInterruptEnableField && machine.synth.chip().oscillator(n).pending) text += '!';
    drawText(cell.inset(-px(1), 0), text, {ink, Font::MonoSmall, column.spec.align});
    if (tooltipWanted()) {
        const char* advice = !column.field ? ""
                             : editable    ? "\nClick to change it."
                                           : "\nPause to change it.";
        showTooltip(column.field ? column.field->name : column.spec.title,
                    std::string(column.spec.tip) + advice);
    }
    const IdScope id(n);
    if (editable) editField(context, n, *column.field, touch);
}

void drawOscillatorPair(Context& context, int pair, Rect rect, const ColumnLayout& layout) {
    const Machine& machine = machineOf(context);
    const bool busy = pair < synth::kGeneratorCount && machine.voices[pair].note != 0;
    const ImU32 hue = busy ? hueOfVoice(machine.voices[pair]) : color(Color::TextDim);
    if (pair % 2 == 1) fillRect(rect, color(Color::Band));
    if (context.selection().generator == pair) fillRect(rect, color(Color::Selection));
    if (busy) fillRect(Rect(rect).cutLeft(px(3)).inset(0, px(2)), hue, px(1));

    const float rowHeight = rect.height() / 2;
    for (const int n : {2 * pair, 2 * pair + 1}) {
        const Rect row = rect.cutTop(rowHeight);
        const bool halted = machine.synth.chip().oscillator(n).halted();
        for (std::size_t i = 0; i < oscillatorColumns().size(); ++i) {
            const std::optional<Rect> cell = layout.cell(i, row);
            if (!cell) continue;
            const OscillatorColumn& column = oscillatorColumns()[i];
            const ImU32 ink = halted                        ? color(Color::TextFaint)
                              : column.field == &kHaltField ? hue
                                                            : color(i < 2 ? Color::TextDim : Color::Text);
            if (!column.field && !column.text)
                drawWaveTable(*cell, machine.synth.chip(), n, hue, busy || !halted);
            drawOscillatorCell(context, n, column, *cell, ink);
        }
    }
}

class OscillatorsPanel final : public Panel {
public:
    void draw(Context& context) override {
        constexpr int kPairs = doc::kOscillatorCount / 2;
        Rect room = freeRect();
        const Rect head = room.cutTop(px(kRowHeight));
        const float pairHeight = 2 * std::clamp(std::floor(room.height() / doc::kOscillatorCount),
                                                lineHeight(Font::MonoSmall), px(30));
        std::vector<ColumnSpec> specs;
        for (const OscillatorColumn& column : oscillatorColumns()) specs.push_back(column.spec);
        const bool scrolls = kPairs * pairHeight > room.height();
        const ColumnLayout layout(specs, room.min.x,
                                  room.max.x - (scrolls ? ImGui::GetStyle().ScrollbarSize : 0), px(4));
        layout.drawHead(head);

        ImGui::SetCursorScreenPos(room.min);
        if (beginRegion("rows")) {
            const Rect all = Rect::at(ImGui::GetCursorScreenPos(), {room.width(), kPairs * pairHeight});
            Rect rest = all;
            for (int pair = 0; pair < kPairs; ++pair) {
                const Rect rect = rest.cutTop(pairHeight);
                if (ImGui::IsRectVisible(rect.min, rect.max)) drawOscillatorPair(context, pair, rect, layout);
            }
            reserve(all);
        }
        ImGui::EndChild();
    }
};

}  // namespace

std::unique_ptr<Panel> makeOscillatorsPanel() {
    return std::make_unique<OscillatorsPanel>();
}

}  // namespace trackside::ui
