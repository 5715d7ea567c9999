#include <fmt/core.h>

#include "core/assembler/instruction_text.h"
#include "debugger/base/call_stack.h"
#include "debugger/view.h"
#include "widgets/controls/table.h"
#include "widgets/debug/panels.h"
#include "widgets/debug/parts.h"
#include "widgets/debug/player_facts.h"
#include "widgets/shell/context.h"
#include "widgets/shell/debugger_calls.h"
#include "widgets/theme/icons.h"

namespace trackside::ui {
namespace {

/// One line of the panel. Its text is made only if it is in sight, as a deep stack has thousands.
struct StackLine {
    enum class Kind { Heading, Remark, Present, Caller, Marker, Return, Saved };

    Kind kind;
    std::string_view text;
    Address address = kNoAddress;  ///< where a click goes
    const StackFrame* frame = nullptr;
    const SavedValue* saved = nullptr;
};

std::vector<StackLine> stackLines(const Player& player, const std::vector<CallFrame>& calls) {
    using Kind = StackLine::Kind;
    std::vector<StackLine> lines{{Kind::Heading, "Call stack"}};
    for (const CallFrame& call : calls)
        lines.push_back({&call == calls.data() ? Kind::Present : Kind::Caller, call.routine, call.address});
    lines.push_back({Kind::Heading, "Data stack, from the top"});
    if (player.stack.empty()) lines.push_back({Kind::Remark, "No call or push is open"});
    for (auto frame = player.stack.rbegin(); frame != player.stack.rend(); ++frame) {
        const bool isCall = frame->marker == StackFrame::Marker::Call;
        lines.push_back({Kind::Marker, isCall ? "call" : "push", frame->pushedAt, &*frame});
        if (isCall) lines.push_back({Kind::Return, "", frame->returnAddress});
        for (const SavedValue& saved : frame->saved)
            lines.push_back({Kind::Saved, "", kNoAddress, &*frame, &saved});
    }
    return lines;
}

/// What belongs to a frame hangs on a line below its marker.
void indentInFrame() {
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    const float padding = ImGui::GetStyle().CellPadding.y;
    fillRect(Rect::at(corner + ImVec2(px(6), -padding), {px(1), lineHeight() + 2 * padding}),
             color(Color::Border));
    ImGui::SetCursorScreenPos(corner + px(18, 0));
}

void drawRoutine(const Program& program, const StackLine& line) {
    const bool present = line.kind == StackLine::Kind::Present;
    if (line.address != kNoAddress && tooltipWanted())
        showTooltip(
            assembler::formatInstruction(program, line.address),
            fmt::format("{}, at address {}. Click to go to its line.",
                        present ? "Where the player stands" : "A call that is still open", line.address));
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    if (present)
        drawText(Rect::at(corner, {px(18), lineHeight()}), icon::kRight, {Color::Current, Font::Small});
    ImGui::SetCursorScreenPos(corner + px(18, 0));
    const float room = ImGui::GetContentRegionAvail().x - px(kGap) - textWidth(":0000", Font::MonoSmall);
    mono(ellipsised(line.text, room, Font::Mono), present ? Color::Text : Color::TextDim);
}

void drawMarker(const Program& program, const StackLine& line) {
    const bool isCall = line.frame->marker == StackFrame::Marker::Call;
    if (tooltipWanted()) {
        showTooltip(
            assembler::formatInstruction(program, line.address),
            fmt::format(
                "The marker of a frame, which {} closes. Bit n of its mask says that register n was saved.",
                isCall ? "return" : "pop"));
    }
    chip(line.text, isCall ? Color::Keyword : Color::Directive);
    ImGui::SameLine();
    label(fmt::format("mask 0x{:X}", line.frame->mask), {Color::TextDim, Font::MonoSmall});
}

void drawSaved(const View& view, const SavedValue& saved) {
    const std::string name = hit::nameOf(view.program().dialect, saved.from.id);
    const bool foreign = saved.from.player != 0 && saved.from.player != view.selected;
    if (tooltipWanted()) {
        showTooltip(foreign ? fmt::format("{} of {}", name, playerTitle(view, saved.from.player)) : name,
                    fmt::format("It gets {} ({}) back when the frame is closed. Now it holds {}.",
                                saved.value, hexText(saved.value), view.machine->value(saved.from)));
    }
    indentInFrame();
    mono(foreign ? fmt::format("{} of #{}", name, saved.from.player) : name, Color::Register);
    ImGui::SameLine();
    mono(std::to_string(saved.value), Color::Text, Align::Right);
}

void drawStackLine(Context& context, Table& table, int index, const StackLine& line) {
    const Program& program = context.view().program();
    if (table.row(index).clicked && line.address != kNoAddress)
        goToSource(context, program.debug.placeOf(line.address));
    switch (line.kind) {
        case StackLine::Kind::Heading:
            ImGui::TableSetBgColor(ImGuiTableBgTarget_RowBg0, color(Color::Raised, 0.5F));
            return label(line.text, {Color::TextDim, Font::Small});
        case StackLine::Kind::Remark: return label(line.text, {Color::TextFaint, Font::Small});
        case StackLine::Kind::Saved: return drawSaved(context.view(), *line.saved);
        case StackLine::Kind::Present:
        case StackLine::Kind::Caller: drawRoutine(program, line); break;
        case StackLine::Kind::Marker: drawMarker(program, line); break;
        case StackLine::Kind::Return:
            tooltip("Return address", "Where the player goes on after return. Click to go to its line.");
            indentInFrame();
            label(fmt::format("returns to *{}", line.address), {Color::TextDim, Font::MonoSmall});
            break;
    }
    ImGui::SameLine();
    placeLabel(placeText(context, program, line.address));
}

class StackPanel : public Panel {
public:
    void draw(Context& context) override {
        const Player* player = context.view().selectedPlayer();
        if (player == nullptr) return askForAPlayer(icon::kStack, "calls and saved values");
        const std::vector<CallFrame> calls = callStackOf(*context.view().machine, *player);
        const std::vector<StackLine> lines = stackLines(*player, calls);
        if (Table table{"Stack", {Column{}}}) {
            table.visibleRows(static_cast<int>(lines.size()),
                              [&](int index) { drawStackLine(context, table, index, lines[index]); });
        }
    }
};

}  // namespace

std::unique_ptr<Panel> makeStackPanel() {
    return std::make_unique<StackPanel>();
}

}  // namespace trackside::ui
