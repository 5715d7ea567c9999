#include "widgets/debug/log_view.h"

#include <cmath>
#include <utility>

#include "debugger/view.h"
#include "widgets/controls/frame.h"
#include "widgets/controls/imgui_version.h"
#include "widgets/controls/menus.h"
#include "widgets/shell/context.h"
#include "widgets/shell/debugger_calls.h"
#include "widgets/theme/icons.h"

namespace trackside::ui {
namespace {

constexpr float kLogGutter = 26;

struct MessageLook {
    std::string_view name;
    std::string_view icon;
    Color iconTint;
    Color textTint;
    bool hasGround = false;
};

MessageLook lookOf(Message::Kind kind) {
    switch (kind) {
        case Message::Kind::Command:
            return {"A command", icon::kChevronRight, Color::Accent, Color::Text, true};
        case Message::Kind::Answer: break;
        case Message::Kind::Output:
            return {"Printed by the program or a log point", icon::kCaretRight, Color::String, Color::String};
        case Message::Kind::Stop: return {"A stop", icon::kPause, Color::Current, Color::TextDim};
        case Message::Kind::Notice: return {"A notice", icon::kInfo, Color::Accent, Color::TextDim};
        case Message::Kind::Warning:
            return {"A warning", icon::kWarning, Color::Warning, Color::Warning, true};
        case Message::Kind::Error: return {"An error", icon::kError, Color::Error, Color::Error, true};
    }
    return {"", "", Color::Text, Color::Text};
}

float logRowHeight() {
    return lineHeight(Font::Mono) + px(2);
}

/// Gives where its link is, which may be empty.
Rect drawLogRow(const Message& message, const LogRow& row, Rect rect) {
    const MessageLook look = lookOf(message.kind);
    if (look.hasGround) fillRect(rect, color(look.iconTint, 0.07F));
    const Rect gutter = rect.cutLeft(px(kLogGutter));
    if (row.start == 0) drawText(gutter, look.icon, {look.iconTint, Font::Small, Align::Centre});
    if (ImGui::IsWindowHovered() && gutter.contains(ImGui::GetMousePos()) && pointerRests())
        showTooltip("", look.name);

    const LogText shown = logTextOf(message);
    const std::size_t end = row.start + row.length;
    const std::size_t linkStart = std::clamp(shown.linkStart, row.start, end);
    const std::size_t linkEnd = std::clamp(shown.linkStart + shown.linkLength, row.start, end);
    const auto drawPart = [&](std::size_t from, std::size_t to, Color tint) {
        const std::string_view part = std::string_view(shown.text).substr(from, to - from);
        const Rect room = rect.cutLeft(textWidth(part, Font::Mono));
        drawText(room.min + px(0, 1), part, {tint, Font::Mono});
        return room;
    };
    drawPart(row.start, linkStart, look.textTint);
    const Rect link = drawPart(linkStart, linkEnd, Color::Accent);
    drawPart(linkEnd, end, look.textTint);
    return link;
}

}  // namespace

void LogView::draw(Context& context, float height) {
    if (beginRegion("log", {0, height})) {
        constexpr std::string_view kSample = "0123456789";
        const float width = ImGui::GetWindowWidth() - ImGui::GetStyle().ScrollbarSize - px(kLogGutter + 2);
        const int columns = static_cast<int>(width * kSample.size() / textWidth(kSample, Font::Mono));
        const std::size_t dropped = rows_.update(context.view().messages, columns);
        if (rows_.rows().empty()) {
            emptyState(icon::kTerminal, "The console is empty",
                       "Stops and what the program prints show here. Type help below for the commands.");
        } else {
            const Touch all = touchArea(
                "Log", ImVec2(freeRect().width(), logRowHeight() * static_cast<float>(rows_.rows().size())));
            if (all.held) select(all.rect);
            if (const Popup menu = contextMenu("Log menu")) {
                for (const char* id : {"console.copy", "console.clear"}) commandMenuItem(context, id);
            }
            drawRows(context, all.rect, all.hovered, all.clicked);
            keepScrolling(all.rect.height(), logRowHeight() * static_cast<float>(dropped));
        }
    }
    ImGui::EndChild();
}

void LogView::drawRows(Context& context, const Rect& all, bool hovered, bool clicked) {
    const float step = logRowHeight();
    const auto first = static_cast<std::size_t>(std::max(ImGui::GetScrollY(), 0.0F) / step);
    const std::size_t end =
        std::min(first + static_cast<std::size_t>(ImGui::GetWindowHeight() / step) + 2, rows_.rows().size());
    for (std::size_t index = first; index < end; ++index) {
        const LogRow& row = rows_.rows()[index];
        const Message& message = context.view().messages[row.message];
        const Rect rect =
            Rect::at(all.min + ImVec2(0, step * static_cast<float>(index)), {all.width(), step});
        if (selected_ && selected_->contains(row.message)) fillRect(rect, color(Color::Selection));
        Rect link = drawLogRow(message, row, rect);
        if (link.width() > 0) nameRect("Place of the message", link);
        if (!hovered || !link.contains(ImGui::GetMousePos())) continue;
        fillRect(link.cutBottom(px(1)), color(Color::Accent));
        ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
        if (!clicked) continue;
        selected_.reset();
        goToSource(context, message.place);
    }
}

void LogView::select(const Rect& all) {
    const float y = ImGui::GetMousePos().y;
    const float last = static_cast<float>(rows_.rows().size() - 1);
    const std::size_t message =
        rows_.rows()[static_cast<std::size_t>(std::clamp((y - all.min.y) / logRowHeight(), 0.0F, last))]
            .message;
    if (!selected_ || (ImGui::IsItemActivated() && !ImGui::GetIO().KeyShift)) selected_ = {message, message};
    selected_->reach = message;
    const float top = ImGui::GetWindowPos().y;
    const float beyond = y - std::clamp(y, top, top + ImGui::GetWindowHeight());
    if (beyond == 0) return;
    ImGui::SetScrollY(std::max(ImGui::GetScrollY() + beyond / 2, 0.0F));
    requestFrame();
}

void LogView::keepScrolling(float height, float lostAtTop) {
    const float scroll = ImGui::GetScrollY();
    const float end = std::max(height - ImGui::GetWindowHeight(), 0.0F);
    // Each pane that the log is shown in has a scroll position of its own, which the reader did not choose.
    const ImGuiID pane = ImGui::GetID("Log");
    const bool moved = std::exchange(pane_, pane) != pane;
    if (!moved && scroll < lastScroll_) followsEnd_ = false;
    if (!moved && scroll >= end - 1) followsEnd_ = true;
    lastScroll_ =
        followsEnd_ ? std::min(scroll, end) : std::max((moved ? lastScroll_ : scroll) - lostAtTop, 0.0F);
    const float wanted = followsEnd_ ? end : lastScroll_;
    if (std::abs(wanted - scroll) < 1) return;
    ImGui::SetScrollY(wanted);
    requestFrame();
}

void LogView::clear(const MessageLog& log) {
    rows_.clear(log);
    selected_.reset();
    lastScroll_ = 0;
    followsEnd_ = true;
}

void LogView::copy(const MessageLog& log) const {
    std::string text;
    for (const LogRow& row : rows_.rows()) {
        if (row.start == 0 && log.contains(row.message) && (!selected_ || selected_->contains(row.message)))
            text += log[row.message].text + "\n";
    }
    ImGui::SetClipboardText(text.c_str());
}

}  // namespace trackside::ui
