#include "widgets/controls/fields.h"

#include <fmt/core.h>
#include <imgui_stdlib.h>

#include <algorithm>

#include "core/base/strings.h"
#include "widgets/controls/frame.h"
#include "widgets/controls/imgui_version.h"
#include "widgets/theme/icons.h"

namespace trackside::ui {
namespace {

constexpr float kFieldIconWidth = 24;

struct FieldSession {
    FieldResult result;
    std::optional<std::string> replacement;
};

int onFieldEvent(ImGuiInputTextCallbackData* data) {
    auto& session = *static_cast<FieldSession*>(data->UserData);
    if (data->EventFlag == ImGuiInputTextFlags_CallbackCompletion) session.result.tab = true;
    if (data->EventFlag == ImGuiInputTextFlags_CallbackHistory)
        session.result.arrow = data->EventKey == ImGuiKey_UpArrow ? -1 : 1;
    if (session.replacement) {
        data->DeleteChars(0, data->BufTextLen);
        data->InsertChars(0, session.replacement->c_str());
    }
    return 0;
}

ImGuiInputTextFlags fieldFlags(const FieldOptions& options) {
    return ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_CallbackHistory |
           ImGuiInputTextFlags_CallbackAlways |
           (options.keepTab ? ImGuiInputTextFlags_CallbackCompletion : 0) |
           (options.selectAll ? ImGuiInputTextFlags_AutoSelectAll : 0);
}

FieldResult editText(std::string& text, const FieldOptions& options, float width) {
    const std::string before = text;
    FieldSession session;
    if (options.wasChanged) session.replacement = text;
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, options.flat ? px(3, 0) : ImGui::GetStyle().FramePadding);
    ImGui::PushStyleColor(ImGuiCol_FrameBg, 0U);
    ImGui::PushStyleColor(ImGuiCol_Text, options.tint.value);
    ImGui::SetNextItemWidth(std::max(width, px(8)));
    if (options.focus) focusNextField();
    const FontScope face(options.font);
    const bool submitted = ImGui::InputText("##text", &text, fieldFlags(options), onFieldEvent, &session);
    ImGui::PopStyleColor(2);
    ImGui::PopStyleVar();

    FieldResult result = session.result;
    result.changed = text != before;
    result.submitted = submitted;
    result.active = ImGui::IsItemActive();
    result.finished = submitted || (ImGui::IsItemDeactivatedAfterEdit() && !escapePressed());
    if (submitted && options.keepFocus) ImGui::SetKeyboardFocusHere(-1);
    if (options.focus) requestFrame();
    return result;
}

/// Loses its last clauses until it fits: "Arguments, such as 3, 100" ends as "Arguments".
std::string_view fittedHint(std::string_view hint, float width) {
    while (textWidth(hint) > width) {
        const std::size_t end = std::max(hint.rfind(", ") + 1, hint.rfind(". ") + 1);
        if (end == 0) break;
        hint = hint.substr(0, end - 1);
    }
    return hint;
}

/// `reserved` is kept free at the right end.
FieldResult framedField(std::string_view name, std::string& text, const FieldOptions& options,
                        float reserved) {
    const IdScope id(name);
    const float width = options.width > 0 ? options.width : ImGui::GetContentRegionAvail().x;
    const float height = lineHeight(options.font) + (options.flat ? 0 : 2 * ImGui::GetStyle().FramePadding.y);
    const Rect frame = Rect::at(ImGui::GetCursorScreenPos(), {width, height});
    const float indent = options.icon.empty() ? 0 : px(kFieldIconWidth - kGap);
    if (!options.flat) fillRect(frame, color(Color::Field), px(kRounding));

    // ImGui cuts a long text off without a sign, which would make a number look like another.
    const float padding = options.flat ? px(3) : ImGui::GetStyle().FramePadding.x;
    const ImGuiID editing = ImGui::GetID("editing");
    const bool overflows = !ImGui::GetStateStorage()->GetBool(editing) &&
                           textWidth(text, options.font) > width - indent - reserved - padding;
    FieldOptions look = options;
    if (overflows) look.tint = 0U;

    ImGui::BeginGroup();
    ImGui::SetCursorScreenPos(frame.min + ImVec2(indent, 0));
    const FieldResult result = editText(text, look, width - indent - reserved);
    ImGui::GetStateStorage()->SetBool(editing, result.active);
    const Rect content = itemRect().inset(padding, 0);
    ImGui::SameLine(0, 0);
    ImGui::Dummy({reserved, 0});
    ImGui::EndGroup();

    if (text.empty()) drawText(content, fittedHint(options.hint, content.width()), {Color::TextFaint});
    if (overflows) drawText(content, text, {options.tint, options.font});
    drawText(Rect(frame).cutLeft(px(kFieldIconWidth + 2)), options.icon,
             {Color::TextFaint, Font::Small, Align::Centre});
    if (result.active || !options.flat || ImGui::IsItemHovered()) {
        outlineRect(frame.inset(0, options.flat ? -px(1) : 0),
                    color(result.active ? Color::Accent : Color::Border), px(kRounding));
    }
    nameRect(name, frame);
    if (!result.active && (overflows || !options.tip.empty())) tooltip(overflows ? text : name, options.tip);
    return result;
}

}  // namespace

