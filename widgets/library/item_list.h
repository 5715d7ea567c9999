#pragma once

#include <string>

#include "widgets/controls/table.h"
#include "widgets/library/catalogue.h"

namespace trackside::ui {
class Context;
}

namespace trackside::library {

/// The searchable list that the Library shows of everything, and the Game panel of the events.
class ItemList {
public:
    explicit ItemList(std::optional<Kind> kind = {}) { filter_.kind = kind; }

    /// From the panel's own `update`. A click shows code in the editor, which must not cover the list.
    void stayInFront(ui::Context& context, std::string_view panelId);
    /// Call first in each frame.
    void update(ui::Context& context);
    /// Fills the line, less `spare` pixels. The arrows and Enter work from within it.
    void drawSearch(ui::Context& context, std::string_view name, float spare = 0, bool focus = false);
    /// Fills the panel, but for a line of controls below.
    void drawRows(ui::Context& context);

    const Catalogue& catalogue() const { return catalogue_; }
    Filter& filter() { return filter_; }
    /// Null if none of the rows is selected.
    const Item* selected() const { return cursor_ >= 0 ? catalogue_.rows()[cursor_].item : nullptr; }
    /// As typed. They go to whatever is played from this list.
    std::string& arguments() { return arguments_; }
    void play(ui::Context& context, const Item& item);

private:
    void select(ui::Context& context, int index);
    void moveCursor(ui::Context& context);
    void drawItem(ui::Context& context, ui::Table& table, int index);
    void drawPlayButton(ui::Context& context, const Item& item, bool playable);
    void drawOpener(const Item& item);
    void drawMenu(ui::Context& context, const Item& item);

    Catalogue catalogue_;
    Filter filter_;
    std::string arguments_;
    std::optional<ItemKey> selectedKey_;
    bool revealed_ = false;
    int cursor_ = -1;
    std::optional<int> rowToShow_;
    std::size_t listTurn_ = 0;
};

}  // namespace trackside::library
