#include "widgets/voices/envelope_plot.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "debugger/history/explanations.h"
#include "widgets/voices/plots.h"

namespace trackside::ui {
namespace {

constexpr float kSustainShare = 0.16F;
/// Room at the right, into which the last point can be dragged.
constexpr float kSpareShare = 0.06F;

}  // namespace

std::string durationText(double seconds) {
    return seconds < 0.9995 ? fmt::format("{:.0f} ms", 1000 * seconds) : fmt::format("{:.3g} s", seconds);
}

EnvelopePlot::EnvelopePlot(const Rect& rect, const synth::Envelope& envelope, double updateRate,
                           std::optional<float> widthPerRoot)
    : rect_(rect),
      curve_(rect.inset(px(kPadding), px(kPadding))),
      legs_(outlineOf(envelope)),
      updateRate_(updateRate) {
    curve_.cutLeft(textWidth("127", Font::MonoSmall));
    curve_.cutBottom(lineHeight(Font::Small) - px(4));
    const float sustainWidth = curve_.width() * kSustainShare;
    float room = curve_.width() * (1 - kSpareShare);
    float roots = 0;
    for (std::size_t i = 0; i < legs_.size(); ++i) {
        roots += static_cast<float>(std::sqrt(secondsOf(i)));
        if (legs_[i].stage == synth::Stage::Sustain) room -= sustainWidth;
    }
    widthPerRoot_ = widthPerRoot.value_or(std::max(room, 1.0F) / std::max(roots, 0.01F));
    edges_ = {curve_.min.x};
    for (std::size_t i = 0; i < legs_.size(); ++i) {
        const bool holds = legs_[i].stage == synth::Stage::Sustain;
        edges_.push_back(edges_.back() + (holds
                                              ? sustainWidth
                                              : widthPerRoot_ * static_cast<float>(std::sqrt(secondsOf(i)))));
    }
}

float EnvelopePlot::heightOf(float level) const {
    return curve_.max.y - curve_.height() * level / synth::kMaxValue;
}

int EnvelopePlot::levelAt(float y) const {
    const float fraction = std::clamp((curve_.max.y - y) / std::max(curve_.height(), 1.0F), 0.0F, 1.0F);
    return static_cast<int>(std::lround(fraction * synth::kMaxValue));
}

double EnvelopePlot::secondsAt(std::size_t leg, float x) const {
    return std::pow(std::max(x - edges_[leg], 0.0F) / widthPerRoot_, 2);
}

void EnvelopePlot::drawGrid() const {
    for (const int level : {0, 64, synth::kMaxValue}) {
        const float y = std::round(heightOf(static_cast<float>(level)));
        fillRect({{curve_.min.x, y}, {curve_.max.x, y + 1}}, color(Color::Grid));
        drawText(Rect{{rect_.min.x, y - px(8)}, {curve_.min.x - px(5), y + px(8)}}, std::to_string(level),
                 {Color::TextFaint, Font::MonoSmall, Align::Right});
    }
    for (const float edge : edges_) {
        fillRect({{std::round(edge), curve_.min.y}, {std::round(edge) + 1, curve_.max.y}},
                 color(Color::Grid));
    }
}

void EnvelopePlot::drawCaption(std::size_t leg) const {
    const Rect below{{edges_[leg], curve_.max.y}, {edges_[leg + 1], rect_.max.y}};
    const std::string stage(trackside::nameOf(legs_[leg].stage));
    const std::string time = legs_[leg].updates > 0 ? durationText(secondsOf(leg)) : "";
    const bool opensStage = leg == 0 || legs_[leg - 1].stage != legs_[leg].stage;
    const std::string whole = opensStage && !time.empty() ? stage + ' ' + time : time.empty() ? stage : time;
    for (const std::string& text : {whole, opensStage ? stage : time, time}) {
        if (textWidth(text, Font::Small) + px(4) > below.width()) continue;
        drawText(below, text, {Color::TextDim, Font::Small, Align::Centre});
        return;
    }
}

void EnvelopePlot::draw(Tint tint) const {
    fillRect(rect_, color(Color::Field), px(kRounding));
    const ClipScope clip(rect_);
    drawGrid();
    ImDrawList& list = *ImGui::GetWindowDrawList();
    for (std::size_t i = 0; i < legs_.size(); ++i) {
        const bool released = legs_[i].stage == synth::Stage::Release;
        fillUnder(startOf(i), endOf(i), curve_.max.y, faded(tint.value, released ? 0.08F : 0.2F));
        list.AddLine(startOf(i), endOf(i), faded(tint.value, released ? 0.7F : 1), px(2));
        drawCaption(i);
    }
}

void EnvelopePlot::drawPlayhead(const synth::Generator& note) const {
    const auto leg = std::find_if(legs_.begin(), legs_.end(),
                                  [&](const synth::Leg& other) { return other.segment == note.segment; });
    if (leg == legs_.end()) return;
    const auto index = static_cast<std::size_t>(leg - legs_.begin());
    const float level = static_cast<float>(note.level) / 256;
    const float along = leg->from == leg->to ? 0.5F
                                             : (level - static_cast<float>(leg->from)) /
                                                   static_cast<float>(leg->to - leg->from);
    const float x = std::lerp(edges_[index], edges_[index + 1], std::clamp(along, 0.0F, 1.0F));
    fillRect({{x, curve_.min.y}, {x + px(1), curve_.max.y}}, color(Color::Current, 0.5F));
    ImGui::GetWindowDrawList()->AddCircleFilled({x, heightOf(level)}, px(3.5F), color(Color::Current));
}

}  // namespace trackside::ui
