#include "widgets/shell/commands.h"

#include <algorithm>
#include <array>

#include "widgets/controls/buttons.h"
#include "widgets/controls/frame.h"
#include "widgets/controls/menus.h"
#include "widgets/shell/context.h"
#include "widgets/theme/icons.h"

namespace trackside::ui {

std::string_view nameOf(Menu menu) {
    constexpr std::array<std::string_view, 7> kNames{"", "File", "Edit", "Go", "Run", "View", "Help"};
    return kNames[static_cast<std::size_t>(menu)];
}

const Command* Commands::find(std::string_view id) const {
    const auto found =
        std::find_if(commands_.begin(), commands_.end(), [&](const Command& each) { return each.id == id; });
    return found == commands_.end() ? nullptr : &*found;
}

const Command* Commands::forChord(Chord chord, std::string_view focusedPanel) const {
    const Command* anywhere = nullptr;
    for (const Command& command : commands_) {
        if (std::find(command.keys.begin(), command.keys.end(), chord) == command.keys.end()) continue;
        if (command.panel.empty()) {
            if (!anywhere) anywhere = &command;
        } else if (command.panel == focusedPanel) {
            return &command;
        }
    }
    return anywhere;
}

std::vector<const Command*> Commands::inMenu(Menu menu) const {
    std::vector<const Command*> found;
    for (const Command& command : commands_) {
        if (command.menu == menu) found.push_back(&command);
    }
    std::stable_sort(found.begin(), found.end(),
                     [](const Command* a, const Command* b) { return a->group < b->group; });
    return found;
}

void commandButton(Context& context, std::string_view id) {
    const Command* command = context.commands().find(id);
    if (!command) return;
    const std::string keys = command->keysText();
    if (iconButton(
            command->icon, command->title,
            {.tip = command->help,
             .keys = keys,
             .on = command->checked && command->checked(context),
             .enabled = command->isEnabled(context),
             .tint = command->icon == icon::kPlay ? std::optional<Tint>(Color::Good) : std::nullopt})) {
        context.run(id);
    }
}

void commandMenuItem(Context& context, std::string_view id) {
    const Command* command = context.commands().find(id);
    if (!command) return;
    const IdScope scope(id);
    const std::string keys = command->keysText();
    if (menuItem(command->title, {.icon = command->icon,
                                  .keys = keys,
                                  .tip = command->help,
                                  .enabled = command->isEnabled(context),
                                  .checked = command->checked && command->checked(context)})) {
        context.run(id);
    }
}

}  // namespace trackside::ui
