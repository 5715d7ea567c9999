#include "widgets/editor/debugging/stop_follower.h"

#include <imgui.h>

#include <utility>

#include "debugger/view.h"
#include "widgets/shell/context.h"
#include "widgets/text/document_set.h"

namespace trackside::editor {
namespace {

constexpr double kTypingPauseSeconds = 1;

}  // namespace

void StopFollower::update(ui::Context& context) {
    const View& view = context.view();
    DocumentSet& documents = context.documents();
    const bool wasPlaying = std::exchange(wasPlaying_, view.state == RunState::Playing);
    const bool edited = std::exchange(textVersion_, documents.newestVersion()) != documents.newestVersion();
    // Only a stop that comes by itself, out of a run, can take a typist by surprise.
    if (edited && wasPlaying) quietFrom_ = ImGui::GetTime() + kTypingPauseSeconds;
    const bool isBuilt = documents.active() == nullptr ||
                         (stopCount_ != view.stopCount && !documents.differsFromBuilt(*documents.active()));
    // A bank is built by F7 or a save, which end the typing. A tune is built with every key.
    if (isBuilt && !view.program().score) quietFrom_ = 0;
    const bool stopped = std::exchange(stopCount_, view.stopCount) != view.stopCount;
    const bool reselected = std::exchange(selected_, view.selected) != view.selected;
    if (view.state != RunState::Paused || !(stopped || reselected) ||
        (wasPlaying && ImGui::GetTime() < quietFrom_))
        return;

    const Player* player = view.selectedPlayer();
    if (player == nullptr || (!player->alive() && player->state != PlayerState::Failed)) return;
    const Place place = view.program().debug.placeOf(player->place());
    if (place.line == 0) return;
    const Result<Document*> opened = documents.open(place.file);
    if (!opened) return;
    Document& document = **opened;
    // A tune's row sounds as a whole, so the cursor keeps its voice and the text stays where it is sideways.
    const int column = view.program().score ? document.placeOfCursor().column : place.column;
    documents.goTo(document, documents.editedLine(document, place.line), column);
}

}  // namespace trackside::editor
