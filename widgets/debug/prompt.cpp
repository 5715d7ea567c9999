#include "widgets/debug/prompt.h"

#include <algorithm>
#include <utility>

#include "core/base/strings.h"
#include "debugger/console/console.h"
#include "widgets/controls/fields.h"
#include "widgets/controls/frame.h"
#include "widgets/debug/parts.h"
#include "widgets/shell/context.h"
#include "widgets/theme/icons.h"

namespace trackside::ui {
namespace {

constexpr std::size_t kLinesRemembered = 200;

/// One line each, oldest first.
std::string& promptHistory(Context& context) {
    return context.remembered("console.history");
}

void rememberLine(std::string& history, std::string_view line) {
    std::vector<std::string_view> lines = splitLines(history);
    std::erase(lines, line);
    lines.push_back(line);
    std::string joined;
    for (const std::string_view each : std::span(lines).last(std::min(lines.size(), kLinesRemembered)))
        joined.append(each).push_back('\n');
    history = std::move(joined);
}

std::string commonStart(const std::vector<std::string>& words) {
    std::string_view common = words.front();
    for (const std::string& word : words) {
        while (!equalsIgnoringCase(common, std::string_view(word).substr(0, common.size())))
            common.remove_suffix(1);
    }
    return std::string(common);
}

}  // namespace

float Prompt::height() const {
    return PanelBar::height() + (completions_.empty() ? 0 : px(kRowHeight));
}

std::optional<std::string> Prompt::draw(Context& context) {
    if (!completions_.empty()) drawCompletions();
    const PanelBar bar;
    const FieldResult result = textField("Command", text_,
                                         {.hint = "Type a command, or help. Tab completes",
                                          .icon = icon::kChevronRight,
                                          .font = Font::Mono,
                                          .focus = std::exchange(takesKeyboard_, false),
                                          .keepFocus = true,
                                          .keepTab = true,
                                          .wasChanged = std::exchange(replaced_, false)});
    if (result.changed || result.submitted || result.arrow != 0 || !result.active) completions_.clear();
    if (result.tab) complete(context);
    if (result.arrow != 0) recall(context, result.arrow);
    if (!result.submitted) return std::nullopt;
    const std::string line(trim(std::exchange(text_, {})));
    recalled_ = 0;
    if (line.empty()) return std::nullopt;
    rememberLine(promptHistory(context), line);
    return line;
}

void Prompt::replaceText(std::string text) {
    text_ = std::move(text);
    replaced_ = true;
    requestFrame();
}

/// The first Tab adds what all completions share, and lists them; more go through the list.
void Prompt::complete(const Context& context) {
    const std::string head = text_.substr(0, text_.find_last_of(' ') + 1);
    if (!completions_.empty()) {
        chosen_ = chosen_ ? (*chosen_ + 1) % completions_.size() : 0;
        return replaceText(head + completions_[*chosen_]);
    }
    completions_ = console::complete(context.view().program(), text_);
    chosen_.reset();
    if (completions_.empty()) return;
    replaceText(head + commonStart(completions_) + (completions_.size() == 1 ? " " : ""));
    if (completions_.size() == 1) completions_.clear();
}

void Prompt::recall(Context& context, int direction) {
    const std::vector<std::string_view> lines = splitLines(promptHistory(context));
    if (recalled_ == 0) draft_ = text_;
    recalled_ = std::clamp(recalled_ - direction, 0, static_cast<int>(lines.size()));
    replaceText(recalled_ == 0 ? draft_ : std::string(lines[lines.size() - recalled_]));
}

void Prompt::drawCompletions() const {
    constexpr std::size_t kShownBeforeChosen = 2;
    Rect line = freeRect().cutTop(px(kRowHeight));
    ImGui::SetCursorScreenPos({line.min.x, line.max.y});
    fillRect(line, color(Color::Raised));
    line = line.inset(px(kGap), px(2));
    for (std::size_t index = std::max(chosen_.value_or(0), kShownBeforeChosen) - kShownBeforeChosen;
         index < completions_.size(); ++index) {
        const float width = textWidth(completions_[index], Font::MonoSmall) + 2 * px(kGap);
        if (width > line.width() - px(kPadding)) return drawText(line, "…", {Color::TextDim, Font::Small});
        const Rect cell = line.cutLeft(width);
        if (index == chosen_) fillRect(cell, color(Color::Selection), px(kRounding));
        drawText(cell, completions_[index],
                 {index == chosen_ ? Color::Text : Color::TextDim, Font::MonoSmall, Align::Centre});
    }
}

}  // namespace trackside::ui
