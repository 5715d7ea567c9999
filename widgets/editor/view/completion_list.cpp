#include "widgets/editor/view/completion_list.h"

#include <algorithm>
#include <utility>

#include "widgets/controls/frame.h"
#include "widgets/controls/text.h"
#include "widgets/editor/view/styles.h"

namespace trackside::editor {
namespace {

constexpr float kCompletionWidth = 440;
constexpr float kCompletionInset = 4;

ui::Rect completionRow(const ui::Rect& frame, int row) {
    const ui::Rect inner = frame.inset(ui::px(kCompletionInset), ui::px(kCompletionInset));
    const float height = ui::px(ui::kRowHeight);
    return ui::Rect::at(inner.min + ImVec2(0, static_cast<float>(row) * height), {inner.width(), height});
}

}  // namespace

void CompletionList::show(Completion completion, const Document& document, bool askedFor) {
    completion_ = std::move(completion);
    version_ = document.version();
    chosen_ = firstRow_ = 0;
    deliberate_ = askedFor;
    if (!askedFor && completion_.wordIsWhole) close();
}

bool CompletionList::isOpen(const Document& document) const {
    return !completion_.terms.empty() && version_ == document.version() && document.selection().empty() &&
           document.cursor() == completion_.word.end;
}

int CompletionList::rows() const {
    return std::min(rowsThatFit_, static_cast<int>(completion_.terms.size()));
}

bool CompletionList::handle(const ui::KeyEvent& event, Document& document) {
    if (!isOpen(document)) return false;
    if (event.is(ui::Key::Up) || event.is(ui::Key::Down)) {
        const int count = static_cast<int>(completion_.terms.size());
        chosen_ = (chosen_ + (event.is(ui::Key::Up) ? count - 1 : 1)) % count;
        deliberate_ = true;
        return true;
    }
    const bool takes = event.is(ui::Key::Tab) || (event.is(ui::Key::Enter) && deliberate_);
    if (takes) accept(document, completion_, completion_.terms[chosen_]);
    if (!takes && !event.is(ui::Key::Escape)) return false;
    close();
    return true;
}

void CompletionList::fitInto(const Viewport& viewport) {
    const float top = viewport.yOf(completion_.word.begin.line);
    const float room = std::max(top - viewport.area.min.y, viewport.area.max.y - top - viewport.rowHeight);
    const int withFoot = static_cast<int>((room - 2 * ui::px(kCompletionInset)) / ui::px(ui::kRowHeight));
    rowsThatFit_ = std::clamp(withFoot - 1, 1, kMostRows);
    const int lastFirstRow = static_cast<int>(completion_.terms.size()) - rows();
    firstRow_ = std::clamp(firstRow_, chosen_ - rows() + 1, std::min(chosen_, lastFirstRow));
}

ui::Rect CompletionList::frame(const Document& document, const Viewport& viewport) const {
    const ui::Rect& area = viewport.area;
    const ImVec2 size(std::min(ui::px(kCompletionWidth), area.width()),
                      static_cast<float>(rows() + 1) * ui::px(ui::kRowHeight) + 2 * ui::px(kCompletionInset));
    const ImVec2 word = viewport.cornerOf(document.buffer(), completion_.word.begin);
    const float roomBelow = area.max.y - word.y - viewport.rowHeight;
    const bool below = roomBelow >= size.y || roomBelow >= word.y - area.min.y;
    const float x = std::min(word.x - ui::px(kCompletionInset + ui::kGap), area.max.x - size.x);
    return ui::Rect::at({x, below ? word.y + viewport.rowHeight : word.y - size.y}, size);
}

void CompletionList::touch(Document& document, const Viewport& viewport) {
    if (!isOpen(document)) return close();
    fitInto(viewport);
    const ui::Rect whole = frame(document, viewport);
    for (int row = 0; row < rows(); ++row) {
        const Term& term = completion_.terms[firstRow_ + row];
        const ui::IdScope id(row);
        const ui::Touch touch = touchArea("Complete " + term.text, completionRow(whole, row));
        if (touch.held) chosen_ = firstRow_ + row;
        if (!touch.clicked) continue;
        accept(document, completion_, term);
        return close();
    }
}

void CompletionList::paint(const Document& document, const Viewport& viewport) const {
    using ui::Color;
    if (!isOpen(document)) return;
    const ui::Rect whole = frame(document, viewport);
    fillRect(whole, color(Color::Popup), ui::px(ui::kRounding));
    outlineRect(whole, color(Color::Border), ui::px(ui::kRounding));
    for (int row = 0; row < rows(); ++row) {
        const Term& term = completion_.terms[firstRow_ + row];
        ui::Rect rect = completionRow(whole, row);
        if (firstRow_ + row == chosen_) fillRect(rect, color(Color::Selection), ui::px(ui::kRounding));
        rect = rect.inset(ui::px(ui::kGap), 0);
        const float nameWidth =
            std::min(rect.width(), textWidth(term.text, ui::Font::Code) + ui::px(ui::kPadding));
        drawText(rect.cutLeft(nameWidth), term.text, {colorOf(term.style, term.text), ui::Font::Code});
        drawText(rect, term.usage, {Color::TextDim, ui::Font::Small, ui::Align::Right});
    }
    ui::Rect foot = completionRow(whole, rows());
    fillRect(foot.cutTop(ui::px(1)), color(Color::Border));
    foot = foot.inset(ui::px(ui::kGap), 0);
    drawKeyCap(foot, deliberate_ ? "Enter" : "Tab");
    drawText(foot, completion_.terms[chosen_].summary, {Color::TextDim, ui::Font::Small});
}

}  // namespace trackside::editor
