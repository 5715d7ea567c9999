#pragma once

#include <functional>
#include <string_view>
#include <vector>

#include "widgets/controls/text.h"

namespace trackside::ui {

struct Column {
    std::string_view title;
    float width = 0;  ///< in scaled units; 0 takes a share of the rest
    std::string_view tip;
    Align align = Align::Left;  ///< of the title
    float share = 1;
};

struct RowResult {
    bool clicked = false;
    bool doubleClicked = false;
    bool hovered = false;
};

/// `if (Table table{"name", {{"Name"}, {"Value", 80}}}) { table.row(0); label(..); table.cell(); .. }`
class Table {
public:
    /// It scrolls under its head, within `height`: 0 fills the panel. `kFitRows` is as high as its rows.
    /// With no titles there is no head.
    Table(std::string_view name, const std::vector<Column>& columns, float height = 0);
    ~Table();
    Table(const Table&) = delete;
    Table& operator=(const Table&) = delete;

    static constexpr float kFitRows = -1e6F;

    explicit operator bool() const { return visible_; }

    /// Starts a row, in its first cell. `id` keeps its controls apart from other rows'. The row is then the
    /// last item, for `tooltip` and `contextMenu`.
    RowResult row(int id, bool selected = false);
    /// Goes to the next cell.
    void cell();
    /// Calls `drawRow` for those of many rows that can be seen.
    void visibleRows(int count, const std::function<void(int)>& drawRow);
    /// Scrolls just far enough to show a row.
    void reveal(int index) const;

private:
    void leaveRow();

    bool visible_ = false;
    bool hasHead_ = false;
    bool inRow_ = false;
};

}  // namespace trackside::ui
