#include "widgets/timeline/timeline_panel.h"

#include <utility>

#include "debugger/debugger.h"
#include "widgets/controls/buttons.h"
#include "widgets/controls/frame.h"
#include "widgets/shell/context.h"
#include "widgets/theme/icons.h"
#include "widgets/timeline/scrubber.h"
#include "widgets/timeline/timeline_picture.h"
#include "widgets/timeline/travel_commands.h"

namespace trackside::ui {
namespace {

constexpr double kZoomPerNotch = 1.3;
constexpr double kZoomPerPress = 2;
constexpr double kPanPerNotch = 0.1;
constexpr float kLanesPerNotch = 2;
/// In scaled units.
constexpr float kCursorReach = 3;
constexpr float kDragThreshold = 4;
constexpr float kCornerButton = 18;
constexpr std::string_view kPlayerLanes = "players";

bool hasHistory(const View& view) {
    return view.historyEnd > view.historyStart || !view.machine->players.empty();
}

std::string& chosenLanes(Context& context) {
    return context.remembered("timeline.lanes");
}

void goToPointed(Context& context, const Pointed& pointed) {
    if (pointed.generator) context.selection().generator = pointed.generator;
    context.send([moment = pointed.moment, player = pointed.player](Debugger& debugger) {
        if (moment) return debugger.goTo(*moment, player);
        if (player != 0) debugger.report(debugger.select(player));
    });
}

class TimelinePanel : public Panel {
public:
    void update(Context& context) override {
        const View& view = context.view();
        index_.update(context.sharedView());
        scrubber_.update(context);
        window_.setLimits(view.historyStart.time, view.historyEnd.time);
        const Micros now = view.machine->now.time;
        const bool playing = view.state == RunState::Playing;
        follows_ |= !std::exchange(wasPlaying_, playing) && playing;
        const bool moved = std::exchange(lastNow_, now) != now;
        if (playing && follows_ && drag_ == Drag::None) window_.follow(now);
        if (!playing && moved && !scrubber_.target()) window_.reveal(now);
    }

    void draw(Context& context) override {
        const View& view = context.view();
        if (!hasHistory(view)) {
            return emptyState(
                icon::kLanes, "Nothing has played yet",
                "Press F5. Every note is recorded here, and a click on one goes back to its cause.");
        }
        const TimelineLayout layout(freeRect(), view, index_, chosenLanes(context) == kPlayerLanes);
        drawButtons(context, layout);
        const bool onCaptions = useCaptions(layout);
        const Touch canvas = touchArea("Time", Rect{layout.ruler.canvas.min, layout.body.canvas.max});
        useCanvas(view, canvas, layout);

        const bool points =
            (canvas.hovered && (drag_ == Drag::None || drag_ == Drag::Undecided)) || onCaptions;
        TimelineScene scene{view, index_, window_.axis(canvas.rect.min.x, canvas.rect.max.x),
                            points ? std::optional(ImGui::GetMousePos()) : std::nullopt};
        paintTimeline(scene, layout,
                      {scrubber_.target().value_or(scene.now()), context.selection().generator,
                       generatorScroll_, playerScroll_});
        const bool clicked = (canvas.clicked && drag_ == Drag::Undecided) ||
                             (onCaptions && ImGui::IsMouseClicked(ImGuiMouseButton_Left));
        answerPointer(context, scene, clicked);
        if (!canvas.held) {
            drag_ = Drag::None;
            scrubber_.release();
        }
        scrubber_.update(context);
    }

    void addCommands(Commands& commands) override {
        const auto add = [&](Command command) {
            command.id = "timeline." + command.id;
            command.panel = "timeline";
            command.enabled = [](Context& context) { return hasHistory(context.view()); };
            commands.add(std::move(command));
        };
        add({.id = "zoom_in",
             .title = "Zoom the timeline in",
             .icon = icon::kZoomIn,
             .keys = {{Key::Up}},
             .help = "Or turn the wheel over it",
             .run = [this](Context&) { window_.zoom(kZoomPerPress, lastNow_); }});
        add({.id = "zoom_out",
             .title = "Zoom the timeline out",
             .icon = icon::kZoomOut,
             .keys = {{Key::Down}},
             .help = "Or turn the wheel over it",
             .run = [this](Context&) { window_.zoom(1 / kZoomPerPress, lastNow_); }});
        add({.id = "fit",
             .title = "Show the whole history",
             .icon = icon::kExpand,
             .keys = {{Key::F}},
             .run = [this](Context&) { window_.fit(wasPlaying_); }});
        add({.id = "follow",
             .title = "Follow the cursor",
             .icon = icon::kTarget,
             .help = "Scrolls along during play. Dragging the lanes switches it off until the next run",
             .run =
                 [this](Context&) {
                     follows_ = !follows_;
                     if (follows_) window_.reveal(lastNow_);
                 },
             .checked = [this](Context&) { return follows_; }});
        add({.id = "players",
             .title = "Lanes for players",
             .icon = icon::kPlayers,
             .help = "In place of those for generators. A tall timeline shows both",
             .run =
                 [](Context& context) {
                     chosenLanes(context) = chosenLanes(context) == kPlayerLanes ? "" : kPlayerLanes;
                 },
             .checked = [](Context& context) { return chosenLanes(context) == kPlayerLanes; }});
        addTravelCommands(commands);
    }

private:
    enum class Drag { None, Undecided, Pan, Cursor };

