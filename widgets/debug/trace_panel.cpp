#include <fmt/core.h>

#include "core/base/files.h"
#include "core/base/paths.h"
#include "core/base/strings.h"
#include "debugger/debugger.h"
#include "widgets/controls/fields.h"
#include "widgets/controls/frame.h"
#include "widgets/controls/table.h"
#include "widgets/controls/text_fitting.h"
#include "widgets/debug/panels.h"
#include "widgets/debug/parts.h"
#include "widgets/debug/shown_trace.h"
#include "widgets/shell/context.h"
#include "widgets/theme/icons.h"
#include "widgets/timeline/time_window.h"

namespace trackside::ui {
namespace {

constexpr float kWidthForTracePlaces = 520;
constexpr float kWidthForTraceFiles = 760;
/// A lower table spends its head's row on an instruction.
constexpr float kHeightForTraceHead = 4 * kRowHeight;
/// Filtering a busy program's whole trace is too much for every frame.
constexpr double kFilteredRefreshSeconds = 0.25;

void drawInstruction(const std::string& text, float opacity) {
    const std::size_t space = std::min(text.find(' '), text.size());
    label(text.substr(0, space), {color(Color::Keyword, opacity), Font::MonoSmall});
    ImGui::SameLine(0, 0);
    label(text.substr(space), {color(Color::Text, opacity), Font::MonoSmall});
}

/// A narrow table has no places, and leaves the changes what the instruction does not need.
std::vector<Column> traceColumns(bool wide, bool headed) {
    std::vector<Column> columns{{"Time", 58, "Minutes and seconds of machine time"},
                                {.title = "Player", .share = 0.8F}};
    if (wide) {
        columns.push_back(
            {"Line", freeRect().width() >= px(kWidthForTraceFiles) ? 130.0F : 46.0F, "", Align::Right});
        columns.push_back({.title = "Instruction", .share = 1.6F});
        columns.push_back(
            {.title = "Changes", .tip = "Each register that it changed, before and after", .share = 1.5F});
    } else {
        columns.push_back({.title = "Instruction and changes", .share = 3});
    }
    for (Column& column : columns) column.title = headed ? column.title : "";
    return columns;
}

void drawTraceRow(Context& context, Table& table, int row, const TraceEntry& entry, bool wide) {
    const Moment now = context.view().machine->now;
    const float opacity = entry.at > now ? 0.45F : 1;
    const std::string track = trackName(*entry.program, entry.track);
    const std::string place = placeText(context, *entry.program, entry.address);
    if (table.row(row).clicked)
        context.send(
            [at = entry.at, player = entry.player](Debugger& debugger) { debugger.goTo(at, player); });
    if (entry.at == now) markRow(Color::Current);
    if (tooltipWanted()) {
        showTooltip(
            entry.instruction(),
            fmt::format("Player {} of {}, at {} (address {}).\nClick to go to the moment before it executes.",
                        entry.player, track, place, entry.address));
    }
    label(rulerLabel(entry.at.time, kMillisecond), {color(Color::TextDim, opacity), Font::MonoSmall});
    table.cell();
    const std::string number = fmt::format("#{}", entry.player);
    label(firstThatFits({track + " " + number, number}, ImGui::GetContentRegionAvail().x, Font::Small),
          {hueOf(track, opacity), Font::Small});
    table.cell();
    if (wide) {
        placeLabel(place, color(Color::TextDim, opacity));
        table.cell();
    }
    drawInstruction(entry.instruction(), opacity);
    wide ? table.cell() : ImGui::SameLine();
    label(entry.describeChanges(),
          {color(Color::Changed, opacity), Font::MonoSmall, wide ? Align::Left : Align::Right});
}

class TracePanel : public Panel {
public:
    void update(Context& context) override {
        // Tracing slows the machine, and the trace can be made again from the history.
        const bool visible = std::exchange(drawn_, false);
        if (std::exchange(tracing_, visible) != visible)
            context.send([visible](Debugger& debugger) { debugger.setTracing(visible); });
    }

