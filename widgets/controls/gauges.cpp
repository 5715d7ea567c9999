#include "widgets/controls/gauges.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "widgets/controls/frame.h"

namespace trackside::ui {
namespace {

constexpr float kKnobTravel = 160;  ///< of the pointer, for the whole range
constexpr float kFineDrag = 0.15F;

float fractionOf(int value, const DialOptions& options) {
    const double span = std::max(static_cast<double>(options.max) - options.min, 1.0);
    return static_cast<float>(std::clamp((static_cast<double>(value) - options.min) / span, 0.0, 1.0));
}

int valueAt(float fraction, const DialOptions& options) {
    return static_cast<int>(std::lround(options.min + (static_cast<double>(options.max) - options.min) *
                                                          std::clamp(fraction, 0.0F, 1.0F)));
}

float fillStart(const DialOptions& options) {
    const float rest = fractionOf(options.rest.value_or(options.min), options);
    return std::abs(rest - 0.5F) < 0.02F ? rest : 0;
}

std::string withUnit(int value, const DialOptions& options) {
    return options.unit.empty() ? std::to_string(value) : fmt::format("{} {}", value, options.unit);
}

float knobAngle(float fraction) {
    return std::numbers::pi_v<float> * (0.75F + 1.5F * fraction);
}

void drawArc(ImVec2 centre, float radius, float from, float to, ImU32 tint) {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.PathArcTo(centre, radius, knobAngle(std::min(from, to)), knobAngle(std::max(from, to)), 20);
    list.PathStroke(tint, 0, px(2.5F));
}

bool wantsRest(const Touch& touch, const DialOptions& options) {
    return options.enabled && options.rest && touch.hovered &&
           ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left);
}

}  // namespace

bool knob(std::string_view name, int& value, const DialOptions& options) {
    static float dragged = 0;  // finer than the value, so that slow moves add up
    const int before = value;
    const float size = options.size > 0 ? options.size : px(28);
    const Touch touch = touchArea(name, ImVec2(size, size));
    const ImGuiIO& io = ImGui::GetIO();
    if (wantsRest(touch, options)) value = *options.rest;
    if (ImGui::IsItemActivated()) {
        dragged = fractionOf(value, options);
    } else if (touch.held && options.enabled && (io.MouseDelta.x != 0 || io.MouseDelta.y != 0)) {
        const float moved = (io.MouseDelta.x - io.MouseDelta.y) / px(kKnobTravel);
        dragged = std::clamp(dragged + moved * (io.KeyShift ? kFineDrag : 1), 0.0F, 1.0F);
        value = valueAt(dragged, options);
    }

    const ImVec2 centre = touch.rect.centre();
    const float radius = size / 2 - px(2);
    const float fraction = fractionOf(value, options);
    const ImVec2 direction(std::cos(knobAngle(fraction)), std::sin(knobAngle(fraction)));
    const bool lit = options.enabled && (touch.hovered || touch.held);
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddCircleFilled(centre, radius - px(3), color(lit ? Color::Pressed : Color::Hover));
    drawArc(centre, radius, 0, 1, color(Color::Pressed));
    if (options.enabled) drawArc(centre, radius, fillStart(options), fraction, options.tint.value);
    list.AddLine(centre + direction * (radius * 0.2F), centre + direction * (radius - px(3)),
                 color(options.enabled ? Color::Text : Color::TextFaint), px(1.5F));
    if (lit) ImGui::SetMouseCursor(ImGuiMouseCursor_ResizeNS);
    if (touch.held || tooltipWanted())
        showTooltip(fmt::format("{}: {}", name, withUnit(value, options)), options.tip);
    return value != before;
}

bool slider(std::string_view name, int& value, const DialOptions& options) {
    const int before = value;
    ImGui::AlignTextToFramePadding();
    const Touch touch =
        touchArea(name, ImVec2(options.size > 0 ? options.size : px(140), ImGui::GetFrameHeight()));
    Rect content = touch.rect;
    const Rect number = content.cutRight(std::max(textWidth(withUnit(options.max, options), Font::Mono),
                                                  textWidth(withUnit(options.min, options), Font::Mono)) +
                                         px(4));
    const Rect track = content.inset(px(kGap), std::floor((content.height() - px(4)) / 2));
    if (touch.held && options.enabled) {
        value = valueAt((ImGui::GetMousePos().x - track.min.x) / std::max(track.width(), 1.0F), options);
    }
    if (options.enabled && options.rest && touch.held && ImGui::GetIO().MouseClickedLastCount[0] == 2)
        value = *options.rest;

    const float from = track.min.x + track.width() * fillStart(options);
    const float to = track.min.x + track.width() * fractionOf(value, options);
    const ImU32 ink = options.enabled ? options.tint.value : color(Color::TextFaint);
    fillRect(track, color(Color::Pressed), px(2));
    fillRect({{std::min(from, to), track.min.y}, {std::max(from, to), track.max.y}}, ink, px(2));
    ImGui::GetWindowDrawList()->AddCircleFilled({to, track.centre().y},
                                                px(touch.hovered || touch.held ? 6 : 5), ink);
    drawText(number, withUnit(value, options), {Color::Text, Font::Mono, Align::Right});
    tooltip(name, options.tip);
    return value != before;
}

void drawMeter(const Rect& rect, float fraction, Tint tint) {
    fillRect(rect, color(Color::Grid), px(2));
    if (!(fraction > 0)) return;
    Rect rest = rect;
    const float share = std::min(fraction, 1.0F);
    fillRect(rect.height() > rect.width() ? rest.cutBottom(rect.height() * share)
                                          : rest.cutLeft(rect.width() * share),
             tint.value, px(2));
}

void meter(float fraction, Tint tint, float width) {
    ImGui::Dummy({width > 0 ? width : ImGui::GetContentRegionAvail().x, lineHeight()});
    drawMeter(itemRect().inset(0, px(5)), fraction, tint);
}

}  // namespace trackside::ui
