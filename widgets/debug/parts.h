#pragma once

#include <cstdint>
#include <string>

#include "core/machine/machine.h"
#include "widgets/controls/menus.h"
#include "widgets/controls/text.h"

// What the panels of the Debug workspace share.
namespace trackside::ui {

class Context;

/// Of the Run menu.
constexpr int kDebugMenuGroup = 7;

/// `demo.hasm:12`, with the line where it stands now if the text has been edited. Empty without a line.
std::string placeText(const Context& context, const Place& built);
/// The same for code, which without a line is `*27`.
std::string placeText(const Context& context, const Program& program, Address address);
/// `:12` of `demo.hasm:12`.
std::string_view lineOfPlace(std::string_view place);
/// At the right of the cell, with its file's name only if all of that fits.
void placeLabel(std::string_view place, Tint tint = Color::TextDim);

/// The rest of the table cell, one line high, for a row that lays itself out.
Rect cellLine();
/// In two's complement.
std::string hexText(std::int32_t value);
/// Lights the table row that was just begun, and puts a bar at its edge.
void markRow(Color tint);
/// Opens on a right click anywhere in the table row that was just begun, its fields included.
Popup rowMenu(std::string_view name);

/// A strip at the top of a flush panel for its controls, which stand in one line.
class PanelBar {
public:
    PanelBar();
    ~PanelBar();
    PanelBar(const PanelBar&) = delete;
    PanelBar& operator=(const PanelBar&) = delete;

    static float height();
};

/// The empty state of a panel that shows the selected player.
void askForAPlayer(std::string_view icon, std::string_view what);

}  // namespace trackside::ui
