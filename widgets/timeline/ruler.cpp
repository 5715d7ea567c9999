#include "widgets/timeline/ruler.h"

#include "widgets/controls/frame.h"

namespace trackside::ui {
namespace {

constexpr float kRulerLabelSpacing = 76;
constexpr float kFutureVeil = 0.62F;
constexpr float kCursorGlow = 22;

/// It keeps within the ruler.
Rect timeTag(const Rect& ruler, float x, const std::string& text) {
    const float width = textWidth(text, Font::MonoSmall) + px(10);
    const float left = std::max(std::min(x - std::floor(width / 2), ruler.max.x - width), ruler.min.x);
    return {{left, ruler.min.y + px(2)}, {left + width, ruler.max.y - px(2)}};
}

void paintPointerTime(const TimelineScene& scene, const Rect& ruler, const Rect& body) {
    if (!scene.pointsAt({ruler.min, body.max})) return;
    const float x = std::floor(scene.pointer->x);
    const std::string text = rulerLabel(std::max<Micros>(scene.axis.timeAt(x), 0), kMillisecond);
    const Rect tag = timeTag(ruler, x, text);
    fillColumn(body, x, color(Color::Text, 0.22F));
    fillRect(tag, color(Color::Raised), px(kRounding));
    drawText(tag, text, {Color::Text, Font::MonoSmall, Align::Centre});
}

}  // namespace

void paintRuler(const TimelineScene& scene, const Rect& ruler, const Rect& body) {
    const TimeAxis& axis = scene.axis;
    const RulerSteps steps = rulerSteps(axis.duration(px(kRulerLabelSpacing)));
    const std::string tagText = rulerLabel(scene.now(), kMillisecond);
    const auto underTag = [&](const Rect& label, float x) {
        const Rect tag = timeTag(ruler, x, tagText);
        return x >= ruler.min.x && x <= ruler.max.x && label.max.x > tag.min.x && label.min.x < tag.max.x;
    };
    for (Micros time = std::max<Micros>(axis.start(), 0) / steps.labelled * steps.labelled; time < axis.end();
         time += steps.fine) {
        const float x = axis.xOf(time);
        const bool labelled = time % steps.labelled == 0;
        fillColumn(Rect(ruler).cutBottom(px(labelled ? 12 : 3)), x,
                   color(Color::TextFaint, labelled ? 0.7F : 0.5F));
        if (!labelled) continue;
        fillColumn(body, x, color(Color::Grid));
        const std::string text = rulerLabel(time, steps.labelled);
        const Rect room{{x + px(4), ruler.min.y},
                        {x + px(4) + textWidth(text, Font::MonoSmall), ruler.max.y - px(2)}};
        const bool covered =
            underTag(room, axis.xOf(scene.now())) || (scene.pointer && underTag(room, scene.pointer->x));
        if (!covered && room.min.x >= ruler.min.x && room.max.x <= ruler.max.x)
            drawText(room, text, {Color::TextFaint, Font::MonoSmall});
    }
}

void paintTimeCursor(const TimelineScene& scene, const Rect& ruler, const Rect& body, Micros time) {
    const float x = scene.axis.xOf(time);
    const float present = scene.axis.xOf(scene.view.historyEnd.time);
    if (present > x) {
        fillRect({{x, body.min.y}, {present + px(2), body.max.y}}, color(Color::Field, kFutureVeil));
        fillRect({{x, ruler.max.y - px(2)}, {present, ruler.max.y}}, color(Color::Current, 0.45F));
        fillColumn(body, present, color(Color::Current, 0.3F));
    }
    paintPointerTime(scene, ruler, body);
    if (x < ruler.min.x || x > ruler.max.x) return;
    const ImU32 tint = color(Color::Current);
    if (scene.view.state == RunState::Playing) {
        const ImU32 clear = faded(tint, 0);
        const ImU32 glow = faded(tint, 0.13F);
        ImGui::GetWindowDrawList()->AddRectFilledMultiColor({x - px(kCursorGlow), body.min.y},
                                                            {x, body.max.y}, clear, glow, glow, clear);
    }
    const std::string text = rulerLabel(time, kMillisecond);
    const Rect tag = timeTag(ruler, x, text);
    fillColumn({tag.centre(), body.max}, x, tint);
    fillRect(tag, tint, px(kRounding));
    drawText(tag, text, {Color::OnAccent, Font::MonoSmall, Align::Centre});
    nameRect("Time cursor", {{x, ruler.min.y}, {x + 1, ruler.max.y}});
}

}  // namespace trackside::ui
