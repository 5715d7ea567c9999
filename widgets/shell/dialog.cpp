#include "widgets/shell/dialog.h"

#include <algorithm>
#include <cmath>

#include "widgets/controls/frame.h"
#include "widgets/shell/context.h"
#include "widgets/theme/icons.h"

namespace trackside::ui {
namespace {

constexpr float kCardTop = 0.11F;  ///< of the window's height
constexpr float kCardPadding = 18;
constexpr float kCardRounding = 8;

// ImGui's own dimming fades in, which would cost frames.
void drawScrimAndCard() {
    const Rect card = Rect::at(ImGui::GetWindowPos(), ImGui::GetWindowSize());
    ImGui::GetWindowDrawList()->PushClipRectFullScreen();
    fillRect({{}, ImGui::GetIO().DisplaySize}, color(Color::Scrim));
    for (const float spread : {12.0F, 6.0F, 2.0F}) {
        fillRect(Rect::at(card.min + px(0, 3), card.size()).inset(-px(spread), -px(spread)),
                 color(Color::Scrim, 0.14F), px(kCardRounding + spread));
    }
    fillRect(card, color(Color::Popup), px(kCardRounding));
    outlineRect(card, color(Color::Border), px(kCardRounding));
    ImGui::GetWindowDrawList()->PopClipRect();
}

class QuestionDialog : public Dialog {
public:
    explicit QuestionDialog(Question question) : Dialog(question.title, 460), question_(std::move(question)) {
        if (question_.answers.empty()) question_.answers.push_back({"OK"});
    }

    void draw(Context& context) override {
        const int count = static_cast<int>(question_.answers.size());
        if (context.pressed({Key::Right}) || context.pressed({Key::Tab})) chosen_ = (chosen_ + 1) % count;
        if (context.pressed({Key::Left}) || context.pressed({Key::Tab, kShift}))
            chosen_ = (chosen_ + count - 1) % count;
        paragraph(question_.text, {Color::TextDim});
        ImGui::Dummy(px(0, kGap));
        const std::optional<int> clicked = drawAnswers();
        if (clicked || context.pressed({Key::Enter})) give(question_.answers[clicked.value_or(chosen_)]);
    }

    void cancelled() override { give(question_.answers.back()); }

private:
    std::optional<int> drawAnswers() const {
        float width = -px(8);
        for (const Answer& answer : question_.answers) width += buttonWidth(answer.title) + px(8);
        ImGui::Dummy({});
        sameLineAtRight(width);
        std::optional<int> clicked;
        for (int i = 0; i < static_cast<int>(question_.answers.size()); ++i) {
            const Answer& answer = question_.answers[i];
            if (i > 0) ImGui::SameLine(0, px(8));
            const bool leads = i == 0 && answer.kind == ButtonKind::Normal;
            if (button(answer.title, {.kind = leads ? ButtonKind::Primary : answer.kind})) clicked = i;
            if (i == chosen_)
                outlineRect(itemRect().inset(-px(2), -px(2)), color(Color::Accent), px(kRounding + 2));
        }
        return clicked;
    }

    void give(const Answer& answer) {
        close();
        if (answer.action) answer.action();
    }

    Question question_;
    int chosen_ = 0;
};

}  // namespace

bool Dialog::show(Context& context, bool comesToFront) {
    if (closed_) return false;
    appearing_ = comesToFront;
    if (comesToFront) requestFrame();
    const ImVec2 screen = ImGui::GetIO().DisplaySize;
    const float width = std::min(px(width_), screen.x - px(24));
    const float top = std::floor(screen.y * kCardTop);
    if (!ImGui::IsPopupOpen("dialog")) ImGui::OpenPopup("dialog");
    ImGui::SetNextWindowPos({std::floor((screen.x - width) / 2), top});
    ImGui::SetNextWindowSizeConstraints({width, 0}, {width, screen.y - top - px(8)});
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding,
                        title_.empty() ? px(8, 8) : px(kCardPadding, kCardPadding - 2));
    const bool visible = ImGui::BeginPopupModal(
        "dialog", nullptr,
        ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoBackground |
            ImGuiWindowFlags_AlwaysAutoResize | ImGuiWindowFlags_NoSavedSettings);
    ImGui::PopStyleVar();
    if (!visible) return true;

    drawScrimAndCard();
    const bool listIsOpen = ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopupId);
    const bool dismissed = drawHead() || (context.pressed({Key::Escape}) && !listIsOpen);
    if (dismissed) {
        close();
        cancelled();
    } else {
        draw(context);
    }
    if (closed_) ImGui::CloseCurrentPopup();
    ImGui::EndPopup();
    return !closed_;
}

bool Dialog::drawHead() {
    if (title_.empty()) {
        return ImGui::IsMouseClicked(ImGuiMouseButton_Left) &&
               !Rect::at(ImGui::GetWindowPos(), ImGui::GetWindowSize()).contains(ImGui::GetMousePos());
    }
    ImGui::Dummy({ImGui::GetContentRegionAvail().x - px(kControlHeight + 2 * kGap), px(kControlHeight + 4)});
    drawText(itemRect().cutTop(px(kControlHeight)), title_, {Color::Text, Font::Title});
    sameLineAtRight(ImGui::GetFrameHeight());
    return iconButton(icon::kClose, "Close this dialog", {.keys = "Esc"});
}

float Dialog::listHeight(float wanted, float rest) {
    const float room = ImGui::GetIO().DisplaySize.y * (1 - kCardTop) - px(rest + 2 * kCardPadding);
    return std::max(std::min(px(wanted), std::floor(room)), px(2 * kRowHeight));
}

std::unique_ptr<Dialog> makeQuestionDialog(Question question) {
    return std::make_unique<QuestionDialog>(std::move(question));
}

}  // namespace trackside::ui
