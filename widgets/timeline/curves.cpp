#include "widgets/timeline/curves.h"

#include <fmt/core.h>

#include "widgets/controls/frame.h"

namespace trackside::ui {
namespace {

constexpr float kFullPeak = 127;
/// Quieter output than this is not blown up to fill the row.
constexpr int kLeastFullPeak = 12;

std::size_t peakAt(Micros time) {
    return static_cast<std::size_t>(std::max<Micros>(time, 0) / kPeakPeriod);
}

int heightOf(Extremes<std::int8_t>::Bounds bounds) {
    return bounds.empty() ? 0 : std::max<int>(bounds.high, -bounds.low);
}

std::string describeLevel(int peak) {
    return peak == 0 ? "Silence"
                     : fmt::format("Peak {:.1f} dB of full scale",
                                   20 * std::log10(static_cast<float>(peak) / kFullPeak));
}

std::size_t pointsUpTo(const Watch& watch, Micros time) {
    return watch.plot.partitionPoint([&](const PlotPoint& point) { return point.time <= time; });
}

std::string valueAt(const Watch& watch, Micros time) {
    const std::size_t end = pointsUpTo(watch, time);
    const std::optional<std::int32_t> value =
        end > watch.plot.first() ? watch.plot[end - 1].value : std::nullopt;
    return value ? std::to_string(*value) : "–";
}

void paintSteps(const TimelineScene& scene, const Rect& rect, const Watch& watch, IndexRange range) {
    const Extremes<std::int32_t>& values = scene.index.plot(watch.id);
    const auto all = values.over(range);
    const double height = static_cast<double>(all.high) - all.low;
    const auto yOf = [&](std::int32_t value) {
        const double share = height > 0 ? (static_cast<double>(value) - all.low) / height : 0.5;
        return std::round(rect.max.y - px(1) - static_cast<float>(share) * (rect.height() - px(1)));
    };
    const ImU32 hue = hueOf(watch.text);
    const auto timeOf = [&](std::size_t index) {
        return index < watch.plot.end() ? watch.plot[index].time : scene.view.historyEnd.time;
    };
    forEachGroup(range, scene.axis.duration(px(3)), timeOf, [&](IndexRange group) {
        // With the value before, so that the line rises or falls to these.
        const auto reach = values.over({std::max(group.first, range.first + 1) - 1, group.end});
        if (reach.empty()) return;
        const float left = scene.axis.xOf(timeOf(group.first));
        const float settled = scene.axis.xOf(timeOf(group.end - 1));
        const float right = scene.axis.xOf(timeOf(group.end));
        fillRect({{left, yOf(reach.high)}, {settled + px(1), yOf(reach.low) + px(1)}}, hue);
        const std::optional<std::int32_t> held = watch.plot[group.end - 1].value;
        if (!held) return;
        fillRect({{left, yOf(*held)}, {right, rect.max.y}}, faded(hue, 0.14F));
        fillRect({{settled, yOf(*held)}, {right, yOf(*held) + px(1)}}, hue);
    });
}

}  // namespace

void paintWaveform(TimelineScene& scene, const TimelineRow& row) {
    drawText(row.captionText(), "Output", {Color::TextFaint, Font::Small});
    const Extremes<std::int8_t>& peaks = scene.index.peaks();
    const TimeAxis& axis = scene.axis;
    const float middle = std::floor(row.canvas.centre().y);
    const float scale = (row.height() / 2 - px(1)) /
                        static_cast<float>(std::max(heightOf(peaks.over({0, peaks.end()})), kLeastFullPeak));
    const float left = std::max(axis.xOf(scene.view.historyStart.time), row.canvas.min.x);
    const int width =
        static_cast<int>(std::min(axis.xOf(scene.view.historyEnd.time), row.canvas.max.x) - left);
    const auto peaksIn = [&](float x) {
        const std::size_t first = peakAt(axis.timeAt(x));
        return peaks.over({first, std::max(peakAt(axis.timeAt(x + 1)), first + 1)});
    };
    const ImU32 tint = color(Color::Accent, 0.75F);
    for (int column = 0; column < width; ++column) {
        const float x = left + static_cast<float>(column);
        const auto bounds = peaksIn(x);
        if (bounds.empty()) continue;
        fillRect({{x, middle - scale * static_cast<float>(bounds.high)},
                  {x + 1, middle + 1 - scale * static_cast<float>(bounds.low)}},
                 tint);
    }
    nameRect("Waveform", row.canvas);
    if (scene.pointsAt(row.canvas)) {
        scene.pointed = {"Output", describeLevel(heightOf(peaksIn(scene.pointer->x))) +
                                       ".\nClick or drag to move through time."};
    }
}

void paintWatchPlot(TimelineScene& scene, const TimelineRow& row, const Watch& watch) {
    fillRect(Rect{row.caption.min, row.canvas.max}.cutTop(px(1)), color(Color::Grid));
    Rect text = row.captionText();
    const std::string value = valueAt(watch, scene.now());
    drawText(text.cutRight(std::min(textWidth(value, Font::MonoSmall) + px(4), text.width() / 2)), value,
             {Color::Text, Font::MonoSmall, Align::Right});
    drawText(text, watch.text, {hueOf(watch.text), Font::MonoSmall});
    nameRect("Plot of " + watch.text, row.canvas);

    const std::size_t end = pointsUpTo(watch, scene.axis.end());
    const IndexRange range{
        std::min(std::max(pointsUpTo(watch, scene.axis.start()), watch.plot.first() + 1) - 1, end), end};
    const auto bounds = scene.index.plot(watch.id).over(range);
    const ClipScope clip(row.canvas);
    if (bounds.empty())
        return drawText(row.canvas.inset(px(kPadding), 0), "No value in this stretch",
                        {Color::TextFaint, Font::Small});
    paintSteps(scene, row.canvas.inset(0, std::floor(row.height() / 8) + px(1)), watch, range);
    if (!scene.pointsAt({row.caption.min, row.canvas.max})) return;
    const Micros time = scene.pointsAt(row.canvas) ? scene.axis.timeAt(scene.pointer->x) : scene.now();
    scene.pointed = {fmt::format("{} = {}", watch.text, valueAt(watch, time)),
                     fmt::format("In player {}, at {}.\nThe row runs from {} up to {}.", watch.plottedPlayer,
                                 formatSeconds(std::max<Micros>(time, 0)), bounds.low, bounds.high)};
}

}  // namespace trackside::ui
