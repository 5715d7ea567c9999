#include "widgets/debug/breakpoint_form.h"

#include <fmt/core.h>

#include "core/base/paths.h"
#include "core/base/strings.h"
#include "debugger/breakpoints/breakpoint_set.h"
#include "debugger/view.h"
#include "widgets/controls/fields.h"
#include "widgets/controls/menus.h"
#include "widgets/debug/breakpoint_kinds.h"
#include "widgets/shell/context.h"

namespace trackside::ui {
namespace {

constexpr float kFormWidth = 480;
constexpr float kFormCaptionWidth = 96;

std::string shortLocation(Location location) {
    if (location == Location{}) return "";
    location.file = fileName(location.file);
    return toString(location);
}

void drawFormCaption(std::string_view caption) {
    ImGui::Dummy({px(kFormCaptionWidth), ImGui::GetFrameHeight()});
    drawText(itemRect(), caption, {Color::TextDim});
    ImGui::SameLine(0, 0);
}

class BreakpointDialog : public Dialog {
public:
    explicit BreakpointDialog(BreakpointForm form)
        : Dialog(form.title, kFormWidth),
          form_(std::move(form)),
          place_(shortLocation(form_.spec.location)),
          player_(form_.spec.player != 0 ? std::to_string(form_.spec.player) : "") {}

    void draw(Context& context) override {
        if (!form_.placed) drawKind();
        const bool changed = drawFields();
        if (changed || appearing() || std::exchange(kindChanged_, false))
            entered_ = read(context.view().machine->program);
        const bool unfinished = !form_.placed && subject() != nullptr && trim(*subject()).empty();
        ImGui::Dummy({px(kFormCaptionWidth), 2 * lineHeight(Font::Small)});
        ImGui::SameLine(0, 0);
        const bool faulty = !entered_ && !unfinished;
        paragraph(faulty ? entered_.error().message : std::string(lookOf(form_.spec.kind).tip) + ".",
                  {faulty ? Color::Error : Color::TextFaint, Font::Small});

        ImGui::Dummy({});
        sameLineAtRight(2 * buttonWidth("Cancel") + px(8));
        const bool accepted = button("OK", {.kind = ButtonKind::Primary,
                                            .enabled = static_cast<bool>(entered_),
                                            .width = buttonWidth("Cancel")});
        ImGui::SameLine(0, px(8));
        if (button("Cancel")) close();
        if (!entered_ || !(accepted || context.pressed({Key::Enter}))) return;
        close();
        form_.accept(*entered_);
    }

private:
    using Field = BreakpointForm::Field;

    /// The text that says where or on what it stops, if its kind has one.
    std::string* subject() {
        if (form_.spec.kind == BreakKind::Code) return &place_;
        return form_.spec.kind == BreakKind::Register ? &form_.spec.registerName : nullptr;
    }

    void drawKind() {
        std::vector<std::string> titles;
        titles.reserve(kBreakKindLooks.size());
        for (const BreakKindLook& look : kBreakKindLooks) titles.emplace_back(look.title);
        int kind = static_cast<int>(form_.spec.kind);
        drawFormCaption("Stops");
        kindChanged_ = dropdown("Kind", kind, titles, ImGui::GetContentRegionAvail().x);
        form_.spec.kind = static_cast<BreakKind>(kind);
    }

    bool drawFields() {
        const bool asksSubject = !form_.placed && subject() != nullptr;
        const Field focus = form_.focus == Field::Subject && !asksSubject ? Field::Condition : form_.focus;
        bool changed = false;
        const auto field = [&](Field which, std::string_view caption, std::string& text,
                               std::string_view hint) {
            drawFormCaption(caption);
            changed |= textField(caption, text,
                                 {.hint = hint,
                                  .font = Font::Mono,
                                  .focus = appearing() && which == focus,
                                  .keepFocus = true})
                           .changed;
        };
        if (asksSubject && form_.spec.kind == BreakKind::Code)
            field(Field::Subject, "Place", place_, "12, demo.hasm:12, a label or *ADDRESS");
        if (asksSubject && form_.spec.kind == BreakKind::Register)
            field(Field::Subject, "Register", form_.spec.registerName, "Its name, such as vol");
        field(Field::Condition, "Condition", form_.spec.condition, "Stops only if true, such as v1 > 2");
        field(Field::HitCount, "Hit count", form_.spec.hitCondition,
              "5 from the fifth on, == 5 only then, % 5 every fifth");
        field(Field::LogMessage, "Log message", form_.spec.logMessage,
              "Printed in place of a stop, such as vol is {vol}");
        field(Field::Track, "Only track", form_.spec.track, "Its name or ID; any if empty");
        field(Field::Player, "Only player", player_, "Its number; any if empty");
        return changed;
    }

    Result<BreakpointSpec> read(const ProgramPtr& program) const {
        BreakpointSpec spec = form_.spec;
        for (std::string* text : {&spec.registerName, &spec.condition, &spec.hitCondition, &spec.track})
            *text = std::string(trim(*text));
        const std::optional<std::int64_t> player = trim(player_).empty() ? 0 : parseInteger(trim(player_));
        if (!player || *player < 0 || *player > INT32_MAX)
            return failure(fmt::format("'{}' is not the number of a player", trim(player_)));
        spec.player = static_cast<PlayerId>(*player);
        const bool isCode = spec.kind == BreakKind::Code;
        const bool newPlace =
            isCode && !form_.placed && (place_.empty() || place_ != shortLocation(spec.location));
        if (newPlace) {
            const Result<Location> location = parseLocation(trim(place_));
            if (!location) return location.error();
            spec.location = *location;
        }
        // A place that was there before may be hollow, or in a file that is not loaded, and still be edited.
        BreakpointSpec tried = spec;
        if (isCode && !newPlace) tried.kind = BreakKind::Note;
        const std::string problem = BreakpointSet(program).add(tried).problem;
        if (!problem.empty()) return failure(problem);
        return spec;
    }

    BreakpointForm form_;
    std::string place_;
    std::string player_;
    bool kindChanged_ = false;
    Result<BreakpointSpec> entered_ = failure("");
};

}  // namespace

void showBreakpointForm(Context& context, BreakpointForm form) {
    context.show(std::make_unique<BreakpointDialog>(std::move(form)));
}

}  // namespace trackside::ui
