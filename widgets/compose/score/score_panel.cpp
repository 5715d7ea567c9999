#include <algorithm>
#include <cmath>
#include <utility>

#include "debugger/view.h"
#include "widgets/compose/export/commands.h"
#include "widgets/compose/panels.h"
#include "widgets/compose/score/commands.h"
#include "widgets/compose/score/score_bars.h"
#include "widgets/compose/score/voice_heads.h"
#include "widgets/controls/menus.h"
#include "widgets/editor/debugging/actions.h"
#include "widgets/editor/debugging/marks.h"
#include "widgets/shell/context.h"
#include "widgets/theme/icons.h"

namespace trackside::ui::compose {
namespace {

/// The playing row is not followed for so long after an edit or a scroll, so that the cell stays in reach.
constexpr double kFollowPauseSeconds = 3;
constexpr double kPlayingRowHeight = 0.4;  ///< as a share of the view, from the top
constexpr double kWheelRows = 3;

/// The least change of a scroll that shows an item, with a margin where there is room for one.
double scrolledToShow(double scroll, double inSight, int item, double margin) {
    margin = std::clamp((inSight - 1) / 2, 0.0, margin);
    return std::min(std::max(scroll, item + 1 + margin - inSight), item - margin);
}

class ScorePanel : public Panel {
public:
    void addCommands(Commands& commands) override {
        addScoreCommands(commands, desk_);
        addExportCommands(commands);
    }

    void draw(Context& context) override {
        if (!desk_->open(context))
            return emptyState(icon::kMusic, "No tune in this tab",
                              "Open a .ct file with Ctrl+O, or start one with Ctrl+Shift+N.");
        if (const tune::Score& score = desk_->sheet()->score; score.lines.empty() && !score.text->empty())
            return emptyState(icon::kMusic, "This tune is too long",
                              "Problems names the line and the limit.");
        if (takeGridKeys(context, *desk_, rowsInPage_)) pauseFollowing();
        Rect room = freeRect();
        drawScoreToolbar(context, *desk_, room);
        const Rect footer = cutScoreFooter(room);

        const SheetPtr sheet = desk_->sheet();
        const Playback playback(context, *desk_);
        GridLayout layout(room, *sheet, desk_->voiceCount());
        rowsInPage_ = std::max(static_cast<int>(layout.slotsInSight()) - 1, 1);
        follow(context, layout, playback);
        dragScrollBar(layout, playback);
        const bool hovered = takePointer(context, layout, *sheet);
        scroll_ = layout.scroll;

        const editor::Marks marks = editor::marksOfFile(context, desk_->document());
        const GridScene scene{
            *desk_,           *sheet, layout, playback, marks, context.view().listening, beatRows(context),
            context.focused()};
        paintCells(scene);
        paintMargins(scene);
        drawVoiceHeads(context, scene, meters_);
        drawScoreFooter(scene, footer);
        if (hovered && !playback.running && pointerRests()) describeGridAt(scene, ImGui::GetMousePos());
    }

private:
    enum class Drag { None, Cells, Rows };

    void pauseFollowing() { followsFrom_ = ImGui::GetTime() + kFollowPauseSeconds; }

    void follow(Context& context, GridLayout& layout, const Playback& playback) {
        const editor::Document& document = desk_->document();
        const GridPoint cursor = desk_->selection().cursor;
        const bool opened = std::exchange(path_, document.path()) != document.path();
        const bool asked = std::exchange(cursorMoves_, document.cursorMoves()) != document.cursorMoves();
        const bool moved = std::exchange(cursor_, cursor) != cursor || asked || opened;
        if (moved && drag_ == Drag::None) {
            const double before = scroll_.slots;
            scroll_ = {scrolledToShow(scroll_.slots, layout.slotsInSight(), cursor.slot, 2),
                       scrolledToShow(scroll_.voices, layout.voicesInSight(), cursor.voice, 0)};
            if (std::abs(scroll_.slots - before) > layout.slotsInSight()) centre(layout, cursor.slot);
            pauseFollowing();
        }
        if (std::exchange(running_, playback.running) != playback.running) followsFrom_ = 0;
        const bool advanced = std::exchange(playingSlot_, playback.slot) != playback.slot;
        const bool waits = playback.running && ImGui::GetTime() < followsFrom_;
        if (advanced && playback.slot != tune::kNone && !waits && followsPlaying(context))
            followRow(layout, playback.slot);
        layout.scrollTo(scroll_);
    }

    /// A loop that fits stands still.
    void followRow(const GridLayout& layout, int slot) {
        if (const std::optional<editor::LineSpan> loop = desk_->document().loop()) {
            const int first = desk_->sheet()->score.slotAt(loop->first + 1);
            const int last = desk_->sheet()->score.slotAt(loop->last + 1);
            if (last - first + 1 <= layout.slotsInSight()) {
                for (const int end : {first, last})
                    scroll_.slots = scrolledToShow(scroll_.slots, layout.slotsInSight(), end, 0);
                return;
            }
        }
        centre(layout, slot);
    }

    void centre(const GridLayout& layout, int slot) {
        scroll_.slots = slot - std::floor(layout.slotsInSight() * kPlayingRowHeight);
    }

