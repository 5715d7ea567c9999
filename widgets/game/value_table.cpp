#include "widgets/game/value_table.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/base/strings.h"
#include "widgets/controls/buttons.h"
#include "widgets/controls/fields.h"
#include "widgets/controls/imgui_version.h"
#include "widgets/controls/menus.h"
#include "widgets/controls/table.h"
#include "widgets/theme/icons.h"

namespace trackside::game {
namespace {

/// With its name, if it has one.
std::optional<std::int32_t> drawChoice(const ValueRow& row) {
    const std::vector<std::string_view> names = splitWords(row.choices);
    const bool named = row.value >= 0 && row.value < std::ssize(names);
    const bool clicked =
        ui::link(fmt::format("{} {}", named ? names[row.value] : "other", ui::icon::kCaretDown), row.summary);
    const ui::Popup menu("choices", clicked);
    std::optional<std::int32_t> chosen;
    for (int value = 0; menu && value < std::ssize(names); ++value) {
        if (ui::menuItem(names[value], {.keys = std::to_string(value), .checked = value == row.value}))
            chosen = value;
    }
    return chosen;
}

std::optional<std::int32_t> drawValueRow(ui::Table& table, int index, const ValueRow& row) {
    table.row(index);
    ui::tooltip(fmt::format("{} (number {})", row.name, row.number),
                fmt::format("{}{}", row.summary, row.used ? "\nThis program's code uses it." : ""));
    ui::label(row.name,
              {row.used ? ui::Color::Text : ui::Color::TextDim, row.used ? ui::Font::Bold : ui::Font::Body});
    std::optional<std::int32_t> edited;
    if (!row.choices.empty()) {
        ImGui::SameLine();
        edited = drawChoice(row);
    }
    table.cell();
    int value = row.value;
    if (ui::numberField("Value of " + row.name, value, {.tip = row.summary, .flat = true})) edited = value;
    return edited;
}

/// In scaled units.
float valueColumnWidth(const std::vector<ValueRow>& rows) {
    constexpr float kDigitWidth = 7.5F;
    std::size_t digits = 3;
    for (const ValueRow& row : rows) digits = std::max(digits, std::to_string(row.value).size());
    return kDigitWidth * static_cast<float>(digits + 1);
}

}  // namespace

std::optional<ValueEdit> drawValueTable(std::vector<ValueRow> rows, std::string_view whyEmpty) {
    std::stable_partition(rows.begin(), rows.end(), [](const ValueRow& row) { return row.used; });
    const float height =
        std::max(ImGui::GetContentRegionAvail().y - ui::px(ui::kControlHeight + ui::kGap), 1.0F);
    std::optional<ValueEdit> edit;
    if (rows.empty()) {
        ui::beginRegion("nothing", {0, height});
        ui::emptyState(ui::icon::kSliders, "Nothing to set", whyEmpty);
        ImGui::EndChild();
    } else if (ui::Table table{"values", {{}, {"", valueColumnWidth(rows)}}, height}) {
        table.visibleRows(static_cast<int>(rows.size()), [&](int index) {
            if (const auto value = drawValueRow(table, index, rows[index]))
                edit = {rows[index].number, *value};
        });
    }
    return edit;
}

}  // namespace trackside::game
