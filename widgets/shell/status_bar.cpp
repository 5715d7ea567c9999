#include "widgets/shell/status_bar.h"

#include <algorithm>

#include "widgets/controls/frame.h"
#include "widgets/theme/icons.h"

namespace trackside::ui {
namespace {

constexpr float kStatusBarHeight = 26;
constexpr float kBannerHeight = 32;
constexpr double kInfoSeconds = 6;
constexpr double kWarningSeconds = 15;
constexpr std::size_t kMaxErrors = 20;

float statusItemWidth(const StatusItem& item) {
    return textWidth(item.text, Font::Small) + (item.icon.empty() ? 0 : px(18)) + 2 * px(8);
}

void drawStatusItem(Context& context, const StatusItem& item, const Rect& rect) {
    const Touch touch = touchArea(item.command.empty() ? item.text : item.command, rect);
    if (touch.hovered && !item.command.empty()) fillRect(rect.inset(0, px(3)), color(Color::Hover), px(kRounding));
    Rect content = rect.inset(px(8), 0);
    if (!item.icon.empty()) drawText(content.cutLeft(px(18)), item.icon, {item.tint, Font::Small});
    drawText(content, item.text, {item.tint, Font::Small});
    tooltip(item.tip);
    if (touch.clicked) context.run(item.command);
}

}  // namespace

void StatusBar::add(Notice notice) {
    if (notice.kind == Notice::Kind::Error) {
        std::erase(errors_, notice.text);
        if (errors_.size() == kMaxErrors) errors_.erase(errors_.begin());
        errors_.push_back(std::move(notice.text));
        return;
    }
    noticeEnds_ = ImGui::GetTime() + (notice.kind == Notice::Kind::Info ? kInfoSeconds : kWarningSeconds);
    notice_ = std::move(notice);
}

void StatusBar::draw(Context& context, Rect& room) {
    Rect bar = room.cutBottom(px(kStatusBarHeight)).inset(px(4), 0);
    if (!errors_.empty()) drawBanner(room);
    if (!sound_.text.empty()) drawStatusItem(context, sound_, bar.cutRight(statusItemWidth(sound_)));
    if (notice_ && ImGui::GetTime() >= noticeEnds_) notice_.reset();
    if (notice_) drawNotice(bar);
}

void StatusBar::drawNotice(const Rect& room) {
    requestFrame(noticeEnds_ - ImGui::GetTime());
    const bool warns = notice_->kind == Notice::Kind::Warning;
    if (touchArea("Notice", room).clicked) noticeEnds_ = 0;
    tooltip(notice_->text);
    Rect content = room.inset(px(8), 0);
    drawText(content.cutLeft(px(18)), warns ? icon::kWarning : icon::kInfo, {warns ? Color::Warning : Color::Accent, Font::Small});
    drawText(content, notice_->text, {warns ? Color::Warning : Color::Text, Font::Small});
}

void StatusBar::drawBanner(Rect& room) {
    Rect banner = room.cutBottom(px(kBannerHeight)).inset(px(4), 0);
    room.cutBottom(px(4));
    fillRect(banner, color(Color::Error, 0.16F), px(6));
    outlineRect(banner, color(Color::Error, 0.5F), px(6));
    drawText(banner.cutLeft(px(32)), icon::kError, {Color::Error, Font::Body, Align::Centre});
    const std::string dismiss = errors_.size() > 1 ? "Next (" + std::to_string(errors_.size() - 1) + " more)" : "Dismiss";
    const Rect corner = banner.cutRight(buttonWidth(dismiss) + px(4));
    drawText(banner, errors_.back());
    touchArea("Error", banner);
    tooltip(errors_.back());
    ImGui::SetCursorScreenPos(corner.min + px(0, 4));
    if (button(dismiss, {.kind = ButtonKind::Quiet})) errors_.pop_back();
}

}  // namespace trackside::ui
