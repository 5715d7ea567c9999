#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "debugger/debugger.h"
#include "widgets/controls/fields.h"
#include "widgets/controls/frame.h"
#include "widgets/controls/table.h"
#include "widgets/controls/text_fitting.h"
#include "widgets/debug/panels.h"
#include "widgets/debug/parts.h"
#include "widgets/debug/player_facts.h"
#include "widgets/library/item_actions.h"
#include "widgets/shell/context.h"
#include "widgets/shell/debugger_calls.h"
#include "widgets/shell/list_cursor.h"
#include "widgets/theme/icons.h"

namespace trackside::ui {
namespace {

// In scaled units.
constexpr float kWidthForRelatives = 520;  ///< from here on, parent and target have columns
constexpr float kStatusIconWidth = 18;
constexpr float kBriefStatusWidth = 54;
constexpr float kFullStatusWidth = 86;

struct PlayerAction {
    input::Action action;
    std::string_view title;
    std::string_view icon;
    std::string_view tip;
};

std::array<PlayerAction, 3> actionsFor(const Player* player) {
    const bool paused = player != nullptr && player->paused();
    return {{paused ? PlayerAction{input::Action::Unpause, "Unpause the player", icon::kPlay,
                                   "It goes on from where it was held"}
                    : PlayerAction{input::Action::Pause, "Pause the player", icon::kPause,
                                   "Holds it and its sample while the others play on"},
             {input::Action::Stop, "Stop the player", icon::kStop,
              "Ends it as the game would, with its fade-out if it has one"},
             {input::Action::Kill, "Kill the player", icon::kClose, "Ends it and its note at once"}}};
}

bool canBeControlled(const Player* player) {
    return player != nullptr && (player->alive() || player->generator >= 0);
}

/// Those that live, oldest first, and then those that have ended, newest first.
std::vector<const Player*> listedPlayers(const Machine& machine) {
    std::vector<const Player*> players;
    for (const Player& player : machine.players) players.push_back(&player);
    const auto ended = std::stable_partition(players.begin(), players.end(),
                                             [](const Player* player) { return player->alive(); });
    std::reverse(ended, players.end());
    return players;
}

void selectPlayer(Context& context, PlayerId id) {
    sendChecked(context, [id](Debugger& debugger) { return debugger.select(id); });
}

void drawPlayerMenu(Context& context, const Player& player) {
    for (const PlayerAction& each : actionsFor(&player)) {
        if (menuItem(each.title, {.icon = each.icon, .tip = each.tip, .enabled = canBeControlled(&player)}))
            sendInput(context, input::Control{each.action, player.id});
    }
    menuSeparator();
    const Machine& machine = *context.view().machine;
    if (menuItem("Select its parent",
                 {.icon = icon::kTree, .enabled = machine.player(player.parent) != nullptr}))
        selectPlayer(context, player.parent);
    const Player* target = machine.targetOf(player);
    if (menuItem("Select its target", {.icon = icon::kTarget, .enabled = target != nullptr}) &&
        target != nullptr)
        selectPlayer(context, target->id);
}

float playerNameWidth(const std::string& name, const Player& player) {
    return px(kStatusIconWidth + 4) + textWidth(name) +
           textWidth(fmt::format("#{}", player.id), Font::MonoSmall);
}

void drawPlayerName(Rect cell, const std::string& name, const Player& player, const PlayerStatus& status) {
    const float missing = std::max(playerNameWidth(name, player) - cell.width(), 0.0F);
    const ImU32 hue = hueOf(name, player.alive() ? 1 : 0.6F);
    drawText(cell.cutLeft(px(kStatusIconWidth)), status.icon,
             {player.state == PlayerState::Failed ? color(Color::Error) : hue, Font::Small});
    drawText(cell.cutLeft(textWidth(name) - missing), name, {player.alive() ? hue : color(Color::TextDim)});
    cell.cutLeft(px(4));
    drawText(cell, fmt::format("#{}", player.id), {Color::TextFaint, Font::MonoSmall});
}

/// Where no words fit, the icon before the name still tells the state.
void drawPlayerStatus(const Rect& cell, const PlayerStatus& status, ImU32 hue) {
    if (cell.width() < px(kPadding)) return;
    if (status.progress) {
        const Rect track{{cell.min.x, cell.max.y}, cell.max + px(0, 2)};
        fillRect(track, color(Color::Grid));
        fillRect(Rect(track).cutLeft(track.width() * *status.progress), faded(hue, 0.8F));
    }
    drawText(cell, firstThatFits({status.text, status.brief, ""}, cell.width(), Font::Small),
             {status.tint, Font::Small});
}

void drawPlayerRow(Context& context, Table& table, const Player& player, bool wide) {
    const View& view = context.view();
    const std::string name = view.machine->nameOf(player);
    const PlayerStatus status = statusOf(view, player);
    const RowResult row = table.row(player.id, player.id == view.selected);
    if (tooltipWanted())
        showTooltip(fmt::format("{}, player {}", name, player.id), describePlayer(view, player));
    if (row.clicked) selectPlayer(context, player.id);
    if (row.doubleClicked && player.place() != kNoAddress)
        goToSource(context, view.program().debug.placeOf(player.place()));
    if (const Popup menu = rowMenu("Player menu")) drawPlayerMenu(context, player);

    const bool hasPlace = player.alive() || player.state == PlayerState::Failed;
    const std::string place = hasPlace ? placeText(context, view.program(), player.place()) : "";
    Rect line = cellLine();
    if (!wide) {
        // The states line up, except where a long name needs the room.
        const Rect number = line.cutRight(
            std::max(textWidth(":0000", Font::MonoSmall), textWidth(lineOfPlace(place), Font::MonoSmall)));
        drawText(number, lineOfPlace(place), {Color::TextDim, Font::MonoSmall, Align::Right});
        const float column = line.width() < px(2 * kFullStatusWidth)
                                 ? px(kBriefStatusWidth)
                                 : std::max(px(kFullStatusWidth), std::floor(line.width() * 0.42F));
        const float spare = line.width() - playerNameWidth(name, player) - px(4);
        drawPlayerStatus(line.cutRight(std::clamp(spare, 0.0F, column)), status, hueOf(name));
        return drawPlayerName(line, name, player, status);
    }
    drawPlayerName(line, name, player, status);
    table.cell();
    drawPlayerStatus(cellLine(), status, hueOf(name));
    table.cell();
    placeLabel(place);
    for (const std::string& relative : {playerTitle(view, player.parent), targetTitle(view, player)}) {
        table.cell();
        label(relative, {Color::TextDim, Font::Small});
    }
}

class PlayersPanel : public Panel {
public:
    void draw(Context& context) override {
        const std::vector<const Player*> players = listedPlayers(*context.view().machine);
        if (players.empty())
            return emptyState(
                icon::kPlayers, "No players",
                "Press F5, or play a track in the Library. Each running copy of a track is a player.");
        drawControls(context);
        drawList(context, players);
    }

