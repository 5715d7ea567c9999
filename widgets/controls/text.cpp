#include "widgets/controls/text.h"

#include <algorithm>
#include <cfloat>
#include <cmath>

#include "widgets/controls/frame.h"
#include "widgets/controls/text_fitting.h"

namespace trackside::ui {
namespace {

constexpr std::string_view kEllipsis = "…";
constexpr float kTooltipWidth = 380;
constexpr float kEmptyStateWidth = 340;
/// More than fills a screen; it keeps a huge name in a file from costing every frame.
constexpr std::size_t kMaxTooltipBytes = 4000;

/// ImGui takes a null end for a text that ends in a zero.
const char* beginOf(std::string_view text) {
    return text.empty() ? "" : text.data();
}

/// ImGui would wrap after any full stop, and so inside numbers and the names of files.
void wrappedItem(std::string_view text, const TextStyle& style, float width) {
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    ImVec2 size;
    for (const std::string_view line : wrapLines(text, width, style.font)) {
        drawText(corner + ImVec2(0, size.y), line, {style.tint, style.font});
        size = {std::max(size.x, textWidth(line, style.font)), size.y + lineHeight(style.font)};
    }
    ImGui::Dummy({size.x, std::max(size.y, lineHeight(style.font))});
}

/// An item that sits on the baseline of a line of controls, as ImGui's own text does.
Rect lineItem(float width) {
    ImGui::BeginGroup();
    ImGui::TextUnformatted("");
    const Rect line = Rect::at(ImGui::GetItemRectMin(), {width, ImGui::GetTextLineHeight()});
    ImGui::SameLine(0, 0);
    ImGui::Dummy({width, 0});
    ImGui::EndGroup();
    return line;
}

}  // namespace

float textWidth(std::string_view text, Font font) {
    const char* begin = beginOf(text);
    return std::ceil(
        ui::font(font)->CalcTextSizeA(lineHeight(font), FLT_MAX, 0, begin, begin + text.size()).x);
}

std::string ellipsised(std::string_view text, float width, Font font) {
    const std::string_view line = text.substr(0, text.find('\n'));
    if (fittingBytes(line, width + 1, font) == text.size()) return std::string(text);
    const float room = width + 1 - textWidth(kEllipsis, font);
    return room <= 0 ? "" : std::string(line.substr(0, fittingBytes(line, room, font))).append(kEllipsis);
}

void drawText(ImVec2 corner, std::string_view text, const TextStyle& style) {
    if (style.align != Align::Left)
        corner.x -= textWidth(text, style.font) / (style.align == Align::Centre ? 2 : 1);
    ImGui::GetWindowDrawList()->AddText(
        font(style.font), lineHeight(style.font), {std::round(corner.x), std::round(corner.y)},
        faded(style.tint.value, ImGui::GetStyle().Alpha), beginOf(text), beginOf(text) + text.size());
}

void drawText(const Rect& within, std::string_view text, const TextStyle& style) {
    const float x = style.align == Align::Left    ? within.min.x
                    : style.align == Align::Right ? within.max.x
                                                  : within.centre().x;
    const float y = std::floor(within.centre().y - lineHeight(style.font) / 2);
    drawText(ImVec2(x, y), ellipsised(text, within.width(), style.font), style);
}

void label(std::string_view text, const TextStyle& style) {
    const float room = std::max(ImGui::GetContentRegionAvail().x, 0.0F);
    const std::string shown = ellipsised(text, room, style.font);
    const FontScope lineFont(style.font == Font::Title || style.font == Font::Code ? style.font : Font::Body);
    drawText(lineItem(style.align == Align::Left ? textWidth(shown, style.font) : room), shown, style);
    if (shown != text) tooltip(text);
}

void mono(std::string_view text, Tint tint, Align align) {
    label(text, {tint, Font::Mono, align});
}

void paragraph(std::string_view text, const TextStyle& style) {
    wrappedItem(text, style, std::max(ImGui::GetContentRegionAvail().x, px(40)));
}

void heading(std::string_view text) {
    std::string capitals(text);
    for (char& c : capitals) c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
    ImGui::Dummy({ImGui::GetContentRegionAvail().x, px(18)});
    Rect line = itemRect();
    drawText(line, capitals, {Color::TextDim, Font::Small});
    line.cutLeft(textWidth(capitals, Font::Small) + px(8));
    const float y = std::floor(line.centre().y);
    if (line.width() > 0) fillRect({{line.min.x, y}, {line.max.x, y + px(1)}}, color(Color::Grid));
}

void chip(std::string_view text, Tint tint) {
    const float width =
        std::min(textWidth(text, Font::Small) + 2 * px(kGap), ImGui::GetContentRegionAvail().x);
    const Rect body = lineItem(std::max(width, 0.0F));
    fillRect(body.inset(0, -px(1)), faded(tint.value, 0.16F), px(kRounding));
    drawText(body.inset(px(3), 0), text, {tint, Font::Small, Align::Centre});
}

void drawKeyCap(Rect& within, std::string_view keys) {
    if (keys.empty()) return;
    const Rect strip = within.cutRight(textWidth(keys, Font::Small) + 2 * px(kGap));
    const Rect cap = strip.inset(0, std::floor((strip.height() - px(18)) / 2));
    fillRect(cap, color(Color::Hover), px(kRounding));
    drawText(cap, keys, {Color::TextDim, Font::Small, Align::Centre});
    within.cutRight(px(4));
}

void emptyState(std::string_view icon, std::string_view title, std::string_view hint) {
    const Rect room = freeRect();
    auto lines = wrapLines(hint, std::min(room.width() - px(12), px(kEmptyStateWidth)), Font::Small);
    const float lineStep = lineHeight(Font::Small) + px(2);
    // In a low pane the hint stands alone, or failing that the title.
    const float hintHeight = lineStep * static_cast<float>(lines.size());
    if (hintHeight > room.height()) lines.clear();
    const bool titled = lines.empty() || hintHeight + px(kRowHeight) <= room.height();
    const float titleHeight = titled ? px(kRowHeight) : 0;
    const float textHeight = titleHeight + lineStep * static_cast<float>(lines.size());
    const float badgeHeight = room.height() >= textHeight + px(56) ? px(42) : 0;
    Rect rest = room;
    rest.cutTop(std::max(std::floor((room.height() - textHeight - badgeHeight) * 0.45F), 0.0F));
    if (badgeHeight > 0) {
        const Rect badge = rest.cutTop(badgeHeight).inset(0, px(4));
        ImGui::GetWindowDrawList()->AddCircleFilled(badge.centre(), px(17), color(Color::Hover));
        drawText(badge, icon, {Color::TextDim, Font::Body, Align::Centre});
    }
    if (titled) drawText(rest.cutTop(titleHeight), title, {Color::TextDim, Font::Bold, Align::Centre});
    for (const std::string_view line : lines)
        drawText(rest.cutTop(lineStep), line, {Color::TextFaint, Font::Small, Align::Centre});
    ImGui::Dummy({0, rest.min.y - room.min.y});
}

bool tooltipWanted() {
    return ImGui::IsItemHovered(ImGuiHoveredFlags_AllowWhenDisabled) && pointerRests();
}

void tooltip(std::string_view text) {
    tooltip({}, text);
}

void tooltip(std::string_view title, std::string_view text, std::string_view keys) {
    if (tooltipWanted()) showTooltip(title, text, keys);
}

void showTooltip(std::string_view title, std::string_view text, std::string_view keys) {
    if (title.empty() && text.empty()) return;
    ImGui::PushStyleVar(ImGuiStyleVar_Alpha, 1);
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, px(kPadding, 7));
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, px(kPadding, 3));
    ImGui::BeginTooltip();
    if (ImGui::IsWindowAppearing()) requestFrame();  // it is measured unseen first
    if (!title.empty())
        wrappedItem(title.substr(0, kMaxTooltipBytes), {Color::Text, Font::Bold}, px(kTooltipWidth));
    if (!keys.empty()) {
        ImGui::SameLine();
        ImGui::Dummy({textWidth(keys, Font::Small) + 2 * px(kGap), lineHeight()});
        Rect room = itemRect();
        drawKeyCap(room, keys);
    }
    if (!text.empty())
        wrappedItem(text.substr(0, kMaxTooltipBytes), {title.empty() ? Color::Text : Color::TextDim},
                    px(kTooltipWidth));
    ImGui::EndTooltip();
    ImGui::PopStyleVar(3);
}

}  // namespace trackside::ui