    static void drawButtons(Context& context, const TimelineLayout& layout) {
        ImVec2 corner = layout.ruler.caption.min + px(5, 1);
        for (const std::string_view id : {"timeline.zoom_out", "timeline.zoom_in", "timeline.fit",
                                          "timeline.follow", "timeline.players"}) {
            if (id == "timeline.players" && layout.showsBoth()) continue;
            const Command& command = *context.commands().find(id);
            const bool on = command.checked && command.checked(context);
            ImGui::SetCursorScreenPos(corner);
            if (iconButton(
                    command.icon, command.title,
                    {.tip = command.help, .keys = command.keysText(), .on = on, .size = px(kCornerButton)}))
                context.run(id);
            corner.x += px(kCornerButton + 3);
        }
    }

    /// Gives whether the pointer is on them.
    bool useCaptions(const TimelineLayout& layout) {
        const Touch captions = touchArea("Lane captions", layout.body.caption);
        const ImGuiIO& io = ImGui::GetIO();
        if (captions.hovered) scrollAt(layout, io.MousePos.y).byLanes(-io.MouseWheel * kLanesPerNotch);
        if (captions.held) dragLanes(layout);
        return captions.hovered;
    }

    LaneScroll& scrollAt(const TimelineLayout& layout, float y) {
        const bool onPlayers = layout.players && (!layout.generators || y >= layout.players->canvas.min.y);
        return onPlayers ? playerScroll_ : generatorScroll_;
    }

    void dragLanes(const TimelineLayout& layout) {
        const ImGuiIO& io = ImGui::GetIO();
        scrollAt(layout, io.MouseClickedPos[ImGuiMouseButton_Left].y).byPixels(-io.MouseDelta.y);
    }

    void useWheel(const View& view, const TimeAxis& axis) {
        const ImGuiIO& io = ImGui::GetIO();
        const float sideways = io.MouseWheelH + (io.KeyShift ? io.MouseWheel : 0);
        if (sideways != 0) return pan(-sideways * kPanPerNotch);
        const bool running = follows_ && view.state == RunState::Playing;
        if (io.MouseWheel != 0)
            window_.zoom(std::pow(kZoomPerNotch, io.MouseWheel),
                         running ? lastNow_ : axis.timeAt(io.MousePos.x));
    }

    void useCanvas(const View& view, const Touch& canvas, const TimelineLayout& layout) {
        const TimeAxis axis = window_.axis(canvas.rect.min.x, canvas.rect.max.x);
        const ImVec2 pointer = ImGui::GetMousePos();
        const bool onCursor = std::abs(pointer.x - axis.xOf(lastNow_)) <= px(kCursorReach);
        if (canvas.hovered) useWheel(view, axis);
        if (canvas.held && drag_ == Drag::None) {
            drag_ = layout.ruler.canvas.contains(pointer) ? Drag::Cursor : Drag::Undecided;
            dragsCursor_ = onCursor || pointer.y < layout.topOfLanes();
            draggedFrom_ = pointer.x;
        }
        if (drag_ == Drag::Undecided && ImGui::IsMouseDragging(ImGuiMouseButton_Left, px(kDragThreshold)))
            drag_ = dragsCursor_ ? Drag::Cursor : Drag::Pan;
        if (drag_ == Drag::Pan && ImGui::IsMousePosValid()) {
            pan((std::exchange(draggedFrom_, pointer.x) - pointer.x) / canvas.rect.width());
            dragLanes(layout);
        }
        if (drag_ == Drag::Cursor) dragCursor(view, canvas.rect, pointer.x);
        if (drag_ == Drag::Cursor ||
            (canvas.hovered && (onCursor || layout.ruler.canvas.contains(pointer)))) {
            ImGui::SetMouseCursor(ImGuiMouseCursor_ResizeEW);
        }
    }

    /// Held beyond an edge, it scrolls.
    void dragCursor(const View& view, const Rect& canvas, float x) {
        constexpr float kWidthsASecond = 6;
        constexpr float kLongestFrame = 0.05F;
        const float inside = std::clamp(x, canvas.min.x, canvas.max.x - 1);
        if (inside != x) {
            window_.pan((x - inside) / canvas.width() * kWidthsASecond *
                        std::min(ImGui::GetIO().DeltaTime, kLongestFrame));
            requestFrame();
        }
        scrubTo(view, window_.axis(canvas.min.x, canvas.max.x).timeAt(inside));
    }

    void scrubTo(const View& view, Micros time) {
        // One past the end stands for its last instant, after the instructions that ran then.
        scrubber_.dragTo(std::clamp(time, view.historyStart.time, view.historyEnd.time + 1));
    }

    void pan(double share) {
        window_.pan(share);
        follows_ = false;
    }

    void answerPointer(Context& context, const TimelineScene& scene, bool clicked) {
        if (!scene.pointer) return;
        const bool leadsSomewhere = scene.pointed && (scene.pointed->moment || scene.pointed->player != 0 ||
                                                      scene.pointed->generator);
        if (leadsSomewhere) ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
        if (scene.pointed && pointerRests()) showTooltip(scene.pointed->title, scene.pointed->text);
        if (clicked && leadsSomewhere) return goToPointed(context, *scene.pointed);
        if (clicked && drag_ == Drag::Undecided) scrubTo(scene.view, scene.axis.timeAt(scene.pointer->x));
    }

    TimelineIndex index_;
    TimeWindow window_;
    Scrubber scrubber_;
    Micros lastNow_ = 0;
    bool wasPlaying_ = false;
    bool follows_ = true;
    LaneScroll generatorScroll_;
    LaneScroll playerScroll_;
    Drag drag_ = Drag::None;
    bool dragsCursor_ = false;  ///< if the press turns into a drag
    float draggedFrom_ = 0;
};

}  // namespace

std::unique_ptr<Panel> makeTimelinePanel() {
    return std::make_unique<TimelinePanel>();
}

}  // namespace trackside::ui
