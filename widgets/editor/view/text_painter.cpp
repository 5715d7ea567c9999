#include "widgets/editor/view/text_painter.h"

#include <algorithm>
#include <cmath>

#include "widgets/controls/text.h"
#include "widgets/editor/view/styles.h"
#include "widgets/text/motion.h"
#include "widgets/text/utf8.h"

namespace trackside::editor {
namespace {

using ui::Color;
using ui::px;

constexpr float kLineSpacing = 2;
constexpr float kNeverRunOpacity = 0.6F;
constexpr int kCellsBeforeNote = 3;

/// Draws one line from left to right, a stretch at a time, each character in its own cell.
class LinePen {
public:
    LinePen(const Viewport& viewport, std::string_view text, int line)
        : viewport_(viewport), text_(text), y_(viewport.yOf(line) + px(kLineSpacing / 2)) {}

    void drawUpTo(int end, ImU32 tint) {
        const int leftmost = static_cast<int>(viewport_.leftCell) - 1;
        const int rightmost = static_cast<int>(viewport_.leftCell + viewport_.cells()) + 1;
        ImFont* face = ui::font(ui::Font::Code);
        while (offset_ < end && cell_ <= rightmost) {
            const int next = nextCharacter(text_, offset_);
            if (cell_ >= leftmost && text_[offset_] != ' ' && text_[offset_] != '\t') {
                ImGui::GetWindowDrawList()->AddText(face, face->FontSize, {viewport_.xOf(cell_), y_}, tint,
                                                    text_.data() + offset_, text_.data() + next);
            }
            cell_ = cellAfter(cell_, text_[offset_]);
            offset_ = next;
        }
    }

