#include "widgets/timeline/lanes.h"

#include <fmt/core.h>

#include <utility>

#include "widgets/controls/frame.h"
#include "widgets/timeline/note_bars.h"

namespace trackside::ui {
namespace {

// Heights of a lane, in scaled units.
constexpr float kLowestLane = 11;
constexpr float kScrolledLane = 13;
constexpr float kEasyLane = 20;
constexpr float kTallestLane = 34;
constexpr int kFewestGeneratorLanes = 4;

/// On whole pixels.
TimelineRow laneOf(TimelineRow room, std::size_t lane, IndexRange shown) {
    const std::size_t index = lane - shown.first;
    const float height = std::min(room.height() / static_cast<float>(shown.size()), px(kTallestLane));
    const float top = std::round(height * static_cast<float>(index));
    room.cutTop(top);
    return room.cutTop(std::round(height * static_cast<float>(index + 1)) - top);
}

void paintLaneGround(const TimelineRow& lane, std::size_t index, bool selected) {
    if (selected) fillRect({lane.caption.min, lane.canvas.max}, color(Color::Selection, 0.45F));
    if (index % 2 == 0) fillRect({lane.caption.min, lane.canvas.max}, color(Color::Band));
}

/// Its number, and what it plays at the cursor.
void paintGeneratorCaption(TimelineScene& scene, const TimelineRow& lane, int generator) {
    const Voice& voice = scene.view.machine->voices[generator];
    const bool busy = voice.note != 0;
    const bool usable = generator < scene.view.machine->synth.usableGenerators();
    const std::string_view name = busy ? std::string_view(voice.patch->name) : usable ? "free" : "off";
    const ImU32 hue = busy ? hueOf(name) : color(Color::TextFaint);
    if (busy) fillRect(Rect(lane.caption).cutRight(px(4)).inset(px(1), std::floor(lane.height() / 6)), hue);
    if (scene.pointsAt(lane.caption)) {
        scene.pointed = {.title = fmt::format("Generator {}", generator),
                         .text = busy     ? "Plays " + voice.patch->name
                                 : usable ? "Free"
                                          : "Switched off",
                         .generator = generator};
    }
    Rect text = lane.captionText();
    drawText(text.cutRight(px(18)), std::to_string(generator),
             {busy ? Color::Text : Color::TextFaint, Font::MonoSmall, Align::Right});
    drawText(text, name, {hue, Font::Small});
}

std::string laneTitle(const Program& program, Id track) {
    return track == 0 ? "By hand" : trackName(program, track);
}

/// The player that has the lane at the cursor, or had it last; 0 if there is none.
PlayerId playerInLane(const TimelineScene& scene, const PlayerLane& lane) {
    const std::size_t end = lane.lives.within(0, scene.now() + 1).end;
    return end > 0 ? static_cast<PlayerId>(lane.lives.record(end - 1)) : 0;
}

void paintPlayerCaption(TimelineScene& scene, const TimelineRow& row, const std::string& title, PlayerId id) {
    const Player* player = scene.view.machine->player(id);
    const bool lives = player != nullptr && player->alive();
    Rect text = row.captionText();
    if (lives) {
        const std::string number = std::to_string(id);
        drawText(text.cutRight(textWidth(number, Font::MonoSmall) + px(4)), number,
                 {Color::TextDim, Font::MonoSmall, Align::Right});
    }
    drawText(text, title, {hueOf(title, lives || id == 0 ? 1 : 0.7F), Font::Small});
    if (!scene.pointsAt(row.caption)) return;
    scene.pointed = {.title = title,
                     .text = player != nullptr ? fmt::format("Click to select player {}.", id) : "",
                     .player = player != nullptr ? id : 0};
}

Pointed describeLife(const PlayerRecord& player, PlayerId id, const std::string& title) {
    const std::string end =
        player.ended.time == kNever ? "still lives" : "ended at " + formatSeconds(player.ended.time);
    return {.title = fmt::format("{}, player {}", title, id),
            .text = fmt::format("Started at {}, and {}.\nClick to go to its start.",
                                formatSeconds(player.started.time), end),
            .moment = player.started,
            .player = id};
}

/// A thread from each player's start to its end, behind its notes.
void paintLives(TimelineScene& scene, const Strand& lives, const Rect& lane, const std::string& title) {
    const SharedLog<PlayerRecord>& players = scene.view.timeline.players;
    const TimeAxis& axis = scene.axis;
    const ImU32 hue = hueOf(title);
    const float middle = std::floor(lane.centre().y);
    lives.forEachGroup(lives.reaching(axis.start(), axis.end()), axis.duration(px(16)),
                       [&](IndexRange group) {
                           const std::size_t id = lives.record(group.end - 1);
                           if (!players.contains(id)) return;
                           const Micros end = std::min(players[id].ended.time, scene.view.historyEnd.time);
                           const Rect life{{axis.xOf(lives.time(group.first)), lane.min.y + px(1)},
                                           {axis.xOf(end) + px(1), lane.max.y}};
                           fillRect(life, faded(hue, 0.07F));
                           fillRect({{life.min.x, middle}, {life.max.x, middle + px(1)}}, faded(hue, 0.45F));
                           fillColumn(life, life.min.x, hue);
                           if (scene.pointsAt(life.inset(-px(2), 0)))
                               scene.pointed = describeLife(players[id], static_cast<PlayerId>(id), title);
                       });
}

void paintLaneScrollBar(TimelineScene& scene, const Rect& caption, IndexRange shown, int count) {
    if (static_cast<int>(shown.size()) == count) return;
    const Rect track = Rect(caption).cutLeft(px(7)).inset(px(2), 0);
    const float step = track.height() / static_cast<float>(count);
    fillRect(track, color(Color::Pressed), px(1));
    fillRect(Rect::at(track.min + ImVec2(0, step * static_cast<float>(shown.first)),
                      {track.width(), std::max(step * static_cast<float>(shown.size()), px(4))}),
             color(Color::TextDim), px(1));
    nameRect("Scroll bar of the lanes", track);
    if (!scene.pointsAt(caption) || !scene.pointed) return;
    scene.pointed->text +=
        fmt::format("\n{} of {} lanes are in sight: turn the wheel here, or drag them.", shown.size(), count);
}

}  // namespace

void LaneScroll::byPixels(float pixels) {
    first_ += pixels / px(kScrolledLane);
}

IndexRange LaneScroll::shown(int count, float height, std::optional<int> selected) {
    const int fitting = px(kLowestLane) * static_cast<float>(count) <= height
                            ? count
                            : std::min(std::max(static_cast<int>(height / px(kScrolledLane)), 1), count);
    if (std::exchange(selected_, selected) != selected && selected)
        first_ =
            std::clamp(first_, static_cast<float>(*selected + 1 - fitting), static_cast<float>(*selected));
    first_ = std::clamp(first_, 0.0F, static_cast<float>(count - fitting));
    const auto first = static_cast<std::size_t>(std::lround(first_));
    return {first, first + fitting};
}

float leastGeneratorLanesHeight(const TimelineIndex& index) {
    return px(kLowestLane) * static_cast<float>(std::max(index.generatorsUsed(), kFewestGeneratorLanes));
}

float fullGeneratorLanesHeight() {
    return px(kTallestLane) * synth::kGeneratorCount;
}

void paintGeneratorLanes(TimelineScene& scene, TimelineRow room, std::optional<int> selected,
                         LaneScroll& scroll) {
    const int easy = static_cast<int>(room.height() / px(kScrolledLane + 2));
    const int usable = scene.view.machine->synth.usableGenerators();
    const int count =
        std::max(std::min(std::max(easy, kFewestGeneratorLanes), usable), scene.index.generatorsUsed());
    const IndexRange shown = scroll.shown(count, room.height(), selected);
    std::vector<NoteLane> lanes;
    for (std::size_t index = shown.first; index < shown.end; ++index) {
        const int generator = static_cast<int>(index);
        const TimelineRow lane = laneOf(room, index, shown);
        paintLaneGround(lane, index, generator == selected);
        paintGeneratorCaption(scene, lane, generator);
        nameRect(fmt::format("Lane of generator {}", generator), lane.canvas);
        lanes.push_back({&scene.index.notesOn(generator), lane.canvas});
    }
    paintLaneScrollBar(scene, room.caption, shown, count);
    const ClipScope clip(room.canvas);
    NoteBars(scene).paint(lanes);
}

float fullPlayerLanesHeight(const TimelineIndex& index) {
    return px(kEasyLane) * static_cast<float>(std::max<std::size_t>(index.playerLanes().size(), 2));
}

void paintPlayerLanes(TimelineScene& scene, TimelineRow room, LaneScroll& scroll) {
    const std::vector<const PlayerLane*> all = scene.index.playerLanes();
    const int count = static_cast<int>(all.size());
    const IndexRange shown = scroll.shown(count, room.height(), std::nullopt);
    std::vector<NoteLane> lanes;
    for (std::size_t index = shown.first; index < shown.end; ++index) {
        const PlayerLane& lane = *all[index];
        const TimelineRow row = laneOf(room, index, shown);
        const std::string title = laneTitle(scene.view.program(), lane.track);
        const PlayerId player = playerInLane(scene, lane);
        paintLaneGround(row, index, player != 0 && player == scene.view.selected);
        paintPlayerCaption(scene, row, title, player);
        nameRect("Lane of " + title, row.canvas);
        const ClipScope clip(row.canvas);
        paintLives(scene, lane.lives, row.canvas, title);
        lanes.push_back({&lane.notes, row.canvas});
    }
    paintLaneScrollBar(scene, room.caption, shown, count);
    const ClipScope clip(room.canvas);
    NoteBars(scene).paint(lanes);
}

}  // namespace trackside::ui
