#include "widgets/compose/sound/adsr_editor.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>

#include "widgets/controls/frame.h"
#include "widgets/voices/envelope_plot.h"
#include "widgets/voices/plots.h"

namespace trackside::ui::compose {
namespace {

using tune::Stage;
using AdsrSegment = tune::Envelope::Segment;

constexpr float kHandleReach = 10;
/// A drag along one axis leaves the other value, and its text, as it was.
constexpr float kDeadZone = 4;
constexpr double kInstant = 1e-7;
constexpr std::array<std::string_view, 4> kHandleNames{"End of attack", "End of decay", "Start of release",
                                                       "End of release"};

struct AdsrAxes {
    Rect curve;
    double seconds;
    double top;  ///< the level at the upper edge

    float xOf(double time) const { return curve.min.x + curve.width() * static_cast<float>(time / seconds); }
    float yOf(double level) const {
        return curve.max.y - curve.height() * static_cast<float>(std::max(level, 0.0) / top);
    }
};

double highestLevel(const tune::Envelope& envelope) {
    double top = 1;
    for (const AdsrSegment& segment : envelope.segments()) top = std::max({top, segment.begin, segment.end});
    return top;
}

/// Whether the sustain's limit, and not the end of the note, starts the release.
bool endsEarly(const tune::Envelope& envelope, double seconds) {
    return envelope.segments().back().stop < seconds - kInstant;
}

/// Empty for a corner that is squeezed out of the note, or that is fixed at its end.
std::optional<ImVec2> handleOf(const tune::Adsr& adsr, Stage stage, const AdsrAxes& axes) {
    const tune::Envelope envelope(adsr, axes.seconds);
    const AdsrSegment& segment = envelope.segments()[static_cast<std::size_t>(stage)];
    const double written = (adsr.attack.ms + (stage == Stage::Decay ? adsr.decay.ms : 0)) / 1000;
    if (stage < Stage::Sustain && segment.stop <= segment.start && written > segment.stop + kInstant)
        return std::nullopt;
    if (stage == Stage::Release && !endsEarly(envelope, axes.seconds)) return std::nullopt;
    return ImVec2(axes.xOf(segment.stop), axes.yOf(segment.end));
}

void moveInTime(tune::Adsr& adsr, Stage stage, double ms, double seconds) {
    const tune::Envelope envelope(adsr, seconds);
    const auto& [attack, decay, sustain, release] = envelope.segments();
    const auto stretched = [](const AdsrSegment& segment, double by, double most) {
        return std::round(
            std::clamp(1000 * (segment.stop - segment.start) + by, 0.0, std::max(1000 * most, 0.0)));
    };
    if (stage == Stage::Attack) {
        adsr.attack.ms = stretched(attack, ms, release.start);
    } else if (stage == Stage::Decay) {
        adsr.decay.ms = stretched(decay, ms, release.start - decay.start);
    } else if (stage == Stage::Release) {
        adsr.release.ms = stretched(release, ms, seconds - release.start);
    } else if (endsEarly(envelope, seconds)) {
        adsr.sustainLimitMs = stretched(sustain, ms, seconds);
    } else {
        adsr.release.ms = stretched(release, -ms, seconds);
    }
}

/// Of the numbers that can set a corner's level, it changes the one that does.
void moveInLevel(tune::Adsr& adsr, Stage stage, double percent, const AdsrAxes& axes) {
    const double before = tune::Envelope(adsr, axes.seconds).segments()[static_cast<std::size_t>(stage)].end;
    const double level = std::round(std::clamp(100 * before + percent, 0.0, 100 * axes.top));
    if (stage == Stage::Attack) {
        (adsr.decay.begin && !adsr.attack.end ? adsr.decay.begin : adsr.attack.end) = level;
    } else if (stage == Stage::Decay && adsr.decay.end) {
        adsr.decay.end = level;
    } else if (stage != Stage::Release) {
        adsr.sustain = level;
    }
}

tune::Adsr movedHandle(tune::Adsr adsr, Stage stage, ImVec2 by, const AdsrAxes& axes) {
    if (std::abs(by.y) > px(kDeadZone))
        moveInLevel(adsr, stage, -100 * axes.top * by.y / axes.curve.height(), axes);
    if (std::abs(by.x) > std::min(px(kDeadZone), std::abs(by.y)))
        moveInTime(adsr, stage, 1000 * axes.seconds * by.x / axes.curve.width(), axes.seconds);
    return adsr;
}

/// With points on both sides of each corner, so that a jump in level is upright.
std::vector<ImVec2> lineOf(const tune::Envelope& corners, const AdsrAxes& axes,
                           const std::function<double(double)>& levelAt) {
    std::vector<ImVec2> line;
    for (const AdsrSegment& segment : corners.segments()) {
        if (segment.stop - segment.start <= 2 * kInstant) continue;
        const int steps = static_cast<int>((axes.xOf(segment.stop) - axes.xOf(segment.start)) / px(4)) + 2;
        for (int step = 0; step <= steps; ++step) {
            const double time = std::lerp(segment.start + kInstant, segment.stop - kInstant,
                                          static_cast<double>(step) / steps);
            line.emplace_back(axes.xOf(time), axes.yOf(levelAt(time)));
        }
    }
    return line;
}

void strokeLine(const std::vector<ImVec2>& line, ImU32 tint, float width) {
    for (std::size_t i = 1; i < line.size(); ++i)
        ImGui::GetWindowDrawList()->AddLine(line[i - 1], line[i], tint, width);
}

struct StageLabel {
    std::string text;
    float left = 0;
    float width = 0;  ///< with a gap
};

/// Centred under the stages that take time, with so many letters of their names.
std::vector<StageLabel> labelsOf(const tune::Envelope& envelope, const AdsrAxes& axes, std::size_t letters) {
    std::vector<StageLabel> labels;
    for (const AdsrSegment& segment : envelope.segments()) {
        if (segment.stop - segment.start <= kInstant) continue;
        std::string text = fmt::format(
            "{} {}", tune::kStageNames[static_cast<std::size_t>(segment.stage)].substr(0, letters),
            durationText(segment.stop - segment.start));
        if (letters == 1) text[0] = static_cast<char>(text[0] - 'a' + 'A');
        const float width = textWidth(text, Font::Small) + px(10);
        labels.push_back({std::move(text), axes.xOf((segment.start + segment.stop) / 2) - width / 2, width});
    }
    return labels;
}

/// Labels push each other aside, so that a short stage has one too.
void paintStageLabels(const tune::Envelope& envelope, const AdsrAxes& axes, const Rect& strip) {
    for (const std::size_t letters : {std::string_view::npos, std::size_t{1}}) {
        std::vector<StageLabel> labels = labelsOf(envelope, axes, letters);
        float edge = strip.min.x;
        for (StageLabel& each : labels) {
            each.left = std::max(each.left, edge);
            edge = each.left + each.width;
        }
        edge = strip.max.x;
        for (auto each = labels.rbegin(); each != labels.rend(); ++each)
            edge = each->left = std::min(each->left, edge - each->width);
        if (edge < strip.min.x) continue;
        for (const StageLabel& each : labels) {
            drawText(Rect{{each.left, strip.min.y}, {each.left + each.width, strip.max.y}}, each.text,
                     {Color::TextDim, Font::Small, Align::Centre});
        }
        return;
    }
}

void paintStages(const tune::Envelope& envelope, const AdsrAxes& axes, const Rect& rect) {
    for (const double level : {0.0, 0.5, 1.0}) {
        const float y = std::round(axes.yOf(level));
        fillRect({{axes.curve.min.x, y}, {axes.curve.max.x, y + 1}}, color(Color::Grid));
        drawText(Rect{{rect.min.x, y - px(8)}, {axes.curve.min.x - px(7), y + px(8)}},
                 fmt::format("{:g}", 100 * level), {Color::TextFaint, Font::MonoSmall, Align::Right});
    }
    for (const AdsrSegment& segment : envelope.segments()) {
        const float x = std::round(axes.xOf(segment.stop));
        fillRect({{x, axes.curve.min.y}, {x + 1, axes.curve.max.y}}, color(Color::Grid));
    }
    paintStageLabels(envelope, axes,
                     {{rect.min.x + px(4), axes.curve.max.y + px(2)}, {rect.max.x, rect.max.y}});
}

/// The envelope itself is the bold line; what is heard, the product of all, is the area.
void paintCurves(const tune::Envelope& envelope, const AdsrAxes& axes, const AdsrEditor::Look& look) {
    std::vector<tune::Envelope> others;
    for (const tune::Adsr& other : look.others) others.emplace_back(other, axes.seconds);
    const auto heardAt = [&](double time) {
        double level = envelope.at(time).level;
        for (const tune::Envelope& other : others) level *= other.at(time).level;
        return level;
    };
    const std::vector<ImVec2> heard = lineOf(envelope, axes, heardAt);
    for (std::size_t i = 1; i < heard.size(); ++i)
        fillUnder(heard[i - 1], heard[i], axes.curve.max.y, faded(look.hue, 0.2F));
    for (const tune::Envelope& other : others)
        strokeLine(lineOf(other, axes, [&](double time) { return other.at(time).level; }),
                   color(Color::TextFaint, 0.7F), px(1));
    strokeLine(lineOf(envelope, axes, [&](double time) { return envelope.at(time).level; }), look.hue, px(2));
    for (const double time : look.playheads) {
        const float x = axes.xOf(time);
        const Rect playhead{{x, axes.curve.min.y}, {x + px(1), axes.curve.max.y}};
        fillRect(playhead, color(Color::Current, 0.6F));
        nameRect("Envelope playhead", playhead);
        ImGui::GetWindowDrawList()->AddCircleFilled({x, axes.yOf(envelope.at(time).level)}, px(3.5F),
                                                    color(Color::Current));
    }
}

constexpr std::array kHandleStages{Stage::Attack, Stage::Decay, Stage::Sustain, Stage::Release};

/// Of two at one spot the later wins, as it is the one that can be moved away.
std::optional<Stage> handleUnderPointer(const tune::Adsr& adsr, const AdsrAxes& axes) {
    std::optional<Stage> nearest;
    float reach = px(kHandleReach);
    for (const Stage stage : kHandleStages) {
        const std::optional<ImVec2> handle = handleOf(adsr, stage, axes);
        if (!handle) continue;
        const ImVec2 away = *handle - ImGui::GetMousePos();
        if (std::hypot(away.x, away.y) > reach) continue;
        reach = std::hypot(away.x, away.y);
        nearest = stage;
    }
    return nearest;
}

void paintHandles(const tune::Adsr& adsr, const AdsrAxes& axes, std::optional<Stage> lit, ImU32 hue) {
    for (const Stage stage : kHandleStages) {
        const std::optional<ImVec2> centre = handleOf(adsr, stage, axes);
        if (!centre) continue;
        drawHandle(*centre, stage == lit, hue);
        nameRect(kHandleNames[static_cast<std::size_t>(stage)], Rect{*centre, *centre}.inset(-px(4), -px(4)));
    }
}

void describeHandle(const tune::Adsr& adsr, Stage stage, double seconds) {
    const tune::Envelope envelope(adsr, seconds);
    const auto index = static_cast<std::size_t>(stage);
    const bool limits = stage == Stage::Sustain && endsEarly(envelope, seconds);
    const std::array<double, 4> times{adsr.attack.ms, adsr.decay.ms,
                                      limits ? *adsr.sustainLimitMs : adsr.release.ms, adsr.release.ms};
    showTooltip(
        kHandleNames[index],
        fmt::format("Level {:g} %; the {} takes {:g} ms",
                    std::round(1000 * envelope.segments()[index].end) / 10,
                    tune::kStageNames[stage == Stage::Sustain && !limits ? index + 1 : index], times[index]));
}

}  // namespace

double secondsWanted(const tune::Adsr& adsr) {
    return (adsr.attack.ms + adsr.decay.ms + adsr.release.ms) / 1000;
}

std::optional<tune::Adsr> AdsrEditor::draw(const tune::Adsr& adsr, const Look& look) {
    const Touch touch = touchArea("Envelope plot", look.rect);
    AdsrAxes axes{look.rect.inset(px(kPadding), px(kPadding)), std::max(look.seconds, 0.001),
                  highestLevel(tune::Envelope(adsr, look.seconds))};
    axes.curve.cutLeft(textWidth("100", Font::MonoSmall));
    axes.curve.cutBottom(lineHeight(Font::Small) - px(5));
    axes.curve.max = {std::max(axes.curve.max.x, axes.curve.min.x + 1),
                      std::max(axes.curve.max.y, axes.curve.min.y + 1)};

    std::optional<Stage> lit = touch.hovered && look.editable ? handleUnderPointer(adsr, axes) : std::nullopt;
    if (lit && ImGui::IsItemActivated())
        drag_ = Drag{*lit, adsr, adsr, axes.seconds, axes.top, ImGui::GetMousePos()};
    if (drag_) {
        lit = drag_->stage;
        axes.seconds = drag_->seconds;
        axes.top = drag_->top;
        if (ImGui::IsMousePosValid())
            drag_->now = movedHandle(drag_->before, drag_->stage, ImGui::GetMousePos() - drag_->from, axes);
    }
    const std::optional<tune::Adsr> dragged = drag_ ? std::optional(drag_->now) : std::nullopt;
    if (!touch.held) drag_.reset();

    const tune::Adsr shown = dragged.value_or(adsr);
    const tune::Envelope envelope(shown, axes.seconds);
    fillRect(look.rect, color(Color::Field), px(kRounding));
    const ClipScope clip(look.rect);
    paintStages(envelope, axes, look.rect);
    paintCurves(envelope, axes, look);
    if (look.editable) paintHandles(shown, axes, lit, look.hue);
    if (lit) {
        ImGui::SetMouseCursor(ImGuiMouseCursor_ResizeAll);
        describeHandle(shown, *lit, axes.seconds);
    } else {
        tooltip("Envelope",
                look.others.empty()
                    ? "The level in percent, over the length of the note."
                    : "The level in percent, over the length of the note. Its other envelopes are grey, "
                      "and the area is what they give together.");
    }
    return dragged;
}

}  // namespace trackside::ui::compose