    std::string badge(Context& context) override {
        const auto living = std::ranges::count_if(context.view().machine->players, &Player::alive);
        return living > 0 ? std::to_string(living) : "";
    }

private:
    void drawControls(Context& context) {
        const PanelBar bar;
        const Player* player = context.view().selectedPlayer();
        const PlayerId id = context.view().selected;
        for (const PlayerAction& each : actionsFor(player)) {
            if (iconButton(each.icon, each.title, {.tip = each.tip, .enabled = canBeControlled(player)}))
                sendInput(context, input::Control{each.action, id});
            ImGui::SameLine(0, px(2));
        }
        const float width = ImGui::GetContentRegionAvail().x - ImGui::GetFrameHeight() - px(2);
        const std::string hint = firstThatFits({"Update with arguments", "Arguments", "Update"},
                                               width - 2 * ImGui::GetStyle().FramePadding.x, Font::Body);
        bool updates =
            textField("Arguments of the update", arguments_,
                      {.hint = hint,
                       .tip = "Up to four numbers, for the selected player's arg1 to arg4. Enter sends them",
                       .width = width,
                       .font = Font::Mono})
                .submitted;
        ImGui::SameLine(0, px(2));
        const bool lives = player != nullptr && player->alive();
        updates |= iconButton(icon::kRight, "Update the player",
                              {.tip = "Gives it these arguments, as the game would", .enabled = lives});
        if (!updates || !lives) return;
        if (const auto arguments = library::takeArguments(context, arguments_))
            sendInput(context, input::Control{input::Action::Update, id, 0, *arguments});
    }

    static void drawList(Context& context, const std::vector<const Player*>& players) {
        const bool wide = freeRect().width() >= px(kWidthForRelatives);
        static const std::vector<Column> kWideColumns{
            {.title = "Player", .share = 1.35F},
            {"State"},
            {.title = "Line", .width = 120, .align = Align::Right},
            {"Parent", 0, "The player that started it"},
            {"Target", 0, "The player whose registers its instructions reach"}};
        Table table(wide ? "Players and relatives" : "Players", wide ? kWideColumns : std::vector<Column>(1));
        if (!table) return;
        const int count = static_cast<int>(players.size());
        int chosen = static_cast<int>(std::ranges::find(players, context.view().selected, &Player::id) -
                                      players.begin());
        if (!context.keys().empty() && moveInList(context, chosen, count)) {
            selectPlayer(context, players[chosen]->id);
            table.reveal(chosen);
        }
        table.visibleRows(count, [&](int index) { drawPlayerRow(context, table, *players[index], wide); });
    }

    std::string arguments_;
};

}  // namespace

std::unique_ptr<Panel> makePlayersPanel() {
    return std::make_unique<PlayersPanel>();
}

}  // namespace trackside::ui