    void dragScrollBar(GridLayout& layout, const Playback& playback) {
        const double hidden = layout.slots - layout.slotsInSight();
        if (hidden <= 0) return;
        const Touch touch = touchArea("Score scroll bar", layout.scrollBar);
        const Rect track = touch.rect.inset(px(2), px(2));
        const float length =
            std::max(track.height() * static_cast<float>(layout.slotsInSight() / layout.slots), px(24));
        const float travel = std::max(track.height() - length, 1.0F);
        const auto thumbTop = [&] {
            return track.min.y + travel * static_cast<float>(layout.scroll.slots / hidden);
        };
        const float pointer = ImGui::GetMousePos().y;
        if (ImGui::IsItemActivated())
            grip_ =
                pointer >= thumbTop() && pointer <= thumbTop() + length ? pointer - thumbTop() : length / 2;
        if (touch.held) {
            layout.scrollTo({(pointer - grip_ - track.min.y) / travel * hidden, layout.scroll.voices});
            pauseFollowing();
        }
        fillRect(Rect::at({track.min.x, thumbTop()}, {track.width(), length}),
                 color(touch.hovered || touch.held ? Color::TextFaint : Color::Pressed), px(kRounding));
        if (playback.slot == tune::kNone) return;
        const float y = track.min.y +
                        track.height() * static_cast<float>(playback.slot) / static_cast<float>(layout.slots);
        fillRect(Rect::at({track.min.x, y}, {track.width(), px(2)}), color(Color::Current));
    }

    void turnWheel(GridLayout& layout) {
        const ImGuiIO& io = ImGui::GetIO();
        if (io.KeyCtrl || (io.MouseWheel == 0 && io.MouseWheelH == 0)) return;
        const double down = io.KeyShift ? 0 : -io.MouseWheel * kWheelRows;
        const double right = -io.MouseWheelH - (io.KeyShift ? io.MouseWheel : 0);
        layout.scrollTo({layout.scroll.slots + down, layout.scroll.voices + right});
        pauseFollowing();
    }

    void press(Context& context, const GridLayout& layout, const Sheet& sheet) {
        const ImVec2 pointer = ImGui::GetMousePos();
        const GridPoint point = layout.pointAt(pointer);
        if (layout.breakpoints.contains(pointer)) {
            if (point.slot + 1 < layout.slots)
                editor::toggleBreakpoint(context, desk_->document(), sheet.score.slots[point.slot].line - 1);
            return;
        }
        drag_ = pointer.x < layout.cells.min.x ? Drag::Rows : Drag::Cells;
        if (!ImGui::GetIO().KeyShift) desk_->moveTo(point);
        if (drag_ == Drag::Cells && ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left))
            context.run("score.edit_note");
    }

    void dragSelection(GridLayout& layout) {
        const ImVec2 pointer = ImGui::GetMousePos();
        if (!ImGui::IsMousePosValid()) return;
        const float beyond = pointer.y - std::clamp(pointer.y, layout.body.min.y, layout.body.max.y);
        if (beyond != 0) {
            layout.scrollTo({layout.scroll.slots + beyond * ImGui::GetIO().DeltaTime, layout.scroll.voices});
            requestFrame();
        }
        GridSelection wanted{desk_->selection().anchor, layout.pointAt(pointer)};
        if (drag_ == Drag::Rows) wanted = {{wanted.anchor.slot, layout.voices - 1}, {wanted.cursor.slot, 0}};
        if (wanted.anchor != desk_->selection().anchor || wanted.cursor != desk_->selection().cursor)
            desk_->select(wanted);
        pauseFollowing();
    }

    /// True if the pointer is over the rows, and doing nothing.
    bool takePointer(Context& context, GridLayout& layout, const Sheet& sheet) {
        const Touch touch = touchArea("Score grid", layout.body);
        if (touch.hovered) turnWheel(layout);
        if (ImGui::IsItemActivated()) press(context, layout, sheet);
        if (!touch.held) drag_ = Drag::None;
        if (drag_ != Drag::None) dragSelection(layout);
        if (touch.hovered && ImGui::IsMouseClicked(ImGuiMouseButton_Right)) {
            const GridPoint point = layout.pointAt(ImGui::GetMousePos());
            if (!desk_->selection().contains(point)) desk_->moveTo(point);
        }
        if (const Popup menu = contextMenu("Grid menu")) drawScoreMenu(context);
        return touch.hovered && !touch.held && ImGui::GetMousePos().y < layout.topOf(layout.slots);
    }

    std::shared_ptr<Desk> desk_ = Desk::shared();
    GridScroll scroll_;
    std::vector<VoiceMeter> meters_;
    int rowsInPage_ = 1;
    Drag drag_ = Drag::None;
    float grip_ = 0;  ///< where the scroll bar's thumb is held, from its top
    double followsFrom_ = 0;

    // As they were in the last frame.
    std::string path_;
    std::uint64_t cursorMoves_ = 0;
    GridPoint cursor_;
    int playingSlot_ = tune::kNone;
    bool running_ = false;
};

}  // namespace
}  // namespace trackside::ui::compose

std::unique_ptr<trackside::ui::Panel> trackside::ui::makeScorePanel() {
    return std::make_unique<compose::ScorePanel>();
}
