#include "widgets/controls/table.h"

#include <algorithm>
#include <utility>

#include "widgets/controls/frame.h"
#include "widgets/controls/imgui_version.h"

namespace trackside::ui {
namespace {

float tableRowHeight() {
    return lineHeight() + 2 * ImGui::GetStyle().CellPadding.y;
}

void drawHead(const std::vector<Column>& columns) {
    ImGui::TableNextRow(ImGuiTableRowFlags_Headers);
    for (const Column& column : columns) {
        ImGui::TableNextColumn();
        label(column.title, {Color::TextFaint, Font::Small, column.align});
        if (!column.tip.empty()) tooltip(column.title, column.tip);
    }
}

}  // namespace

Table::Table(std::string_view name, const std::vector<Column>& columns, float height) {
    const bool scrolls = height != kFitRows;
    const ImGuiTableFlags flags = ImGuiTableFlags_RowBg | ImGuiTableFlags_PadOuterX |
                                  ImGuiTableFlags_NoSavedSettings | (scrolls ? ImGuiTableFlags_ScrollY : 0);
    const std::string id = std::to_string(hashOf(asBytes(name)));
    visible_ =
        ImGui::BeginTable(id.c_str(), static_cast<int>(columns.size()), flags, {0, scrolls ? height : 0});
    if (!visible_) return;
    for (const Column& column : columns) {
        const bool fixed = column.width > 0;
        ImGui::TableSetupColumn("",
                                fixed ? ImGuiTableColumnFlags_WidthFixed : ImGuiTableColumnFlags_WidthStretch,
                                fixed ? px(column.width) : column.share);
        hasHead_ |= !column.title.empty();
    }
    if (!hasHead_) return;
    ImGui::TableSetupScrollFreeze(0, 1);
    drawHead(columns);
}

Table::~Table() {
    leaveRow();
    if (visible_) ImGui::EndTable();
}

void Table::leaveRow() {
    if (std::exchange(inRow_, false)) ImGui::PopID();
}

RowResult Table::row(int id, bool selected) {
    leaveRow();
    ImGui::TableNextRow();
    ImGui::TableNextColumn();
    ImGui::PushID(id);
    inRow_ = true;
    const ImVec2 start = ImGui::GetCursorScreenPos();
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, ImGui::GetStyle().CellPadding * 2);
    ImGui::PushStyleColor(ImGuiCol_HeaderHovered, color(selected ? Color::Selection : Color::Hover));
    RowResult result;
    result.clicked = selectableRow(selected);
    ImGui::PopStyleColor();
    ImGui::PopStyleVar();
    result.hovered = ImGui::IsItemHovered();
    result.doubleClicked = result.hovered && ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left);
    ImGui::SetCursorScreenPos(start);
    return result;
}

void Table::cell() {
    ImGui::TableNextColumn();
}

void Table::visibleRows(int count, const std::function<void(int)>& drawRow) {
    ImGuiListClipper clipper;
    clipper.Begin(count);
    while (clipper.Step()) {
        for (int index = clipper.DisplayStart; index < clipper.DisplayEnd; ++index) drawRow(index);
    }
}

void Table::reveal(int index) const {
    const float top = tableRowHeight() * static_cast<float>(index);
    const float room = ImGui::GetWindowHeight() - tableRowHeight() * (hasHead_ ? 2.0F : 1.0F);
    ImGui::SetScrollY(std::min(std::max(ImGui::GetScrollY(), top - room), top));
    requestFrame();
}

}  // namespace trackside::ui
