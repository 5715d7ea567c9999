#include "widgets/timeline/timeline_picture.h"

#include "widgets/timeline/curves.h"
#include "widgets/timeline/marks_row.h"
#include "widgets/timeline/ruler.h"

namespace trackside::ui {
namespace {

// In scaled units.
constexpr float kCaptionWidth = 112;
constexpr float kRulerHeight = 20;
constexpr float kMarksHeight = 15;
constexpr float kLowestWaveform = 15;
constexpr float kSectionTitleHeight = 20;
constexpr float kLowestPlot = 14;
constexpr float kHeightForWaveform = 80;
constexpr float kHeightForBoth = 300;

void paintSectionTitle(const TimelineRow& section, std::string_view title) {
    const Rect band{section.caption.min - px(0, kSectionTitleHeight),
                    {section.canvas.max.x, section.canvas.min.y}};
    fillRect(Rect(band).cutTop(px(1)), color(Color::Border));
    drawText(band.inset(px(kPadding), 0), title, {Color::TextDim, Font::Small});
}

void paintGround(const TimelineScene& scene, const TimelineLayout& layout) {
    fillRect(layout.body.canvas, color(Color::Field));
    fillRect(Rect{layout.body.caption.min, layout.body.canvas.max}.cutTop(px(1)), color(Color::Border));
    const ClipScope clip({layout.ruler.canvas.min, layout.body.canvas.max});
    paintRuler(scene, layout.ruler.canvas, layout.body.canvas);
}

}  // namespace

TimelineLayout::TimelineLayout(Rect panel, const View& view, const TimelineIndex& index,
                               bool prefersPlayers) {
    body.caption = panel.cutLeft(px(kCaptionWidth));
    body.canvas = panel;
    ruler = body.cutTop(px(kRulerHeight));
    TimelineRow rest = body;
    rest.cutBottom(px(2));
    rest.cutTop(px(1));
    marks = rest.cutTop(px(kMarksHeight));
    if (rest.height() >= px(kHeightForWaveform)) {
        const float spare = std::min(rest.height() * 0.16F, rest.height() - leastGeneratorLanesHeight(index));
        waveform = rest.cutTop(std::clamp(std::floor(spare), px(kLowestWaveform), px(64)));
    }

    const float plotsRoom = rest.height() * 0.45F;
    const auto plotted = std::min(std::ranges::count_if(view.watches, &Watch::plotted),
                                  static_cast<std::ptrdiff_t>(plotsRoom / px(kLowestPlot)));
    const float plotHeight = std::floor(std::min(std::clamp(rest.height() * 0.14F, px(20), px(56)),
                                                 plotsRoom / std::max(static_cast<float>(plotted), 1.0F)));
    while (std::ssize(plots) < plotted) plots.insert(plots.begin(), rest.cutBottom(plotHeight));

    if (rest.height() < px(kHeightForBoth)) {
        (prefersPlayers ? players : generators) = rest;
        return;
    }
    const float spare = rest.height() - 2 * px(kSectionTitleHeight);
    players =
        rest.cutBottom(std::min(fullPlayerLanesHeight(index),
                                std::max(std::floor(spare * 0.36F), spare - fullGeneratorLanesHeight())));
    rest.cutBottom(px(kSectionTitleHeight));
    rest.cutTop(px(kSectionTitleHeight));
    generators = rest;
}

void paintTimeline(TimelineScene& scene, const TimelineLayout& layout, const TimelineChoices& choices) {
    paintGround(scene, layout);
    drawText(layout.marks.captionText(), "Events", {Color::TextFaint, Font::Small});
    if (layout.waveform) paintWaveform(scene, *layout.waveform);
    if (layout.generators)
        paintGeneratorLanes(scene, *layout.generators, choices.generator, choices.generatorScroll);
    if (layout.players) paintPlayerLanes(scene, *layout.players, choices.playerScroll);
    if (layout.generators && layout.players) {
        paintSectionTitle(*layout.generators, "Generators");
        paintSectionTitle(*layout.players, "Players");
    }
    auto row = layout.plots.begin();
    for (const Watch& watch : scene.view.watches) {
        if (watch.plotted && row != layout.plots.end()) paintWatchPlot(scene, *row++, watch);
    }
    const ClipScope clip({layout.ruler.canvas.min, layout.body.canvas.max});
    paintMarks(scene, layout.marks.canvas, layout.body.canvas);
    paintTimeCursor(scene, layout.ruler.canvas, layout.body.canvas, choices.cursor);
}

}  // namespace trackside::ui
