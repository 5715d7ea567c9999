#include "widgets/timeline/marks_row.h"

#include <fmt/core.h>

#include <cfloat>
#include <utility>

#include "debugger/history/explanations.h"
#include "widgets/controls/frame.h"
#include "widgets/theme/icons.h"

namespace trackside::ui {
namespace {

constexpr float kMarkWidth = 15;
constexpr std::size_t kMarksInTooltip = 4;

struct MarkLook {
    Mark::Kind kind;
    std::string_view title;
    std::string_view icon;
    Color tint;
    bool hasLine;
};

/// The gravest first.
constexpr std::array<MarkLook, kMarkKindCount> kMarkLooks{{
    {Mark::Kind::Error, "Track error", icon::kError, Color::Error, true},
    {Mark::Kind::Breakpoint, "Breakpoint hit", icon::kCircle, Color::Breakpoint, true},
    {Mark::Kind::Edit, "Live edit", icon::kEdit, Color::Accent, true},
    {Mark::Kind::Refusal, "Refused note", icon::kBan, Color::Warning, false},
    {Mark::Kind::Steal, "Stolen generator", icon::kBolt, Color::Error, false},
    {Mark::Kind::Silent, "Silent note", icon::kMute, Color::TextDim, false},
}};

struct GravestMark {
    const MarkLook* look;
    const Mark* mark;
};

std::optional<GravestMark> gravestMark(const TimelineScene& scene, Micros from, Micros to) {
    for (const MarkLook& look : kMarkLooks) {
        const Strand& marks = scene.index.marks(look.kind);
        const IndexRange range = marks.within(from, to);
        if (range.size() > 0 && scene.view.timeline.marks.contains(marks.record(range.first))) {
            return GravestMark{&look, &scene.view.timeline.marks[marks.record(range.first)]};
        }
    }
    return std::nullopt;
}

Pointed describeMarks(const View& view, const GravestMark& gravest, Micros from, Micros to) {
    const SharedLog<Mark>& marks = view.timeline.marks;
    const auto firstFrom = [&](Micros time) {
        return marks.partitionPoint([&](const Mark& mark) { return mark.at.time < time; });
    };
    const IndexRange all{firstFrom(from), firstFrom(to)};
    std::string text = explain(*gravest.mark, view.timeline, view.program());
    std::size_t listed = 1;
    for (std::size_t index = all.first; index < all.end && listed < kMarksInTooltip; ++index) {
        if (&marks[index] == gravest.mark) continue;
        text += "\n" + explain(marks[index], view.timeline, view.program());
        ++listed;
    }
    if (all.size() > listed) text += fmt::format("\nand {} more: zoom in to part them.", all.size() - listed);
    const NoteRecord* note = view.timeline.note(gravest.mark->note);
    return {.title = std::string(gravest.look->title),
            .text = text + "\nClick to go there.",
            .moment = note != nullptr ? note->origin() : gravest.mark->at,
            .player = note != nullptr ? note->cause() : gravest.mark->player,
            .generator =
                note != nullptr && note->generator >= 0 ? std::optional<int>(note->generator) : std::nullopt};
}

}  // namespace

void paintMarks(TimelineScene& scene, const Rect& row, const Rect& body) {
    const float width = px(kMarkWidth);
    const Micros cell = scene.axis.duration(width);
    const Micros start = std::max<Micros>(scene.axis.start() - cell, 0) / cell * cell;
    std::optional<GravestMark> gravest;
    std::optional<GravestMark> next = gravestMark(scene, start, start + cell);
    for (Micros from = start; from < scene.axis.end(); from += cell) {
        const bool follows = gravest.has_value();
        gravest = std::exchange(next, gravestMark(scene, from + cell, from + 2 * cell));
        if (!gravest) continue;
        const MarkLook& look = *gravest->look;
        const float x = scene.axis.xOf(gravest->mark->at.time);
        // Neighbours keep to the middles of their cells, so that they never overlap.
        const float middle = scene.axis.xOf(from + cell / 2);
        const float centre = std::clamp(x, follows ? middle : -FLT_MAX, next ? middle : FLT_MAX);
        const Rect symbol = Rect::at({centre - std::floor(width / 2), row.min.y}, {width, row.height()});
        if (look.hasLine) fillColumn({{x, row.max.y}, body.max}, x, color(look.tint, 0.5F));
        const bool pointed = scene.pointsAt(symbol);
        if (pointed) fillRect(symbol, color(Color::Pressed), px(2));
        drawText(symbol.inset(-px(2), 0), look.icon, {look.tint, Font::Small, Align::Centre});
        nameRect(look.title, symbol);
        if (pointed) scene.pointed = describeMarks(scene.view, *gravest, from, from + cell);
    }
}

}  // namespace trackside::ui
