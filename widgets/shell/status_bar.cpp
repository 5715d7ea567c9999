#include "widgets/shell/status_bar.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <utility>

#include "core/base/paths.h"
#include "core/base/strings.h"
#include "debugger/view.h"
#include "widgets/controls/frame.h"
#include "widgets/controls/text_fitting.h"
#include "widgets/shell/menu_bar.h"
#include "widgets/shell/run_state.h"
#include "widgets/text/document_set.h"
#include "widgets/theme/icons.h"

namespace trackside::ui {
namespace {

constexpr float kStatusBarHeight = 26;
constexpr float kBannerHeight = 32;
constexpr std::size_t kMostBannerLines = 3;
constexpr std::size_t kMostBannerBytes = 2000;
constexpr double kInfoSeconds = 6;
constexpr double kWarningSeconds = 15;
constexpr std::size_t kMaxErrors = 20;

float statusItemWidth(const StatusItem& item) {
    return textWidth(item.text, Font::Small) + (item.icon.empty() ? 0 : px(18)) + 2 * px(8);
}

void drawStatusItem(Context& context, const StatusItem& item, const Rect& rect) {
    const Touch touch = touchArea(item.command.empty() ? item.text : item.command, rect);
    if (touch.hovered && !item.command.empty())
        fillRect(rect.inset(0, px(3)), color(Color::Hover), px(kRounding));
    Rect content = rect.inset(px(8), 0);
    if (!item.icon.empty()) drawText(content.cutLeft(px(18)), item.icon, {item.tint, Font::Small});
    drawText(content, item.text, {item.tint, Font::Small});
    tooltip(item.tip);
    if (touch.clicked) context.run(item.command);
}

std::string showing(std::string_view panel) {
    return std::string(kShowPanelPrefix).append(panel);
}

StatusItem stateItem(const Context& context) {
    const View& view = context.view();
    const StateLook look = stateLook(context);
    std::string text = stateText(context);
    text[0] = static_cast<char>(std::toupper(text[0]));
    if (view.state == RunState::Paused && view.stop) {
        const Stop& stop = *view.stop;
        if (stop.breakpoint != 0) text += fmt::format(" · {} {}", nameOf(stop.reason), stop.breakpoint);
        if (stop.reason == StopReason::Start) text += " · the start of the history";
        if (!stop.cause.empty()) text += " · " + stop.cause;
    }
    return {look.icon, text,
            view.stop ? describe(*view.stop, *view.machine) : "F5 runs, F6 pauses and Shift+F5 stops",
            look.tint};
}

/// The file, if it is not the one in the editor, and the track that the run began with.
StatusItem subjectItem(const Context& context) {
    const View& view = context.view();
    const Program& program = view.program();
    const editor::Document* document = context.documents().active();
    const bool isShown = document != nullptr && context.documents().fileIndex(*document);
    std::string text = isShown || program.inputFiles.empty() ? "" : fileName(program.inputFiles.front());
    const auto& players = view.timeline.players;
    if (!program.score && players.contains(1) && players[1].played &&
        program.track(players[1].track) != nullptr)
        text += (text.empty() ? "" : " · ") + trackName(program, players[1].track);
    return {icon::kPlayers, text, "What the debugger holds, and the track that the run began with",
            Color::TextDim, showing("players")};
}

StatusItem problemsItem(const Diagnostics& diagnostics) {
    const auto errors = std::count_if(diagnostics.begin(), diagnostics.end(), [](const Diagnostic& each) {
        return each.severity == Severity::Error;
    });
    const auto warnings = std::ssize(diagnostics) - errors;
    StatusItem item{icon::kCheck, "No problems", "What the last check of the text found", Color::TextDim,
                    showing("problems")};
    if (warnings > 0)
        item = {icon::kWarning, counted(warnings, "warning"), item.tip, Color::Warning, item.command};
    if (errors > 0)
        item = {icon::kError, counted(errors, "error") + (warnings > 0 ? ", " + item.text : ""), item.tip,
                Color::Error, item.command};
    return item;
}

StatusItem generatorsItem(const Machine& machine) {
    int sounding = 0;
    for (int i = 0; i < synth::kGeneratorCount; ++i)
        sounding += machine.synth.generator(i).stage != synth::Stage::Free;
    return {icon::kBars, fmt::format("{} of {} generators", sounding, machine.synth.usableGenerators()),
            "How many generators hold a note", Color::TextDim, showing("generators")};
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
    const StatusItem state = stateItem(context);
    drawStatusItem(context, state, bar.cutLeft(std::min(statusItemWidth(state), bar.width() / 2)));
    if (const StatusItem subject = subjectItem(context); !subject.text.empty())
        drawStatusItem(context, subject, bar.cutLeft(std::min(statusItemWidth(subject), bar.width() / 3)));
    const View& view = context.view();
    takeNotices(view);
    for (const StatusItem& item :
         {sound_, problemsItem(context.documents().diagnostics()), generatorsItem(*view.machine)}) {
        const float reserved =
            notice_ ? std::min(textWidth(notice_->text, Font::Small) + px(36), px(640)) : 0;
        if (!item.text.empty() && statusItemWidth(item) <= bar.width() - reserved)
            drawStatusItem(context, item, bar.cutRight(statusItemWidth(item)));
    }
    if (notice_ && ImGui::GetTime() >= noticeEnds_) notice_.reset();
    if (notice_) drawNotice(bar);
}

void StatusBar::takeNotices(const View& view) {
    const MessageLog& messages = view.messages;
    const std::size_t seen = std::exchange(messagesSeen_, messages.end());
    for (std::size_t i = std::max(seen, messages.first()); i < messages.end(); ++i) {
        if (messages[i].kind == Message::Kind::Notice) add({Notice::Kind::Info, messages[i].text});
    }
}

void StatusBar::drawNotice(const Rect& room) {
    requestFrame(noticeEnds_ - ImGui::GetTime());
    const bool warns = notice_->kind == Notice::Kind::Warning;
    if (touchArea("Notice", room).clicked) noticeEnds_ = 0;
    tooltip(notice_->text);
    Rect content = room.inset(px(8), 0);
    drawText(content.cutLeft(px(18)), warns ? icon::kWarning : icon::kInfo,
             {warns ? Color::Warning : Color::Accent, Font::Small});
    drawText(content, notice_->text, {warns ? Color::Warning : Color::Text, Font::Small});
}

void StatusBar::drawBanner(Rect& room) {
    const std::string dismiss =
        errors_.size() > 1 ? "Next (" + std::to_string(errors_.size() - 1) + " more)" : "Dismiss";
    const float iconWidth = px(kBannerHeight);
    const float cornerWidth = buttonWidth(dismiss) + px(4);
    // The cause comes after the file's path, where an ellipsis would take it.
    const std::string_view error = std::string_view(errors_.back()).substr(0, kMostBannerBytes);
    std::vector<std::string_view> lines =
        wrapLines(error, room.width() - px(16) - iconWidth - cornerWidth, Font::Body);
    lines.resize(std::clamp<std::size_t>(lines.size(), 1, kMostBannerLines));
    const float furtherLines = static_cast<float>(lines.size() - 1) * lineHeight();

    Rect banner = room.cutBottom(px(kBannerHeight) + furtherLines).inset(px(4), 0);
    room.cutBottom(px(4));
    fillRect(banner, color(Color::Error, 0.16F), px(6));
    outlineRect(banner, color(Color::Error, 0.5F), px(6));
    drawText(banner.cutLeft(iconWidth), icon::kError, {Color::Error, Font::Body, Align::Centre});
    const Rect corner = banner.cutRight(cornerWidth);
    Rect text = banner.inset(0, (px(kBannerHeight) - lineHeight()) / 2);
    for (const std::string_view line : lines) drawText(text.cutTop(lineHeight()), line);
    touchArea("Error", banner);
    tooltip(errors_.back());
    ImGui::SetCursorScreenPos({corner.min.x, corner.centre().y - ImGui::GetFrameHeight() / 2});
    if (button(dismiss, {.kind = ButtonKind::Quiet})) errors_.pop_back();
}

}  // namespace trackside::ui
