#include <algorithm>

#include "core/base/strings.h"
#include "widgets/controls/fields.h"
#include "widgets/controls/table.h"
#include "widgets/shell/context.h"
#include "widgets/shell/help.h"
#include "widgets/shell/list_cursor.h"
#include "widgets/theme/icons.h"

namespace trackside::ui {
namespace {

/// Lower is better. Empty unless every word of the query is in the command's title, menu or keys.
std::optional<int> matchRank(const Command& command, std::string_view query) {
    const std::string searched =
        command.title + ' ' + std::string(nameOf(command.menu)) + ' ' + command.keysText();
    for (const std::string_view word : splitWords(query)) {
        if (!containsIgnoringCase(searched, word)) return std::nullopt;
    }
    if (equalsIgnoringCase(command.title, query)) return 0;
    if (equalsIgnoringCase(std::string_view(command.title).substr(0, query.size()), query)) return 1;
    return containsIgnoringCase(command.title, query) ? 2 : 3;
}

class Palette : public Dialog {
public:
    Palette() : Dialog("", 560) {}

    void draw(Context& context) override {
        const bool changed =
            textField(
                "Command", query_,
                {.hint = "Type a command", .icon = icon::kSearch, .focus = appearing(), .keepFocus = true})
                .changed;
        if (changed) chosen_ = 0;
        const std::vector<const Command*> found = matches(context);
        const int count = static_cast<int>(found.size());
        const bool moved = moveInList(context, chosen_, count);
        if (found.empty())
            return label("No command has these words.", {Color::TextFaint, Font::Body, Align::Centre});
        if (context.pressed({Key::Enter})) choose(context, *found[std::min(chosen_, count - 1)]);

        ImGui::PushStyleVar(ImGuiStyleVar_CellPadding, px(kGap, 5));
        if (Table table{"commands",
                        {{"", 16}, {""}, {"", 220}},
                        listHeight(static_cast<float>(std::min(count, 13)) * 26, 40)}) {
            if (moved || changed) table.reveal(chosen_);
            table.visibleRows(count, [&](int index) { drawRow(context, table, index, *found[index]); });
        }
        ImGui::PopStyleVar();
    }

private:
    std::vector<const Command*> matches(Context& context) const {
        std::vector<std::pair<int, const Command*>> ranked;
        for (const Command& command : context.commands().all()) {
            const std::optional<int> rank = matchRank(command, trim(query_));
            if (rank)
                ranked.emplace_back(
                    (command.isEnabled(context) ? 0 : 100) + *rank * 10 + (command.menu == Menu::Run ? 0 : 1),
                    &command);
        }
        std::stable_sort(ranked.begin(), ranked.end(),
                         [](const auto& a, const auto& b) { return a.first < b.first; });
        std::vector<const Command*> found(ranked.size());
        std::transform(ranked.begin(), ranked.end(), found.begin(),
                       [](const auto& each) { return each.second; });
        return found;
    }

    void drawRow(Context& context, Table& table, int index, const Command& command) {
        if (table.row(index, index == chosen_).clicked) choose(context, command);
        tooltip(command.help);
        const bool enabled = command.isEnabled(context);
        label(command.icon, {enabled ? Color::TextDim : Color::TextFaint, Font::Small, Align::Centre});
        table.cell();
        label(command.title, {enabled ? Color::Text : Color::TextFaint});
        table.cell();
        Rect rest = freeRect().cutTop(lineHeight());
        drawText(rest.cutRight(px(40)), nameOf(command.menu), {Color::TextFaint, Font::Small, Align::Right});
        drawKeyCap(rest, command.keysText());
    }

    void choose(Context& context, const Command& command) {
        if (!command.isEnabled(context)) return;
        close();
        context.run(command.id);
    }

    std::string query_;
    int chosen_ = 0;
};

}  // namespace

std::unique_ptr<Dialog> makePalette() {
    return std::make_unique<Palette>();
}

}  // namespace trackside::ui