FieldResult textField(std::string_view name, std::string& text, const FieldOptions& options) {
    return framedField(name, text, options, 0);
}

FieldResult searchField(std::string_view name, std::string& text, FieldOptions options) {
    options.icon = icon::kSearch;
    if (options.hint.empty()) options.hint = name;
    ImGui::BeginGroup();
    FieldResult result = framedField(name, text, options, px(kFieldIconWidth));
    if (!text.empty()) {
        const IdScope id(name);
        const Touch clear = touchArea("Clear", itemRect().cutRight(px(kFieldIconWidth)));
        drawText(clear.rect, icon::kClose,
                 {clear.hovered ? Color::Text : Color::TextFaint, Font::Small, Align::Centre});
        if (clear.clicked) text.clear();
        result.changed |= clear.clicked;
    }
    ImGui::EndGroup();
    return result;
}

std::optional<std::string> valueField(std::string_view name, std::string_view shown, FieldOptions options) {
    // Two are kept: a click from one field to the next may start an edit before the last has finished.
    struct Edit {
        ImGuiID id = 0;
        int frame = 0;
        std::string text;
    };
    static Edit edits[2];
    const ImGuiID id = ImGui::GetID(name.data(), name.data() + name.size());
    const int frame = ImGui::GetFrameCount();
    Edit* edit = std::find_if(edits, edits + 2,
                              [&](const Edit& each) { return each.id == id && each.frame == frame - 1; });
    std::string text(edit == edits + 2 ? shown : edit->text);
    options.selectAll = true;
    const FieldResult result = textField(name, text, options);
    if (result.active) {
        if (edit == edits + 2)
            edit = edits[0].frame >= frame - 1 && edits[0].frame <= frame ? &edits[1] : &edits[0];
        *edit = {id, frame, text};
    }
    if (!result.finished) return std::nullopt;
    return text;
}

bool numberField(std::string_view name, std::int64_t& value, const NumberOptions& options) {
    const std::string shown =
        options.hex ? fmt::format("0x{:02X}", static_cast<std::uint32_t>(value)) : std::to_string(value);
    const std::optional<std::string> typed = valueField(name, shown,
                                                        {.tip = options.tip,
                                                         .width = options.width,
                                                         .font = Font::Mono,
                                                         .tint = options.tint,
                                                         .flat = options.flat});
    const std::optional<std::int64_t> number = typed ? parseInteger(trim(*typed)) : std::nullopt;
    if (number) value = std::clamp(*number, options.min, options.max);
    return number.has_value();
}

bool numberField(std::string_view name, int& value, const NumberOptions& options) {
    std::int64_t wide = value;
    const bool edited = numberField(name, wide, options);
    value = static_cast<int>(wide);
    return edited;
}

}  // namespace trackside::ui
