#include "widgets/timeline/note_bars.h"

#include <fmt/core.h>

#include "core/program/source_names.h"
#include "core/synth/keys.h"
#include "debugger/history/explanations.h"
#include "widgets/controls/frame.h"

namespace trackside::ui {
namespace {

constexpr std::size_t kMostDetailedBars = 700;
constexpr std::size_t kMostBars = 2000;
constexpr float kRestingOpacity = 0.78F;
// The heights of a bar, in scaled units, that hold a key's capitals and a name's descenders.
constexpr float kHeightForKey = 10;
constexpr float kHeightForName = 12;
/// How near the pointer must come to a thin bar, in scaled units.
constexpr float kNoteReach = 3;
constexpr float kBarbSize = 8;

std::string keyOfNote(const NoteRecord& note) {
    return note.semitone >= 0 ? synth::keyName(note.semitone) : "";
}

/// A note that only began at volume 0, as one that fades in does, is heard later.
bool staysSilent(const NoteRecord& note) {
    return note.silence == Silence::MissingSample || note.silence == Silence::NothingToRepeat ||
           note.silence == Silence::ZeroByte;
}

/// Null unless a note that is still in the history stole this one's generator.
const NoteRecord* thiefOf(const NoteRecord& note, const View& view) {
    return view.timeline.note(note.thief);
}

std::string describeTheft(const NoteRecord& victim, const View& view) {
    const Mark steal{thiefOf(victim, view)->started, Mark::Kind::Steal, 0, victim.thief};
    return explain(steal, view.timeline, view.program());
}

Pointed describeStolenEnd(const NoteRecord& victim, const View& view) {
    const NoteRecord& thief = *thiefOf(victim, view);
    return {.title = "Stolen here",
            .text = describeTheft(victim, view) + "\nClick to go to the instruction that stole it.",
            .moment = thief.origin(),
            .player = thief.cause(),
            .generator = thief.generator};
}

std::string describeEnd(const NoteRecord& note, const View& view) {
    if (note.endedAt == kNever) return "It still sounds.";
    if (thiefOf(note, view) != nullptr) return "Stolen at " + describeTheft(note, view) + ".";
    return note.end == NoteEnd::Cut ? "Cut by its player's next note, a note_off or a kill."
                                    : "It came to its own end.";
}

Pointed describeNote(const NoteRecord& note, const View& view) {
    const Place place = view.timeline.placeOf(note.spot);
    std::string text = note.track == 0
                           ? "Played by hand"
                           : fmt::format("{}, player {}", trackName(view.program(), note.track), note.player);
    if (place.line != 0)
        text += fmt::format(", {}:{}", shortName(view.program().debug, place.file), place.line);
    text +=
        fmt::format("\nAt {}, asking for priority {}", formatSeconds(note.started.time), note.priority.asked);
    if (note.generator >= 0) {
        text += fmt::format("\nOn generator {}", note.generator);
        if (note.endedAt != kNever) text += " for " + formatSeconds(note.endedAt - note.started.time);
        if (note.releaseAt != kNever)
            text += ", released after " + formatSeconds(note.releaseAt - note.started.time);
        text += "\n" + describeEnd(note, view);
    }
    if (note.silence != Silence::None)
        text += fmt::format("\n{} {}.", staysSilent(note) || note.generator < 0 ? "It" : "At its start it",
                            explain(note.silence));
    return {.title = fmt::format("{} {}", note.patch ? note.patch->name : "No sound", keyOfNote(note)),
            .text = text + "\nClick to go to the instruction that started it.",
            .moment = note.origin(),
            .player = note.cause(),
            .generator = note.generator >= 0 ? std::optional<int>(note.generator) : std::nullopt};
}

/// A wall with a barb, where the note was cut off.
void paintStolenEnd(const Rect& bar, bool barbed) {
    const float x = bar.max.x;
    fillRect({{x - px(1), bar.min.y}, {x + px(1), bar.max.y}}, color(Color::Text));
    if (!barbed) return;
    nameRect("Stolen end", Rect(bar).cutRight(px(kBarbSize)));
    const float size = std::min({bar.height() * 0.6F, bar.width(), px(kBarbSize)});
    ImGui::GetWindowDrawList()->AddTriangleFilled({x - size, bar.min.y}, {x, bar.min.y},
                                                  {x, bar.min.y + size}, color(Color::Text));
}

void paintRefusal(const Rect& bar) {
    const float arm = std::min(bar.height() / 2, px(3));
    const ImVec2 centre(bar.min.x, bar.centre().y);
    for (const float slope : {arm, -arm}) {
        ImGui::GetWindowDrawList()->AddLine(centre - ImVec2(arm, slope), centre + ImVec2(arm, slope),
                                            color(Color::Warning), px(1));
    }
}

}  // namespace

void NoteBars::paint(const std::vector<NoteLane>& lanes) {
    if (lanes.empty()) return;
    const TimeAxis& axis = scene_.axis;
    const auto inSight = [&](const NoteLane& lane) { return lane.notes->reaching(axis.start(), axis.end()); };
    std::size_t count = 0;
    std::size_t shares = 0;
    for (const NoteLane& lane : lanes) {
        const std::size_t notes = inSight(lane).size();
        count += notes;
        shares += notes * lanes.size() > kMostBars ? 1 : 0;
    }
    detailed_ = count <= kMostDetailedBars;
    left_ = lanes.front().rect.min.x;
    margin_ = std::floor(std::max(lanes.front().rect.height() - px(kHeightForKey), 0.0F) / 7);
    // A group is between half a cell and a whole one wide.
    const float crowded = 2 * lanes.front().rect.width() * static_cast<float>(shares) / kMostBars;
    const Micros cell = axis.duration(count <= kMostBars ? 1 : std::max(crowded, px(3)));
    for (const NoteLane& lane : lanes) {
        lane.notes->forEachGroup(inSight(lane), cell,
                                 [&](IndexRange group) { paintGroup(*lane.notes, group, lane.rect); });
        if (scene_.pointsAt(lane.rect)) pointAt(lane);
    }
}

ImU32 NoteBars::hueOfNote(const NoteRecord& note) {
    if (!note.patch) return color(Color::TextDim);
    KnownHue& known = hues_[std::hash<const Patch*>()(note.patch.get()) % hues_.size()];
    if (known.patch != note.patch.get()) known = {note.patch.get(), hueOf(note.patch->name)};
    return known.hue;
}

Rect NoteBars::barOf(const Strand& notes, IndexRange group, const NoteRecord& last, const Rect& lane) const {
    const float left = scene_.axis.xOf(notes.time(group.first));
    const float right = scene_.axis.xOf(
        std::min({last.endedAt, notes.timeAfter(group.end - 1), scene_.view.historyEnd.time}));
    return {{left, lane.min.y + margin_ + 1},
            {std::max(right - (right - left > 3 ? 1.0F : 0.0F), left + 1), lane.max.y - margin_}};
}

void NoteBars::paintGroup(const Strand& notes, IndexRange group, const Rect& lane) {
    const SharedLog<NoteRecord>& records = scene_.view.timeline.notes;
    if (!records.contains(notes.record(group.first))) return;
    const NoteRecord& last = records[notes.record(group.end - 1)];
    const Rect bar = barOf(notes, group, last, lane);
    hue_ = hueOfNote(last);
    if (group.size() == 1 || detailed_) return paintNote(last, bar);
    fillRect(bar, faded(hue_, kRestingOpacity));
}

void NoteBars::paintNote(const NoteRecord& note, const Rect& bar) const {
    if (note.generator < 0) return detailed_ ? paintRefusal(bar) : fillRect(bar, color(Color::Warning));
    const bool sounds = note.started <= scene_.view.machine->now && scene_.now() < note.endedAt;
    const bool silent = staysSilent(note);
    const float opacity = silent ? 0.2F : sounds ? 1 : kRestingOpacity;
    const bool roomy = detailed_ && bar.height() >= px(6);
    Rect body = bar;
    body.max.x = std::clamp(scene_.axis.xOf(note.releaseAt), bar.min.x + 1, bar.max.x);
    const float rounding = roomy && body.width() >= px(6) ? px(2) : 0;
    fillRect(body, detailed_ ? mixed(color(Color::Field), hue_, opacity) : faded(hue_, opacity), rounding);
    if (silent && roomy) outlineRect(body, hue_, rounding);
    if (body.max.x < bar.max.x) {
        const Rect tail = Rect{{body.max.x, bar.min.y}, bar.max}.inset(0, std::floor(bar.height() / 4));
        const ImU32 from = faded(hue_, opacity * 0.6F);
        const ImU32 to = faded(hue_, opacity * (note.end == NoteEnd::RanOut ? 0.12F : 0.35F));
        ImGui::GetWindowDrawList()->AddRectFilledMultiColor(tail.min, tail.max, from, to, to, from);
    }
    if (note.end == NoteEnd::Stolen && bar.width() >= px(3)) paintStolenEnd(bar, roomy);
    if (detailed_ && bar.height() >= px(kHeightForKey))
        paintLabel(note, body, silent ? hue_ : color(Color::OnAccent));
}

void NoteBars::paintLabel(const NoteRecord& note, Rect body, ImU32 ink) const {
    body.min.x = std::max(body.min.x, left_);
    const bool holdsName = body.height() >= px(kHeightForName);
    body = body.inset(px(3), 0);
    body.cutBottom(1);  // capitals stand a little below the middle of their line
    if (body.width() < px(12) || !note.patch) return;
    if (const std::string key = keyOfNote(note); !key.empty()) {
        const float width = textWidth(key, Font::Small);
        if (width > body.width()) return;
        drawText(body.cutLeft(width + px(4)), key, {ink, Font::Small});
        ink = faded(ink, 0.8F);
    }
    const std::string& name = note.patch->name;
    if (holdsName && textWidth(name, Font::Small) <= body.width()) drawText(body, name, {ink, Font::Small});
}

void NoteBars::pointAt(const NoteLane& lane) {
    const float x = scene_.pointer->x;
    const Strand& notes = *lane.notes;
    // The note that is under the pointer comes before one that begins just to its right.
    for (const float reach : {1.0F, px(kNoteReach)}) {
        const std::size_t end = notes.within(0, scene_.axis.timeAt(x + reach)).end;
        const NoteRecord* note =
            end > 0 ? scene_.view.timeline.note(static_cast<NoteId>(notes.record(end - 1))) : nullptr;
        if (note == nullptr) continue;
        const Rect bar = barOf(notes, {end - 1, end}, *note, lane.rect);
        if (x > bar.max.x + reach) continue;
        const Rect cut = Rect(bar).cutRight(std::min(px(kBarbSize), std::floor(bar.width() / 2)));
        const bool onCut = thiefOf(*note, scene_.view) != nullptr && x >= cut.min.x;
        outlineRect((onCut ? cut : bar).inset(-px(1), -px(1)), color(Color::Text), px(2));
        scene_.pointed = onCut ? describeStolenEnd(*note, scene_.view) : describeNote(*note, scene_.view);
        return;
    }
}

}  // namespace trackside::ui
