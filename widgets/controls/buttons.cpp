#include "widgets/controls/buttons.h"

#include <algorithm>
#include <cmath>

#include "widgets/controls/frame.h"
#include "widgets/theme/icons.h"

namespace trackside::ui {
namespace {

constexpr float kDisabledOpacity = 0.35F;

Touch buttonArea(std::string_view name, ImVec2 size, bool enabled = true) {
    Touch touch = touchArea(name, size);
    if (!enabled) return {touch.rect};
    return touch;
}

void drawTouch(const Touch& touch) {
    if (touch.hovered) fillRect(touch.rect, color(touch.held ? Color::Pressed : Color::Hover), px(kRounding));
}

/// A control as high as a text field, which puts the text that follows in the line on its baseline.
Touch framedArea(std::string_view name, float width, bool enabled = true) {
    ImGui::AlignTextToFramePadding();
    return buttonArea(name, {width, ImGui::GetFrameHeight()}, enabled);
}

float namesWidth(const std::vector<Segment>& segments, Font font) {
    float width = 0;
    for (const Segment& segment : segments) width += textWidth(segment.name, font);
    return width;
}

}  // namespace

float buttonWidth(std::string_view name, std::string_view icon) {
    return textWidth(name) + 2 * px(kPadding) + (icon.empty() ? 0 : textWidth(icon) + px(kGap));
}

bool button(std::string_view name, const ButtonOptions& options) {
    const float natural = buttonWidth(name, options.icon);
    const Touch touch = framedArea(name, options.width > 0 ? options.width : natural, options.enabled);
    const float opacity = options.enabled ? 1 : kDisabledOpacity;
    const bool strong = options.kind == ButtonKind::Primary;
    const Color ink = strong                               ? Color::OnAccent
                      : options.kind == ButtonKind::Danger ? Color::Error
                                                           : Color::Text;
    if (options.kind != ButtonKind::Quiet) {
        fillRect(touch.rect, color(strong ? Color::Accent : Color::Raised, opacity), px(kRounding));
        if (!strong) outlineRect(touch.rect, color(Color::Border, opacity), px(kRounding));
    }
    drawTouch(touch);
    Rect content = touch.rect.inset(std::max((touch.rect.width() - natural) / 2, 0.0F) + px(kPadding), 0);
    if (!options.icon.empty()) {
        drawText(content.cutLeft(textWidth(options.icon) + px(kGap)), options.icon,
                 {color(ink, opacity * 0.85F)});
    }
    drawText(content, name, {color(ink, opacity)});
    tooltip(options.tip);
    return touch.clicked;
}

bool iconButton(std::string_view icon, std::string_view name, const IconButtonOptions& options) {
    const Touch touch = options.size > 0 ? buttonArea(name, {options.size, options.size}, options.enabled)
                                         : framedArea(name, ImGui::GetFrameHeight(), options.enabled);
    const Color plain = options.on ? Color::Accent : touch.hovered ? Color::Text : Color::TextDim;
    const ImU32 ink = options.tint.value_or(plain).value;
    if (options.on) {
        fillRect(touch.rect, faded(ink, 0.2F), px(kRounding));
        outlineRect(touch.rect, faded(ink, 0.55F), px(kRounding));
    }
    drawTouch(touch);
    const Font face = touch.rect.height() < px(20) ? Font::Small : Font::Body;
    drawText(touch.rect.inset(-px(4), 0), icon,
             {options.enabled ? ink : color(Color::TextDim, kDisabledOpacity), face, Align::Centre});
    tooltip(name, options.tip, options.keys);
    return touch.clicked;
}

bool toggle(std::string_view name, bool& on, std::string_view tip) {
    const float trackWidth = px(26);
    const Touch touch = framedArea(name, trackWidth + px(kGap) + textWidth(name));
    if (touch.clicked) on = !on;
    Rect content = touch.rect;
    const Rect track = content.cutLeft(trackWidth).inset(0, px(5));
    const float radius = track.height() / 2;
    fillRect(track, color(on ? Color::Accent : Color::Pressed), radius);
    const ImVec2 knob(on ? track.max.x - radius : track.min.x + radius, track.centre().y);
    ImGui::GetWindowDrawList()->AddCircleFilled(knob, radius - px(2),
                                                color(on ? Color::OnAccent : Color::TextDim));
    content.cutLeft(px(kGap));
    drawText(content, name, {on || touch.hovered ? Color::Text : Color::TextDim});
    tooltip(tip);
    return touch.clicked;
}

bool checkbox(std::string_view name, bool& on, std::string_view tip) {
    const Touch touch = touchArea(name, ImVec2(lineHeight(), lineHeight()));
    if (touch.clicked) on = !on;
    const Rect box = touch.rect.inset(px(1), px(1));
    fillRect(box, color(on ? Color::Accent : Color::Field), px(3));
    if (on) drawText(touch.rect, icon::kCheck, {Color::OnAccent, Font::Small, Align::Centre});
    if (!on) outlineRect(box, color(touch.hovered ? Color::TextDim : Color::TextFaint), px(3));
    tooltip(name, tip);
    return touch.clicked;
}

float segmentedWidth(const std::vector<Segment>& segments) {
    return namesWidth(segments, Font::Body) + 2 * px(kPadding) * static_cast<float>(segments.size());
}

bool segmented(std::string_view name, int& chosen, const std::vector<Segment>& segments) {
    const IdScope id(name);
    const int before = chosen;
    const int count = static_cast<int>(segments.size());
    // Where the line is short the padding gives way, and then the type.
    const float width = std::min(segmentedWidth(segments), ImGui::GetContentRegionAvail().x);
    const auto paddingWith = [&](Font font) {
        return (width - namesWidth(segments, font)) / static_cast<float>(count);
    };
    const Font face = paddingWith(Font::Body) >= px(2 * kGap) ? Font::Body : Font::Small;
    const Rect whole = Rect::at(ImGui::GetCursorScreenPos(), {width, ImGui::GetFrameHeight()});
    fillRect(whole, color(Color::Field), px(kRounding + 1));
    outlineRect(whole, color(Color::Border), px(kRounding + 1));
    ImGui::BeginGroup();
    float edge = 0;
    for (int i = 0; i < count; ++i) {
        if (i > 0) ImGui::SameLine(0, 0);
        const float left = std::round(edge);
        edge += textWidth(segments[i].name, face) + paddingWith(face);
        const Touch touch = framedArea(segments[i].name, std::round(edge) - left);
        if (touch.clicked) chosen = i;
        if (i == before) {
            fillRect(touch.rect.inset(px(face == Font::Body ? 2 : 1), px(2)), color(Color::Selection),
                     px(kRounding - 1));
        }
        const Color ink = i == before || touch.hovered ? Color::Text : Color::TextDim;
        drawText(touch.rect, segments[i].name, {ink, face, Align::Centre});
        tooltip(segments[i].tip);
    }
    ImGui::EndGroup();
    return chosen != before;
}

bool link(std::string_view text, std::string_view tip, Font font) {
    const ImVec2 start = ImGui::GetCursorScreenPos();
    const std::string shown = ellipsised(text, ImGui::GetContentRegionAvail().x, font);
    ImGui::BeginGroup();
    ImGui::TextUnformatted("");
    const ImVec2 corner(start.x, ImGui::GetItemRectMin().y);
    ImGui::SameLine(0, 0);
    const Touch touch = touchArea(text, Rect::at(corner, {textWidth(shown, font), lineHeight()}));
    ImGui::EndGroup();
    drawText(touch.rect, shown, {Color::Accent, font});
    if (touch.hovered) {
        fillRect(Rect(touch.rect).cutBottom(px(1)), color(Color::Accent));
        ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
    }
    tooltip(tip);
    return touch.clicked;
}

void sameLineAtRight(float width) {
    ImGui::SameLine();
    ImGui::SetCursorPosX(ImGui::GetCursorPosX() + std::max(ImGui::GetContentRegionAvail().x - width, 0.0F));
}

void sameLineIfFits(float width) {
    if (ImGui::GetItemRectMax().x + ImGui::GetStyle().ItemSpacing.x + width <= freeRect().max.x)
        ImGui::SameLine();
}

}  // namespace trackside::ui
