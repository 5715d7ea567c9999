#include "widgets/editor/panels.h"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "core/program/source_names.h"
#include "widgets/controls/table.h"
#include "widgets/controls/text_fitting.h"
#include "widgets/editor/view/styles.h"
#include "widgets/shell/context.h"
#include "widgets/shell/list_cursor.h"
#include "widgets/text/document_set.h"
#include "widgets/theme/icons.h"

namespace trackside::editor {
namespace {

std::string shortPlace(const ui::Context& context, Place place) {
    place.file = shortName(context.view().program().debug, place.file);
    return place.line > 0 ? fmt::format("{}:{}", place.file, place.line) : toString(place);
}

void goToProblem(ui::Context& context, const Diagnostic& problem) {
    if (problem.place.line > 0 && context.documents().reveal(problem.place))
        context.focusPanel(ui::kEditorPanel);
}

/// Goes to the first problem after the cursor, or the last before it, in any file, and around at the ends.
void stepToProblem(ui::Context& context, bool forward) {
    const auto orderOf = [](const Place& place) {
        return std::tuple(place.file, place.line, std::max(place.column, 1));
    };
    std::vector<const Diagnostic*> problems;
    for (const Diagnostic& problem : context.documents().diagnostics()) {
        if (problem.place.line > 0) problems.push_back(&problem);
    }
    if (problems.empty()) return context.showPanel(kProblemsPanel);
    std::ranges::stable_sort(problems, {},
                             [&](const Diagnostic* problem) { return orderOf(problem->place); });
    if (!forward) std::ranges::reverse(problems);

    const Document* document = context.documents().active();
    const Place here = document != nullptr ? document->placeOfCursor() : Place();
    const auto next = std::ranges::find_if(problems, [&](const Diagnostic* problem) {
        return forward ? orderOf(problem->place) > orderOf(here) : orderOf(problem->place) < orderOf(here);
    });
    goToProblem(context, next == problems.end() ? *problems.front() : **next);
}

/// A line of the list. A long message takes several.
struct ProblemLine {
    int problem;
    std::string_view text;
    bool isFirst;
};

/// Wrapping thousands would slow every frame, so of the later ones only the chosen one is.
std::vector<ProblemLine> problemLines(const std::vector<const Diagnostic*>& problems, int chosen,
                                      float width) {
    constexpr int kProblemsWrapped = 200;
    std::vector<ProblemLine> lines;
    for (int index = 0; index < std::ssize(problems); ++index) {
        const std::string_view message = problems[index]->message;
        if (index >= kProblemsWrapped && index != chosen) {
            lines.push_back({index, message, true});
            continue;
        }
        for (const std::string_view text : ui::wrapLines(message, width, ui::Font::Body))
            lines.push_back({index, text, text.data() == message.data()});
    }
    return lines;
}

class ProblemsPanel final : public ui::Panel {
public:
    void draw(ui::Context& context) override {
        std::vector<const Diagnostic*> problems;
        for (const Diagnostic& problem : context.documents().diagnostics()) problems.push_back(&problem);
        if (problems.empty()) {
            return ui::emptyState(ui::icon::kSuccess, "No problems",
                                  "Errors and warnings appear here as you type.");
        }
        std::stable_partition(problems.begin(), problems.end(),
                              [](const Diagnostic* problem) { return problem->severity == Severity::Error; });
        const int count = static_cast<int>(problems.size());
        const float unit = ui::px(100) / 100;
        float placeWidth = 0;
        for (int row = 0; row < std::min(count, kRowsMeasured); ++row) {
            placeWidth =
                std::max(placeWidth, textWidth(shortPlace(context, problems[row]->place), ui::Font::Small));
        }
        placeWidth = std::min(placeWidth, ImGui::GetContentRegionAvail().x / 3) / unit;
        const bool anyFix =
            std::ranges::any_of(problems, [](const Diagnostic* problem) { return problem->fix.has_value(); });
        std::vector<ui::Column> columns = {{"", 16}, {""}, {"", placeWidth + 2}};
        if (anyFix) columns.insert(columns.end() - 1, {"", 34});
        float messageWidth = ImGui::GetContentRegionAvail().x - ImGui::GetStyle().ScrollbarSize - ui::px(2);
        for (const ui::Column& column : columns) messageWidth -= ui::px(column.width + 2 * ui::kGap);
        ui::Table table("Problems", columns);
        if (!table) return;
        const bool moved = moveInList(context, chosen_, count);
        const std::vector<ProblemLine> lines = problemLines(problems, chosen_, messageWidth);
        if (moved) {
            const auto first = std::ranges::lower_bound(lines, chosen_, {}, &ProblemLine::problem);
            const auto end = std::ranges::upper_bound(lines, chosen_, {}, &ProblemLine::problem);
            const bool above = ui::px(ui::kRowHeight) * (first - lines.begin()) < ImGui::GetScrollY();
            table.reveal(static_cast<int>((above ? first : end - 1) - lines.begin()));
        }
        if (context.pressed({ui::Key::Enter}) && chosen_ >= 0 && chosen_ < count)
            goToProblem(context, *problems[chosen_]);
        table.visibleRows(static_cast<int>(lines.size()), [&](int row) {
            drawRow(context, table, row, lines[row], *problems[lines[row].problem], anyFix);
        });
    }

