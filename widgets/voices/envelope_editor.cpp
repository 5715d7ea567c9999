#include "widgets/voices/envelope_editor.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/synth/bank/edits.h"
#include "widgets/controls/frame.h"
#include "widgets/voices/plots.h"

namespace trackside::ui {
namespace {

constexpr float kGripRadius = 9;

bool isPoint(const synth::Leg& leg) {
    return leg.stage != synth::Stage::Sustain;
}

std::optional<std::size_t> pointUnderPointer(const EnvelopePlot& plot) {
    std::optional<std::size_t> nearest;
    float reach = px(kGripRadius);
    for (std::size_t leg = 0; leg < plot.legs().size(); ++leg) {
        const ImVec2 away = plot.endOf(leg) - ImGui::GetMousePos();
        const float distance = std::hypot(away.x, away.y);
        if (!isPoint(plot.legs()[leg]) || distance > reach) continue;
        reach = distance;
        nearest = leg;
    }
    return nearest;
}

/// A step that ends at the point, in a time of whole updates.
synth::Step stepTo(const EnvelopePlot& plot, std::size_t leg, ImVec2 point, double updateRate) {
    const double updates = std::max(1.0, std::round(plot.secondsAt(leg, point.x) * updateRate));
    return {synth::Step::Kind::Timed, plot.levelAt(point.y),
            std::min(std::round(1000 * updates / updateRate), synth::kMaxStepMs)};
}

void drawPoints(const EnvelopePlot& plot, std::optional<std::size_t> lit, Tint tint) {
    for (std::size_t leg = 0; leg < plot.legs().size(); ++leg) {
        if (!isPoint(plot.legs()[leg])) continue;
        const ImVec2 centre = plot.endOf(leg);
        drawHandle(centre, leg == lit, tint);
        nameRect(fmt::format("Point {}", leg + 1), Rect{centre, centre}.inset(-px(4), -px(4)));
    }
}

void describePoint(const EnvelopePlot& plot, std::size_t leg, bool dragging) {
    ImGui::SetMouseCursor(ImGuiMouseCursor_ResizeAll);
    if (!dragging && !pointerRests()) return;
    showTooltip(fmt::format("Level {} in {}", plot.legs()[leg].to, durationText(plot.secondsOf(leg))),
                dragging ? "" : "Drag to move this point; right-click to remove it.");
}

}  // namespace

std::optional<synth::EnvelopeSteps> EnvelopeEditor::draw(const synth::EnvelopeSteps& steps,
                                                         const Look& look) {
    const Touch touch = touchArea("Envelope", look.rect);
    const EnvelopePlot plot(look.rect, compileEnvelope(steps, look.updateRate), look.updateRate,
                            drag_ ? std::optional(drag_->widthPerRoot) : std::nullopt);
    if (!touch.held || (drag_ && drag_->leg >= plot.legs().size())) drag_.reset();
    const std::optional<std::size_t> point = drag_           ? drag_->leg
                                             : touch.hovered ? pointUnderPointer(plot)
                                                             : std::nullopt;

    plot.draw(look.tint);
    if (look.editable) drawPoints(plot, point, look.tint);
    for (const synth::Generator* note : look.notes) plot.drawPlayhead(*note);
    if (!look.editable || !point) {
        tooltip("Envelope", look.editable
                                ? "The level of a note, 0 to 127, over time. Double-click to add a point."
                                : "The level of a note, 0 to 127, over time.");
    }
    if (!look.editable) return std::nullopt;

    const ImVec2 pointer = ImGui::GetMousePos();
    if (point) {
        describePoint(plot, *point, drag_.has_value());
        const int segment = plot.legs()[*point].segment;
        if (ImGui::IsItemActivated()) drag_ = Drag{*point, plot.widthPerRoot(), plot.endOf(*point) - pointer};
        if (ImGui::IsMouseClicked(ImGuiMouseButton_Right)) return removeStep(steps, segment);
        if (!drag_ || !ImGui::IsMouseDragging(ImGuiMouseButton_Left, px(1))) return std::nullopt;
        ImVec2 target = pointer + drag_->grip;
        target.x = std::min(target.x, look.rect.max.x);
        return moveStep(steps, segment, stepTo(plot, *point, target, look.updateRate));
    }
    if (!touch.hovered || !ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left)) return std::nullopt;
    for (std::size_t leg = 0; leg < plot.legs().size(); ++leg) {
        if (pointer.x > plot.endOf(leg).x) continue;
        return insertStep(steps, plot.legs()[leg].segment, stepTo(plot, leg, pointer, look.updateRate));
    }
    return std::nullopt;
}

}  // namespace trackside::ui
