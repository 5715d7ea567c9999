#include "widgets/shell/look_commands.h"

#include <algorithm>

#include "widgets/shell/context.h"
#include "widgets/theme/icons.h"

namespace trackside::ui {
namespace {

constexpr int kZoomStep = 10;

void zoomTo(Context& context, int percent) {
    context.preferences().zoom = std::clamp(percent, kMinZoom, kMaxZoom);
    context.notify("Zoom " + std::to_string(context.preferences().zoom) + "%");
}

}  // namespace

void addLookCommands(Commands& commands) {
    commands.add({.id = "view.light_theme",
                  .title = "Light theme",
                  .menu = Menu::View,
                  .group = 3,
                  .icon = icon::kTheme,
                  .run =
                      [](Context& c) {
                          c.preferences().theme =
                              c.preferences().theme == Theme::Dark ? Theme::Light : Theme::Dark;
                      },
                  .checked = [](Context& c) { return c.preferences().theme == Theme::Light; }});
    commands.add({.id = "view.zoom_in",
                  .title = "Zoom in",
                  .menu = Menu::View,
                  .group = 3,
                  .icon = icon::kZoomIn,
                  .keys = {{Key::Plus, kCtrl}, {Key::Equal, kCtrl}, {Key::Equal, kCtrl | kShift}},
                  .run = [](Context& c) { zoomTo(c, c.preferences().zoom + kZoomStep); }});
    commands.add({.id = "view.zoom_out",
                  .title = "Zoom out",
                  .menu = Menu::View,
                  .group = 3,
                  .icon = icon::kZoomOut,
                  .keys = {{Key::Minus, kCtrl}},
                  .run = [](Context& c) { zoomTo(c, c.preferences().zoom - kZoomStep); }});
    commands.add({.id = "view.zoom_reset",
                  .title = "Actual size",
                  .menu = Menu::View,
                  .group = 3,
                  .keys = {{Key::Digit0, kCtrl}},
                  .run = [](Context& c) { zoomTo(c, 100); }});
}

}  // namespace trackside::ui