    std::string badge(ui::Context& context) override {
        const std::size_t count = context.documents().diagnostics().size();
        return count == 0 ? "" : std::to_string(count);
    }

    void addCommands(ui::Commands& commands) override {
        const auto any = [](ui::Context& context) { return !context.documents().diagnostics().empty(); };
        commands.add({.id = "go.next_problem",
                      .title = "Next problem",
                      .menu = ui::Menu::Go,
                      .group = 3,
                      .icon = ui::icon::kWarning,
                      .keys = {{ui::Key::F8}},
                      .run = [](ui::Context& context) { stepToProblem(context, true); },
                      .enabled = any});
        commands.add({.id = "go.previous_problem",
                      .title = "Previous problem",
                      .menu = ui::Menu::Go,
                      .group = 3,
                      .keys = {{ui::Key::F8, ui::kShift}},
                      .run = [](ui::Context& context) { stepToProblem(context, false); },
                      .enabled = any});
    }

private:
    static constexpr int kRowsMeasured = 50;

    void drawRow(ui::Context& context, ui::Table& table, int row, const ProblemLine& line,
                 const Diagnostic& problem, bool hasFixColumn) {
        if (table.row(row, line.problem == chosen_).clicked) {
            chosen_ = line.problem;
            goToProblem(context, problem);
        }
        ImGui::TableSetBgColor(ImGuiTableBgTarget_RowBg0,
                               color(line.problem % 2 == 1 ? ui::Color::Band : ui::Color::Panel));
        if (!line.isFirst) {
            table.cell();
            return ui::label(line.text);
        }
        ui::label(iconOf(problem.severity), {colorOf(problem.severity)});
        ui::tooltip(problem.severity == Severity::Error ? "Error" : "Warning");
        table.cell();
        ui::label(line.text);
        if (hasFixColumn) table.cell();
        if (problem.fix && ui::link("Fix", problem.fix->title)) {
            const Status fixed = context.documents().applyFix(problem);
            if (fixed) goToProblem(context, problem);
            if (!fixed) context.notify(fixed.error().message, ui::Notice::Kind::Warning);
        }
        table.cell();
        ui::label(shortPlace(context, problem.place),
                  {ui::Color::TextDim, ui::Font::Small, ui::Align::Right});
        ui::tooltip(toString(problem.place));
    }

    int chosen_ = -1;
};

}  // namespace

std::unique_ptr<ui::Panel> makeProblemsPanel() {
    return std::make_unique<ProblemsPanel>();
}

}  // namespace trackside::editor
