#include "widgets/debug/parts.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/program/source_names.h"
#include "widgets/controls/imgui_version.h"
#include "widgets/controls/text_fitting.h"
#include "widgets/shell/context.h"
#include "widgets/text/document_set.h"

namespace trackside::ui {
namespace {

constexpr float kBarPadding = 4;

}  // namespace

std::string placeText(const Context& context, const Place& built) {
    if (built.line == 0) return "";
    const editor::Document* document = context.documents().find(built.file);
    return fmt::format(
        "{}:{}", shortName(context.view().program().debug, built.file),
        document != nullptr ? context.documents().editedLine(*document, built.line) : built.line);
}

std::string placeText(const Context& context, const Program& program, Address address) {
    if (address == kNoAddress) return "";
    const Place place = program.debug.placeOf(address);
    return place.line != 0 ? placeText(context, place) : fmt::format("*{}", address);
}

std::string_view lineOfPlace(std::string_view place) {
    const std::size_t colon = place.rfind(':');
    return colon == std::string_view::npos ? place : place.substr(colon);
}

void placeLabel(std::string_view place, Tint tint) {
    const Rect cell = cellLine();
    drawText(cell, firstThatFits({place, lineOfPlace(place)}, cell.width(), Font::MonoSmall),
             {tint, Font::MonoSmall, Align::Right});
}

Rect cellLine() {
    ImGui::Dummy({std::max(ImGui::GetContentRegionAvail().x, 0.0F), lineHeight()});
    return itemRect();
}

std::string hexText(std::int32_t value) {
    return fmt::format("0x{:X}", static_cast<std::uint32_t>(value));
}

void markRow(Color tint) {
    ImGui::TableSetBgColor(ImGuiTableBgTarget_RowBg1, color(tint, 0.11F));
    fillRect(itemRect().cutLeft(px(2)), color(tint));
}

Popup rowMenu(std::string_view name) {
    return {name, ImGui::IsMouseReleased(ImGuiMouseButton_Right) &&
                      itemRect().contains(ImGui::GetMousePos()) &&
                      ImGui::IsWindowHovered(ImGuiHoveredFlags_AllowWhenBlockedByPopup |
                                             ImGuiHoveredFlags_AllowWhenBlockedByActiveItem)};
}

PanelBar::PanelBar() {
    beginRegion("bar", {0, height()}, px(kGap, kBarPadding),
                ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse);
}

PanelBar::~PanelBar() {
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, ImVec2());
    ImGui::EndChild();
    ImGui::PopStyleVar();
}

float PanelBar::height() {
    return ImGui::GetFrameHeight() + 2 * px(kBarPadding);
}

void askForAPlayer(std::string_view icon, std::string_view what) {
    emptyState(icon, "No player is selected",
               fmt::format("Press F10 to start a track and step through it. Its {} will show here.", what));
}

}  // namespace trackside::ui