    void draw(Context& context) override {
        drawn_ = true;
        if (!tracing_) requestFrame();
        const View& view = context.view();
        if (view.state != RunState::Playing || filter_.empty() || ImGui::GetTime() >= refreshAt_) {
            shown_.update(view, std::string(trim(filter_)));
            refreshAt_ = ImGui::GetTime() + kFilteredRefreshSeconds;
        }
        if (shown_.trace().empty())
            return emptyState(icon::kList, "No instruction has run",
                              "Press F5 or F10. Each instruction is listed here with what it changed.");
        const bool filterChanged = drawBar(context);
        if (shown_.size() == 0)
            return emptyState(icon::kFilter, "No instruction matches",
                              "The filter looks at the track, the line, the instruction and the changes.");
        drawRows(context, filterChanged);
    }

    void addCommands(Commands& commands) override {
        commands.add(
            {.id = "trace.export",
             .title = "Export the trace…",
             .icon = icon::kExport,
             .help = "The last instructions that pass the Trace panel's filter, as tab-separated text",
             .run = [this](Context& context) { pickExportFile(context); },
             .enabled = [](Context& context) { return context.view().historyEnd.steps > 0; }});
    }

private:
    bool drawBar(Context& context) {
        const PanelBar bar;
        const std::string count = filter_.empty()
                                      ? counted(static_cast<std::int64_t>(shown_.size()), "instruction")
                                      : fmt::format("{} of {}", shown_.size(), shown_.trace().size());
        const float rest = textWidth("10000 instructions", Font::Small) + ImGui::GetFrameHeight() +
                           2 * ImGui::GetStyle().ItemSpacing.x;
        const bool changed = searchField("Filter the trace", filter_,
                                         {.width = std::clamp(freeRect().width() - rest, px(80), px(320))})
                                 .changed;
        ImGui::SameLine();
        ImGui::AlignTextToFramePadding();
        label(count, {Color::TextFaint, Font::Small});
        sameLineAtRight(ImGui::GetFrameHeight());
        commandButton(context, "trace.export");
        return changed;
    }

    void drawRows(Context& context, bool filterChanged) {
        const bool wide = freeRect().width() >= px(kWidthForTracePlaces);
        Table table(wide ? "Wide trace" : "Trace",
                    traceColumns(wide, freeRect().height() >= px(kHeightForTraceHead)));
        if (!table) return;
        const int count = static_cast<int>(shown_.size());
        const int present =
            std::min(static_cast<int>(shown_.rowsBefore(context.view().machine->now)), count - 1);
        // ImGui holds the scrolling to the size that the table had in the frame before.
        const std::uint64_t steps = context.view().machine->now.steps;
        if (std::exchange(steps_, steps) != steps || std::exchange(count_, count) != count || filterChanged)
            framesToReveal_ = 2;
        if (framesToReveal_ > 0 && !(ImGui::IsWindowHovered() && ImGui::IsMouseDown(ImGuiMouseButton_Left))) {
            table.reveal(present);
            --framesToReveal_;
        }
        table.visibleRows(count, [&](int row) { drawTraceRow(context, table, row, shown_[row], wide); });
    }

    void pickExportFile(Context& context) const {
        const auto write = [&context, filter = std::string(trim(filter_))](const std::string& path,
                                                                           const Trace& trace) {
            const Status written = writeTextFile(path, traceAsTsv(trace, filter));
            written ? context.notify("Wrote the trace to " + fileName(path))
                    : context.notify(written.error());
        };
        const auto chosen = [&context, write,
                             shown = tracing_ ? shown_.trace() : Trace()](const std::string& path) {
            if (!shown.empty()) return write(path, shown);
            context.send([&context, write, path](Debugger& debugger) {
                context.post([write, path, trace = traceUpTo(debugger.history(), debugger.machine().now)] {
                    write(path, trace);
                });
            });
        };
        context.pickFile({.kind = FileRequest::Kind::Save,
                          .title = "Export the trace",
                          .extensions = {".tsv"},
                          .chosen = chosen});
    }

    ShownTrace shown_;
    std::string filter_;
    bool drawn_ = false;
    bool tracing_ = false;
    double refreshAt_ = 0;
    std::uint64_t steps_ = 0;
    int count_ = 0;
    int framesToReveal_ = 0;
};

}  // namespace

std::unique_ptr<Panel> makeTracePanel() {
    return std::make_unique<TracePanel>();
}

}  // namespace trackside::ui
