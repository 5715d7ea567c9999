#include "widgets/shell/welcome.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "widgets/controls/frame.h"
#include "widgets/shell/context.h"
#include "widgets/theme/icons.h"

namespace trackside::ui {
namespace {

constexpr float kWelcomeHeight = 54;
constexpr float kNarrowestCard = 190;

struct Suggestion {
    std::string_view command;
    std::string_view title;
    std::string_view hint;
    Color tint;
};

constexpr std::array<Suggestion, 5> kSuggestions{{
    {"run.continue", "Play", "the track at the cursor", Color::Good},
    {"run.step_over", "Step", "or click a margin to break", Color::Current},
    {"help.tune", "Hear a tune", "and edit it while it plays", Color::Directive},
    {"help.storm", "Start a storm", "and see notes steal voices", Color::Register},
    {"view.palette", "Find", "any command by its name", Color::Accent},
}};

void drawSuggestion(Context& context, const Suggestion& suggestion, const Rect& card) {
    const Command* command = context.commands().find(suggestion.command);
    if (!command) return;
    const Touch touch = touchArea(suggestion.title, card);
    fillRect(card, color(Color::Panel), px(6));
    fillRect(card, color(suggestion.tint, touch.hovered ? 0.16F : 0.06F), px(6));
    tooltip(command->title, command->help);
    if (touch.clicked) context.run(command->id);

    Rect content = card.inset(px(8), px(8));
    const Rect badge = content.cutLeft(content.height());
    fillRect(badge, color(suggestion.tint, 0.18F), px(6));
    drawText(badge, command->icon, {suggestion.tint, Font::Body, Align::Centre});
    content.cutLeft(px(kPadding));
    Rect top = content.cutTop(px(18));
    drawText(top.cutLeft(textWidth(suggestion.title, Font::Bold) + px(8)), suggestion.title,
             {Color::Text, Font::Bold});
    Rect cap = top.cutLeft(textWidth(command->keysText(), Font::Small) + 2 * px(kGap));
    drawKeyCap(cap, command->keysText());
    drawText(content, suggestion.hint, {Color::TextDim, Font::Small});
}

}  // namespace

void drawWelcome(Context& context, Rect& room) {
    Rect row = room.cutTop(px(kWelcomeHeight)).inset(px(4), 0);
    row.cutBottom(px(4));
    const Rect corner = row.cutRight(ImGui::GetFrameHeight() + px(4));
    const auto count = std::clamp<std::size_t>(static_cast<std::size_t>(row.width() / px(kNarrowestCard)), 1,
                                               kSuggestions.size());
    const float width = std::floor(row.width() / static_cast<float>(count));
    for (std::size_t i = 0; i < count; ++i)
        drawSuggestion(context, kSuggestions[i], row.cutLeft(width).cutLeft(width - px(4)));
    ImGui::SetCursorScreenPos({corner.min.x + px(2), corner.centre().y - ImGui::GetFrameHeight() / 2});
    if (iconButton(icon::kClose, "Hide these tips", {.tip = "The Help menu brings them back"}))
        context.preferences().showsWelcome = false;
}

}  // namespace trackside::ui