    int cell() const { return cell_; }

private:
    const Viewport& viewport_;
    std::string_view text_;
    float y_;
    int offset_ = 0;
    int cell_ = 0;
};

/// Gives the cell after the line's end, or one beyond the right edge.
int paintTokens(const Scene& scene, int line) {
    const std::string_view text = scene.document.buffer().line(line);
    const LineMarks& marks = scene.marks.at(line);
    const bool inFocus = marks.arrow != Arrow::None || line == scene.document.cursor().line;
    const float opacity = marks.runs == 0U && !inFocus ? kNeverRunOpacity : 1;
    LinePen pen(scene.viewport, text, line);
    for (const Token& token : scene.language.tokenize(text.substr(0, kMaxLexedBytes))) {
        pen.drawUpTo(offsetIn(text, token), color(Color::TextDim, opacity));
        pen.drawUpTo(offsetIn(text, token) + static_cast<int>(token.text.size()),
                     ui::faded(colorOf(token.style, token.text), opacity));
    }
    pen.drawUpTo(static_cast<int>(text.size()), color(Color::TextDim, opacity));
    return pen.cell();
}

/// An error's is a wave and a warning's is dotted, so that they differ in more than colour.
void paintSquiggle(const Scene& scene, const Diagnostic& problem, int line) {
    const TextBuffer& buffer = scene.document.buffer();
    const ui::Rect under = scene.viewport.rectOf(buffer, rangeOfProblem(buffer, problem.place), line);
    const float left = std::max(under.min.x, scene.viewport.area.min.x);
    const float right =
        std::min(std::max(under.max.x, left + scene.viewport.cellWidth), scene.viewport.area.max.x);
    const float step = px(2);
    const float y = under.max.y - step - px(1);
    const ImU32 tint = color(colorOf(problem.severity));
    ImDrawList& list = *ImGui::GetWindowDrawList();
    for (int i = 0; left + static_cast<float>(i) * step <= right; ++i) {
        const float x = left + static_cast<float>(i) * step;
        if (problem.severity == Severity::Error) {
            list.PathLineTo({x, y + (i % 2 == 0 ? step : 0)});
        } else if (i % 2 == 0) {
            ui::fillRect(ui::Rect::at({x, y + px(1)}, {step, step}), tint);
        }
    }
    list.PathStroke(tint, 0, px(1));
}

/// The registers' values while paused, or else the line's first problem.
void paintNote(const Scene& scene, int line, int endCell) {
    const LineMarks& marks = scene.marks.at(line);
    const Viewport& viewport = scene.viewport;
    const ui::Rect room{{viewport.xOf(endCell + kCellsBeforeNote), viewport.yOf(line)},
                        {viewport.area.max.x - px(ui::kGap), viewport.yOf(line + 1)}};
    if (room.width() < 8 * viewport.cellWidth) return;
    if (!marks.values.empty()) {
        const float width =
            std::min(room.width(), textWidth(marks.values, ui::Font::MonoSmall) + 2 * px(ui::kGap));
        const ui::Rect pill = ui::Rect(room).cutLeft(width).inset(0, px(1));
        fillRect(pill, color(Color::Current, 0.16F), px(ui::kRounding));
        drawText(pill.inset(px(ui::kGap - 1), 0), marks.values,
                 {Color::Current, ui::Font::MonoSmall, ui::Align::Centre});
    } else if (!marks.problems.empty()) {
        const Diagnostic& problem = *marks.problems.front();
        if (problem.severity == Severity::Warning && line != scene.document.cursor().line) return;
        drawText(room, std::string(iconOf(problem.severity)) + "  " + problem.message,
                 {color(colorOf(problem.severity), 0.85F), ui::Font::Small});
    }
}

void paintSelectionAndMatches(const Scene& scene, const Query& query, int line) {
    const TextBuffer& buffer = scene.document.buffer();
    const Range selected = scene.document.selection().range();
    if (!selected.empty() && selected.begin.line <= line && line <= selected.end.line) {
        fillRect(scene.viewport.rectOf(buffer, selected, line),
                 color(Color::Selection, scene.focused ? 1 : 0.7F));
    }
    if (buffer.line(line).size() > kMaxLexedBytes) return;
    std::vector<Range> matches;
    findInLine(buffer, line, query, matches);
    for (const Range match : matches) {
        const ui::Rect rect = scene.viewport.rectOf(buffer, match, line);
        fillRect(rect, color(Color::Accent, 0.16F), px(2));
        outlineRect(rect, color(Color::Accent, match == selected ? 1 : 0.4F), px(2));
    }
}

}  // namespace

void measureCells(Viewport& viewport) {
    viewport.cellWidth = textWidth("0000000000", ui::Font::Code) / 10;
    viewport.rowHeight = lineHeight(ui::Font::Code) + 2 * px(kLineSpacing / 2);
}

Range rangeOfProblem(const TextBuffer& buffer, const Place& place) {
    const Range range = buffer.rangeAt(place.line, place.column, place.length);
    const int line = range.begin.line;
    if (place.column == 0) {
        return {{line, static_cast<int>(indentOf(buffer.line(line)).size())}, buffer.endOfLine(line)};
    }
    if (!range.empty() || range.begin == buffer.endOfLine(line)) return range;
    return {range.begin, wordRight(buffer, range.begin)};
}

void paintLineGrounds(const Scene& scene, const ui::Rect& band) {
    const Viewport& viewport = scene.viewport;
    for (int line = viewport.firstLine(); line < viewport.endLine(scene.document.buffer()); ++line) {
        const ui::Rect row{{band.min.x, viewport.yOf(line)}, {band.max.x, viewport.yOf(line + 1)}};
        const Arrow arrow = scene.marks.at(line).arrow;
        if (arrow == Arrow::Selected) {
            fillRect(row, color(Color::Current, scene.marks.paused ? 0.16F : 0.08F));
        } else if (arrow == Arrow::Caller && scene.marks.paused) {
            fillRect(row, color(Color::Current, 0.06F));
        } else if (line == scene.document.cursor().line && scene.document.selection().empty()) {
            fillRect(row, color(Color::Band));
        }
    }
}

void paintText(const Scene& scene, const Query& query) {
    const Viewport& viewport = scene.viewport;
    const TextBuffer& buffer = scene.document.buffer();
    ImGui::PushClipRect(viewport.area.min - px(2, 0), viewport.area.max, true);
    for (int line = viewport.firstLine(); line < viewport.endLine(buffer); ++line) {
        paintSelectionAndMatches(scene, query, line);
        const int endCell = paintTokens(scene, line);
        for (const Diagnostic* problem : scene.marks.at(line).problems) paintSquiggle(scene, *problem, line);
        paintNote(scene, line, endCell);
    }
    // It does not blink, as an idle window draws no frames.
    const ImVec2 caret = viewport.cornerOf(buffer, scene.document.cursor()) - px(1, 0);
    fillRect(ui::Rect::at(caret, {px(scene.focused ? 2 : 1), viewport.rowHeight}),
             color(scene.focused ? Color::Accent : Color::TextFaint));
    ImGui::PopClipRect();
}

}  // namespace trackside::editor
