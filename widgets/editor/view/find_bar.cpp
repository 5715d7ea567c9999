#include "widgets/editor/view/find_bar.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "widgets/controls/buttons.h"
#include "widgets/controls/fields.h"
#include "widgets/controls/imgui_version.h"
#include "widgets/theme/icons.h"

namespace trackside::editor {
namespace {

constexpr float kFindControlsWidth = 270;
constexpr float kWidestFindField = 340;
constexpr float kNarrowestFindField = 70;

}  // namespace

void FindBar::open(const Document& document, bool withReplace) {
    const Range selected = document.selection().range();
    if (!selected.empty() && selected.begin.line == selected.end.line)
        query_.text = document.buffer().text(selected);
    open_ = takesKeyboard_ = true;
    replacing_ = withReplace && !document.readOnly();
    ui::leaveTextField();
}

void FindBar::step(Document& document, Direction direction) {
    if (query_.text.empty()) return open(document, false);
    selectNextMatch(document, query_, direction);
}

void FindBar::draw(Document& document, ui::Rect& room) {
    if (!open_) return;
    if (std::exchange(hadKeyboard_, false) && ui::escapePressed()) return close();
    const float rows = replacing_ ? 2 : 1;
    const ImVec2 padding = ui::px(ui::kGap, 4);
    const float height = rows * ImGui::GetFrameHeight() + (rows + 1) * padding.y;
    ui::Rect strip = room.cutTop(height);
    ImGui::SetCursorScreenPos(strip.min);
    fillRect(strip.cutBottom(ui::px(1)), color(ui::Color::Border));
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, ui::px(4, 4));
    if (ui::beginRegion("find", {0, height}, padding, ImGuiWindowFlags_NoScrollbar)) {
        const float fieldWidth = std::clamp(strip.width() - ui::px(kFindControlsWidth),
                                            ui::px(kNarrowestFindField), ui::px(kWidestFindField));
        drawFindRow(document, fieldWidth);
        if (replacing_) drawReplaceRow(document, fieldWidth);
    }
    ImGui::EndChild();
    ImGui::PopStyleVar();
}

void FindBar::drawFindRow(Document& document, float fieldWidth) {
    const Query before = query_;
    const ui::FieldResult field = ui::textField("Find", query_.text,
                                                {.hint = "Find",
                                                 .icon = ui::icon::kSearch,
                                                 .width = fieldWidth,
                                                 .font = ui::Font::Mono,
                                                 .focus = std::exchange(takesKeyboard_, false),
                                                 .selectAll = true,
                                                 .keepFocus = true});
    hadKeyboard_ |= field.active || field.submitted;
    ImGui::SameLine();
    if (ui::iconButton("Aa", "Match case", {.on = query_.matchCase})) query_.matchCase = !query_.matchCase;
    ImGui::SameLine();
    if (ui::iconButton("W", "Whole words only", {.on = query_.wholeWord}))
        query_.wholeWord = !query_.wholeWord;
    if (query_ != before) {
        document.setCursor(document.selection().range().begin);
        selectNextMatch(document, query_, Direction::Forward);
    }
    const bool shift = ImGui::GetIO().KeyShift;
    ImGui::SameLine();
    if (ui::iconButton(ui::icon::kUp, "Previous match", {.keys = "Shift+Enter"}) ||
        (field.submitted && shift) || field.arrow < 0) {
        selectNextMatch(document, query_, Direction::Backward);
    }
    ImGui::SameLine();
    if (ui::iconButton(ui::icon::kDown, "Next match", {.keys = "Enter"}) || (field.submitted && !shift) ||
        field.arrow > 0) {
        selectNextMatch(document, query_, Direction::Forward);
    }
    ImGui::SameLine();
    ui::Rect rest = ui::freeRect().cutTop(ImGui::GetFrameHeight());
    rest.cutRight(ImGui::GetFrameHeight());
    const std::string count = tally(document);
    drawText(rest.inset(ui::px(4), 0), count,
             {matches_.empty() ? ui::Color::Warning : ui::Color::TextDim, ui::Font::Small});
    ImGui::SetCursorScreenPos({rest.max.x, rest.min.y});
    if (ui::iconButton(ui::icon::kClose, "Close find", {.keys = "Esc"})) close();
}

void FindBar::drawReplaceRow(Document& document, float fieldWidth) {
    const ui::FieldResult field = ui::textField("Replace with", replacement_,
                                                {.hint = "New text",
                                                 .icon = ui::icon::kEdit,
                                                 .width = fieldWidth,
                                                 .font = ui::Font::Mono,
                                                 .selectAll = true,
                                                 .keepFocus = true});
    hadKeyboard_ |= field.active || field.submitted;
    ImGui::SameLine();
    if (ui::button("Replace", {.enabled = !matches_.empty()}) || field.submitted)
        replaceMatch(document, query_, replacement_);
    ImGui::SameLine();
    if (ui::button("Replace all", {.enabled = !matches_.empty()})) replaceAll(document, query_, replacement_);
}

std::string FindBar::tally(const Document& document) {
    if (matchedQuery_ != query_ || matchedVersion_ != document.version()) {
        matches_ = findAll(document.buffer(), query_);
        matchedQuery_ = query_;
        matchedVersion_ = document.version();
    }
    if (matches_.empty()) return query_.text.empty() ? "" : "No match";
    const Range selected = document.selection().range();
    const auto found = std::ranges::lower_bound(matches_, selected.begin, {}, &Range::begin);
    if (found == matches_.end() || *found != selected) return fmt::format("{} found", matches_.size());
    return fmt::format("{} of {}", found - matches_.begin() + 1, matches_.size());
}

}  // namespace trackside::editor
