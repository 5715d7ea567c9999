#include "widgets/library/item_list.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "core/base/strings.h"
#include "debugger/view.h"
#include "widgets/controls/buttons.h"
#include "widgets/controls/fields.h"
#include "widgets/controls/frame.h"
#include "widgets/controls/imgui_version.h"
#include "widgets/controls/menus.h"
#include "widgets/library/item_actions.h"
#include "widgets/library/item_facts.h"
#include "widgets/shell/debugger_calls.h"
#include "widgets/shell/list_cursor.h"
#include "widgets/theme/icons.h"

namespace trackside::library {
namespace {

using ui::Color;
using ui::px;

/// Shorter IDs get as much room, so that the stop buttons beside them line up.
constexpr float kUsualBriefWidth = 32;

constexpr std::array<std::string_view, kKindCount> kPlayTips = {
    "Starts a new player of this track, with the arguments below.",
    "Sends this event as the game would, with the arguments below.",
    "Plays the list's sounds, the next one at each click.",
    "Plays a note: middle C, or the key given as the argument below.",
    "Plays the sample by itself.",
};

ui::Rect restOfRow() {
    ImGui::Dummy({0, ui::lineHeight()});
    return ui::Rect::at(ui::itemRect().min, {ui::freeRect().max.x - ui::itemRect().min.x, ui::lineHeight()});
}

/// Takes its room off the right of the row, unless the name needs that.
void drawBrief(ui::Rect& row, std::string_view brief, Color tint, float nameWidth) {
    const float width = ui::textWidth(brief, ui::Font::MonoSmall) + px(ui::kGap);
    const float room = row.width() - nameWidth;
    if (width > room) return;
    ui::drawText(row.cutRight(std::clamp(px(kUsualBriefWidth), width, room)), brief,
                 {tint, ui::Font::MonoSmall, ui::Align::Right});
}

void drawStopButton(ui::Context& context, const Item& item, std::size_t players, const ui::Rect& cell) {
    const std::string tip =
        fmt::format("{} now. A second click cuts a fade short.", counted(players, "player"));
    const ui::Tint hue = ui::hueOf(hueNameOf(item, context.view().program()));
    ImGui::SetCursorScreenPos({cell.max.x - cell.height(), cell.min.y});
    if (ui::iconButton(ui::icon::kStop, "Stop " + item.name,
                       {.tip = tip, .on = true, .tint = hue, .size = cell.height()})) {
        stop(context, item.key);
    }
}

void drawListSymbol() {
    ImGui::Dummy({ui::lineHeight(), ui::lineHeight()});
    ui::drawText(ui::itemRect(), ui::icon::kRandom, {Color::TextFaint, ui::Font::Small, ui::Align::Centre});
    ImGui::SameLine(0, px(2));
}

void drawHeadingRow(ui::Table& table, int index, const Row& row) {
    table.row(index);
    ui::Rect rest = restOfRow();
    drawBrief(rest, std::to_string(row.count), Color::TextFaint, 0);
    ui::drawText(rest, titleOf(row.kind), {Color::TextDim, ui::Font::Bold});
}

/// The code if there is some, else the definition.
void revealItem(ui::Context& context, const Item& item) {
    const Program& program = context.view().program();
    const Place code = codeOf(item, program);
    goToSource(context, code.line > 0 ? code : definitionOf(item, program));
}

}  // namespace

void ItemList::stayInFront(ui::Context& context, std::string_view panelId) {
    if (std::exchange(revealed_, false)) context.showPanel(panelId);
}

void ItemList::update(ui::Context& context) {
    if (!catalogue_.update(context.view().machine->program, filter_)) return;
    const std::vector<Row>& rows = catalogue_.rows();
    const auto isSelected = [this](const Row& row) {
        return row.item != nullptr && row.item->key == selectedKey_;
    };
    const auto found = std::ranges::find_if(rows, isSelected);
    cursor_ = found != rows.end() ? static_cast<int>(found - rows.begin()) : -1;
}

void ItemList::drawSearch(ui::Context& context, std::string_view name, float spare, bool focus) {
    const ui::FieldResult field = ui::searchField(
        name, filter_.words,
        {.tip = "Any words of a name or a sample's path, or an ID. The arrows choose, and Enter plays.",
         .width = ImGui::GetContentRegionAvail().x - spare,
         .focus = focus,
         .selectAll = focus,
         .keepFocus = true});
    update(context);
    if (field.changed) rowToShow_ = 0;
    if (field.submitted && cursor_ < 0 && !catalogue_.rows().empty()) select(context, 1);
    const bool enter = field.submitted || std::ranges::any_of(context.keys(), [](const ui::KeyEvent& key) {
                           return key.is(ui::Key::Enter);
                       });
    if (enter && selected() != nullptr) play(context, *selected());
}

void ItemList::play(ui::Context& context, const Item& item) {
    if (holdsOnlyNumbers(item, context.view().program())) return context.notify("This list holds no sounds");
    const std::optional<Arguments> arguments = takeArguments(context, arguments_);
    if (arguments)
        library::play(context, item.key, *arguments, item.key.kind == Kind::HitList ? listTurn_++ : 0);
}

void ItemList::select(ui::Context& context, int index) {
    cursor_ = index;
    const ItemKey& key = selectedKey_.emplace(selected()->key);
    if (key.kind == Kind::Track || key.kind == Kind::Event) context.selection().track = key.id;
    if (key.kind == Kind::Instrument || key.kind == Kind::Patch) context.selection().patch = key.id;
}

void ItemList::moveCursor(ui::Context& context) {
    const std::vector<Row>& rows = catalogue_.rows();
    int index = cursor_;
    if (!ui::moveInList(context, index, static_cast<int>(rows.size()))) return;
    // A heading always has an item below it, and all but the first have one above.
    if (rows[index].item == nullptr) index += index < cursor_ && index > 0 ? -1 : 1;
    select(context, index);
    rowToShow_ = index == 1 ? 0 : index;
}

void ItemList::drawRows(ui::Context& context) {
    update(context);
    moveCursor(context);
    const std::vector<Row>& rows = catalogue_.rows();
    const float height = std::max(ImGui::GetContentRegionAvail().y - px(ui::kControlHeight + ui::kGap), 1.0F);
    if (rows.empty()) {
        ui::beginRegion("nothing", {0, height});
        ui::emptyState(ui::icon::kSearch, "Nothing matches", "Try fewer words, or an ID.");
        ImGui::EndChild();
        return;
    }
    ui::Table table("items", {ui::Column{}}, height);
    if (!table) return;
    if (rowToShow_) table.reveal(*std::exchange(rowToShow_, std::nullopt));
    table.visibleRows(static_cast<int>(rows.size()), [&](int index) {
        rows[index].item != nullptr ? drawItem(context, table, index)
                                    : drawHeadingRow(table, index, rows[index]);
    });
}

void ItemList::drawItem(ui::Context& context, ui::Table& table, int index) {
    const Program& program = context.view().program();
    const Row& row = catalogue_.rows()[index];
    const Item& item = *row.item;
    const ui::RowResult touched = table.row(index, index == cursor_);
    if (touched.hovered && ui::tooltipWanted()) ui::tooltip(item.name, descriptionOf(item, program));
    drawMenu(context, item);
    if (touched.clicked) {
        select(context, index);
        revealItem(context, item);
        revealed_ = true;
    }
    if (touched.doubleClicked) play(context, item);

    const bool playable = faultOf(item, program).empty();
    if (row.isEntry) ImGui::SetCursorPosX(ImGui::GetCursorPosX() + ui::lineHeight());
    const bool onlyNumbers = holdsOnlyNumbers(item, program);
    if (onlyNumbers) {
        drawListSymbol();
    } else {
        drawPlayButton(context, item, playable);
    }
    if (row.kind == Kind::HitList && !row.isEntry && !onlyNumbers) drawOpener(item);

    // The name stays where it is while the stop button comes and goes.
    ui::Rect rest = restOfRow();
    const std::size_t players = playersOf(item.key, *context.view().machine).size();
    const float stopWidth = players > 0 ? ui::lineHeight() + px(4) : 0;
    drawBrief(rest, briefOf(item, program), playable ? Color::TextFaint : Color::Warning,
              ui::textWidth(item.name) + stopWidth);
    if (players > 0) drawStopButton(context, item, players, rest.cutRight(stopWidth));
    ui::drawText(rest, item.name);
}

void ItemList::drawPlayButton(ui::Context& context, const Item& item, bool playable) {
    const Kind kind = item.key.kind;
    const bool isEvent = kind == Kind::Event;
    const std::string_view symbol = !playable ? ui::icon::kWarning
                                    : isEvent ? ui::icon::kBolt
                                              : ui::icon::kPlay;
    const std::string tip = playable ? std::string(kPlayTips[static_cast<int>(kind)])
                                     : "Cannot be played: " + faultOf(item, context.view().program());
    const ui::Tint hue = ui::hueOf(hueNameOf(item, context.view().program()));
    if (ui::iconButton(
            symbol, (isEvent ? "Fire " : "Play ") + item.name,
            {.tip = tip, .tint = playable ? hue : ui::Tint(Color::Warning), .size = ui::lineHeight()})) {
        play(context, item);
    }
    ImGui::SameLine(0, px(2));
}

void ItemList::drawOpener(const Item& item) {
    const bool open = filter_.openLists.contains(item.key.id);
    if (ui::iconButton(open ? ui::icon::kCaretDown : ui::icon::kCaretRight,
                       (open ? "Close " : "Open ") + item.name,
                       {.tip = "Shows or hides the list's sounds.", .size = ui::lineHeight()})) {
        if (filter_.openLists.erase(item.key.id) == 0) filter_.openLists.insert(item.key.id);
    }
    ImGui::SameLine(0, 0);
}

void ItemList::drawMenu(ui::Context& context, const Item& item) {
    const ui::Popup menu = ui::contextMenu("item");
    if (!menu) return;
    const Program& program = context.view().program();
    const bool plays = !playersOf(item.key, *context.view().machine).empty();
    const Place code = codeOf(item, program);
    const Place definition = definitionOf(item, program);
    if (ui::menuItem(item.event != nullptr ? "Fire" : "Play", {.icon = ui::icon::kPlay})) play(context, item);
    if (item.event == nullptr && ui::menuItem("Stop", {.icon = ui::icon::kStop, .enabled = plays}))
        stop(context, item.key);
    ui::menuSeparator();
    if (code.line > 0 && ui::menuItem("Go to code", {.icon = ui::icon::kCode})) goToSource(context, code);
    if (ui::menuItem("Go to definition", {.icon = ui::icon::kLink, .enabled = definition.line > 0})) {
        goToSource(context, definition);
    }
}

}  // namespace trackside::library
