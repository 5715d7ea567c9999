#include "widgets/editor/view/jump_list.h"

#include <fmt/core.h>

#include <algorithm>
#include <climits>
#include <utility>

#include "core/base/strings.h"
#include "widgets/controls/fields.h"
#include "widgets/controls/frame.h"
#include "widgets/controls/imgui_version.h"
#include "widgets/controls/menus.h"
#include "widgets/editor/view/styles.h"
#include "widgets/theme/icons.h"

namespace trackside::editor {
namespace {

constexpr float kJumpListWidth = 480;
constexpr float kNarrowestJumpList = 240;
constexpr float kJumpListPadding = 5;
constexpr int kMostJumpRows = 12;

/// True if it was clicked.
bool drawJumpRow(const JumpTarget& target, bool chosen) {
    const ui::Touch touch =
        ui::touchArea(target.text, ImVec2(ImGui::GetContentRegionAvail().x, ui::px(ui::kRowHeight)));
    if (chosen || touch.hovered) {
        fillRect(touch.rect, color(chosen ? ui::Color::Selection : ui::Color::Hover), ui::px(ui::kRounding));
    }
    ui::Rect rect = touch.rect.inset(ui::px(ui::kGap), 0);
    const float noteWidth =
        std::min(rect.width() / 2, textWidth(target.note, ui::Font::Small) + ui::px(ui::kPadding));
    drawText(rect.cutRight(noteWidth), target.note, {ui::Color::TextDim, ui::Font::Small, ui::Align::Right});
    drawText(rect, target.text, {colorOf(target.style, target.text), ui::Font::Mono});
    return touch.clicked;
}

}  // namespace

std::optional<Place> parseLineAndColumn(std::string_view text) {
    const std::vector<std::string_view> parts = split(text, ':');
    const std::optional<std::int64_t> line = parseInteger(trim(parts.front()));
    if (!line) return std::nullopt;
    const auto bounded = [](std::int64_t number) {
        return static_cast<int>(std::clamp<std::int64_t>(number, 1, INT_MAX));
    };
    return Place{
        {}, bounded(*line), bounded(parts.size() > 1 ? parseInteger(trim(parts[1])).value_or(1) : 1)};
}

void JumpList::askForLine(std::string path, int lineCount) {
    offer("Go to line", {}, 0, fmt::format("Type a line from 1 to {}, or line:column.", lineCount));
    pathOfLines_ = std::move(path);
}

void JumpList::offer(std::string title, std::vector<JumpTarget> targets, int chosen, std::string whenEmpty) {
    title_ = std::move(title);
    targets_ = std::move(targets);
    hint_ = std::move(whenEmpty);
    typed_.clear();
    pathOfLines_.reset();
    narrow();
    chosen_ = chosen;
    opening_ = true;
    ui::leaveTextField();
}

void JumpList::narrow() {
    shown_.clear();
    for (const JumpTarget& target : targets_) {
        if (typed_.empty() || containsIgnoringCase(target.text, typed_)) shown_.push_back(&target);
    }
    chosen_ = 0;
    scrollsToChosen_ = true;
}

std::optional<Place> JumpList::draw(const ui::Rect& over) {
    const float width = std::clamp(over.width() - ui::px(4 * ui::kPadding), ui::px(kNarrowestJumpList),
                                   ui::px(kJumpListWidth));
    const ImVec2 corner(std::max(over.centre().x - width / 2 - ui::px(kJumpListPadding), 0.0F),
                        over.min.y + ui::px(ui::kGap));
    const ui::Popup popup("Jump", std::exchange(opening_, false), corner);
    if (!popup) return std::nullopt;
    const ui::FieldResult field = ui::textField(title_, typed_,
                                                {.hint = title_,
                                                 .icon = ui::icon::kSearch,
                                                 .width = width,
                                                 .focus = ImGui::IsWindowAppearing(),
                                                 .keepFocus = true});
    if (field.changed) narrow();
    ImGui::Dummy(ui::px(0, 4));
    std::optional<Place> place =
        pathOfLines_ ? drawLineHint(field.submitted) : drawTargets(field.arrow, field.submitted, width);
    if (place) ImGui::CloseCurrentPopup();
    return place;
}

std::optional<Place> JumpList::drawLineHint(bool submitted) const {
    ui::label(hint_, {ui::Color::TextDim, ui::Font::Small});
    std::optional<Place> place = submitted ? parseLineAndColumn(typed_) : std::nullopt;
    if (place) place->file = *pathOfLines_;
    return place;
}

std::optional<Place> JumpList::drawTargets(int arrow, bool submitted, float width) {
    const int count = static_cast<int>(shown_.size());
    if (count == 0) {
        ui::label(targets_.empty() ? hint_ : "Nothing matches.", {ui::Color::TextDim, ui::Font::Small});
        return std::nullopt;
    }
    chosen_ = (chosen_ + arrow + count) % count;
    const JumpTarget* taken = submitted ? shown_[chosen_] : nullptr;
    const float rowHeight = ui::px(ui::kRowHeight);
    const int rowsInWindow =
        static_cast<int>((ImGui::GetIO().DisplaySize.y - ImGui::GetCursorScreenPos().y) / rowHeight) - 1;
    const float height =
        static_cast<float>(std::min(count, std::clamp(rowsInWindow, 3, kMostJumpRows))) * rowHeight;
    if (ui::beginRegion("targets", {width, height})) {
        if (std::exchange(scrollsToChosen_, false) || arrow != 0) {
            const float top = static_cast<float>(chosen_) * rowHeight;
            ImGui::SetScrollY(std::clamp(ImGui::GetScrollY(), top + rowHeight - height, top));
            ui::requestFrame();
        }
        ImGuiListClipper clipper;
        for (clipper.Begin(count, rowHeight); clipper.Step();) {
            for (int row = clipper.DisplayStart; row < clipper.DisplayEnd; ++row) {
                const ui::IdScope id(row);
                if (drawJumpRow(*shown_[row], row == chosen_)) taken = shown_[row];
            }
        }
    }
    ImGui::EndChild();
    return taken != nullptr ? std::optional(taken->place) : std::nullopt;
}

}  // namespace trackside::editor
