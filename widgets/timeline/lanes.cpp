#include "widgets/timeline/lanes.h"

#include <fmt/core.h>

#include "widgets/controls/frame.h"
#include "widgets/timeline/note_bars.h"
#include "widgets/voices/plots.h"

namespace trackside::ui {
namespace {

// Heights of a lane, in scaled units.
constexpr float kCaptionedLane = 12;
constexpr float kEasyLane = 20;
constexpr float kTallestLane = 34;
constexpr int kFewestGeneratorLanes = 4;

/// Lane `index` of `count`, on whole pixels.
TimelineRow laneOf(TimelineRow room, int index, int count) {
    const float height = std::min(room.height() / static_cast<float>(count), px(kTallestLane));
    const float top = std::round(height * static_cast<float>(index));
    room.cutTop(top);
    return room.cutTop(std::round(height * static_cast<float>(index + 1)) - top);
}

void paintLaneGround(const TimelineRow& lane, int index, bool selected) {
    if (selected) fillRect({lane.caption.min, lane.canvas.max}, color(Color::Selection, 0.45F));
    if (index % 2 == 0) fillRect({lane.caption.min, lane.canvas.max}, color(Color::Band));
}

/// Its number, and what it plays at the cursor.
void paintGeneratorCaption(TimelineScene& scene, const TimelineRow& lane, int generator) {
    const Voice& voice = scene.view.machine->voices[generator];
    const bool busy = voice.note != 0;
    const bool usable = generator < scene.view.machine->synth.usableGenerators();
    const std::string_view name = busy ? std::string_view(voice.patch->name) : usable ? "" : "off";
    const ImU32 hue = busy ? hueOf(name) : color(Color::TextFaint);
    if (busy) fillRect(Rect(lane.caption).cutRight(px(4)).inset(px(1), std::floor(lane.height() / 6)), hue);
    if (scene.pointsAt(lane.caption)) {
        scene.pointed = {.title = fmt::format("Generator {}", generator),
                         .text = busy     ? "Plays " + voice.patch->name
                                 : usable ? "Free"
                                          : "Switched off",
                         .generator = generator};
    }
    if (lane.height() < px(kCaptionedLane - 1)) return;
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
    drawText(text, title, {hueOf(title, lives || id == 0 ? 1 : 0.6F), Font::Small});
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

void paintLaneScrollBar(const Rect& caption, int first, int shown, int count) {
    const float step = caption.height() / static_cast<float>(count);
    const Rect thumb = Rect::at(caption.min + ImVec2(px(2), step * static_cast<float>(first)),
                                {px(3), std::max(step * static_cast<float>(shown), px(4))});
    fillRect(thumb, color(Color::TextFaint), px(1));
}

}  // namespace

void paintGeneratorLanes(TimelineScene& scene, TimelineRow room, std::optional<int> selected) {
    const int easy = static_cast<int>(room.height() / px(kCaptionedLane + 2));
    const int count = std::min(std::max({easy, scene.index.generatorsUsed(), kFewestGeneratorLanes}),
                               synth::kGeneratorCount);
    std::vector<NoteLane> lanes;
    for (int generator = 0; generator < count; ++generator) {
        const TimelineRow lane = laneOf(room, generator, count);
        paintLaneGround(lane, generator, generator == selected);
        paintGeneratorCaption(scene, lane, generator);
        nameRect(fmt::format("Lane of generator {}", generator), lane.canvas);
        lanes.push_back({&scene.index.notesOn(generator), lane.canvas});
    }
    if (room.height() / static_cast<float>(count) < px(kCaptionedLane - 1)) {
        drawText(room.captionText(), fmt::format("Generators 0–{}", count - 1),
                 {Color::TextFaint, Font::Small});
    }
    const ClipScope clip(room.canvas);
    NoteBars(scene).paint(lanes);
}

float playerLanesHeight(const TimelineIndex& index) {
    return px(kEasyLane) * static_cast<float>(std::max<std::size_t>(index.playerLanes().size(), 2));
}

void paintPlayerLanes(TimelineScene& scene, TimelineRow room, int& firstLane) {
    const std::vector<PlayerLane>& all = scene.index.playerLanes();
    const int count = static_cast<int>(all.size());
    const int shown = std::min(count, std::max(static_cast<int>(room.height() / px(kCaptionedLane + 1)), 1));
    firstLane = std::clamp(firstLane, 0, count - shown);
    std::vector<NoteLane> lanes;
    for (int index = 0; index < shown; ++index) {
        const PlayerLane& lane = all[firstLane + index];
        const TimelineRow row = laneOf(room, index, shown);
        const std::string title = laneTitle(scene.view.program(), lane.track);
        const PlayerId player = playerInLane(scene, lane);
        paintLaneGround(row, firstLane + index, player != 0 && player == scene.view.selected);
        paintPlayerCaption(scene, row, title, player);
        nameRect("Lane of " + title, row.canvas);
        const ClipScope clip(row.canvas);
        paintLives(scene, lane.lives, row.canvas, title);
        lanes.push_back({&lane.notes, row.canvas});
    }
    if (shown < count) paintLaneScrollBar(room.caption, firstLane, shown, count);
    const ClipScope clip(room.canvas);
    NoteBars(scene).paint(lanes);
}

}  // namespace trackside::ui
