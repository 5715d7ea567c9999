#pragma once

#include <deque>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "widgets/controls/keys.h"

namespace trackside::ui {

class Context;

enum class Menu { None, File, Edit, Go, Run, View, Help };

std::string_view nameOf(Menu menu);

/// Something the user can do. Menus, keys, the toolbar, the palette and the page of keys all come from these.
struct Command {
    std::string id;     ///< "file.save"
    std::string title;  ///< "Save"
    Menu menu = Menu::None;
    int group = 0;  ///< a menu shows its groups in rising order, with a rule between them
    std::string_view icon;
    std::vector<Chord> keys;
    std::string panel;  ///< if set, the keys work only while this panel has the focus, and come first then
    std::string help;
    bool inToolbar = false;
    bool keysAlwaysWork = false;  ///< for one whose `enabled` reads the view, which lags behind quick keys
    std::function<void(Context&)> run;
    std::function<bool(Context&)> enabled;  ///< always, if not set
    std::function<bool(Context&)> checked;

    bool isEnabled(Context& context) const { return !enabled || enabled(context); }
    /// The first chord, or nothing.
    std::string keysText() const { return keys.empty() ? "" : toString(keys.front()); }
};

class Commands {
public:
    void add(Command command) { commands_.push_back(std::move(command)); }

    const std::deque<Command>& all() const { return commands_; }
    const Command* find(std::string_view id) const;
    const Command* forChord(Chord chord, std::string_view focusedPanel) const;
    /// By group, and then in the order of adding.
    std::vector<const Command*> inMenu(Menu menu) const;

private:
    std::deque<Command> commands_;
};

/// Each draws a control for a command, and runs it when used.
void commandButton(Context& context, std::string_view id);
void commandMenuItem(Context& context, std::string_view id);

}  // namespace trackside::ui
