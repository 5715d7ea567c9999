#include "widgets/shell/run_state.h"

#include <fmt/core.h>

#include "core/base/paths.h"
#include "debugger/view.h"
#include "widgets/shell/context.h"
#include "widgets/text/document_set.h"
#include "widgets/theme/icons.h"

namespace trackside::ui {

StateLook stateLook(const Context& context) {
    const View& view = context.view();
    if (view.state == RunState::Playing) return {icon::kPlay, Color::Good};
    if (view.state == RunState::Stopped) return {icon::kStop, Color::TextDim};
    if (view.stop && view.stop->reason == StopReason::Error) return {icon::kError, Color::Error};
    return {view.inThePast() ? icon::kHistory : icon::kPause, Color::Current};
}

std::string stateText(const Context& context) {
    const View& view = context.view();
    if (view.state != RunState::Paused) return view.state == RunState::Playing ? "playing" : "stopped";
    const Player* player = view.selectedPlayer();
    const Place place =
        player && player->place() != kNoAddress ? view.program().debug.placeOf(player->place()) : Place();
    if (place.line == 0) return "paused";
    const editor::Document* document = context.documents().find(place.file);
    return fmt::format("paused at line {}",
                       document ? context.documents().editedLine(*document, place.line) : place.line);
}

std::string windowTitle(const Context& context) {
    const editor::Document* document = context.documents().active();
    const std::vector<std::string>& inputs = context.view().program().inputFiles;
    const std::string file = document         ? fileName(document->path())
                             : inputs.empty() ? "no file"
                                              : fileName(inputs.front());
    return fmt::format("{} — {} — Trackside", file, stateText(context));
}

}  // namespace trackside::ui
