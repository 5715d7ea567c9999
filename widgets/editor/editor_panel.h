#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "widgets/editor/debugging/stop_follower.h"
#include "widgets/editor/view/find_bar.h"
#include "widgets/editor/view/jump_list.h"
#include "widgets/editor/view/source_view.h"
#include "widgets/shell/panel.h"

namespace trackside::editor {

/// The tabs, the active document's view, and a footer. Its commands are in `commands/`.
class EditorPanel final : public ui::Panel {
public:
    void update(ui::Context& context) override;
    void draw(ui::Context& context) override;
    void addCommands(ui::Commands& commands) override;

    /// Of the active document, which must exist.
    SourceView& view(ui::Context& context);
    /// Up to date with the text.
    const SymbolTable& symbols(ui::Context& context);
    FindBar& findBar() { return findBar_; }
    JumpList& jumpList() { return jumpList_; }

    /// Remembers where the cursor was, for `goBack`.
    void jumpTo(ui::Context& context, const Place& place);
    bool canGoBack() const { return !jumpedFrom_.empty(); }
    void goBack(ui::Context& context);

private:
    std::map<std::string, SourceView> views_;  ///< by path
    FindBar findBar_;
    JumpList jumpList_;
    StopFollower stopFollower_;
    std::vector<Place> jumpedFrom_;
    std::uint64_t seenReveals_ = 0;
};

}  // namespace trackside::editor
