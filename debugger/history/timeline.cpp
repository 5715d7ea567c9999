#include "debugger/history/timeline.h"

#include <algorithm>

namespace trackside {

int NoteRecord::priorityAt(Micros time) const {
    if (time < started.time || time >= endedAt) return 0;
    if (time >= releaseAt) return priorityAtRelease;
    return time >= sustainAt ? priorityAtSustain : std::max<int>(priority.asked, 1);
}

const NoteRecord* Timeline::note(NoteId id) const {
    return notes.contains(id) ? &notes[id] : nullptr;
}

Place Timeline::placeOf(Spot spot) const {
    return spot.line == 0 ? Place{} : Place{files[spot.file], spot.line};
}

Timeline Timeline::startingAt(const Machine& machine) {
    Timeline timeline{SharedLog<NoteRecord>(machine.lastNote + 1)};
    timeline.peaks = SharedLog<Peak>(machine.now.time / kPeakPeriod);
    for (const Player& player : machine.players) {
        if (player.alive())
            timeline.record({Event::Kind::PlayerStarted, machine.now, player.id, player.track},
                            *machine.program);
    }
    return timeline;
}

Spot Timeline::spotOf(const Program& program, Address address) {
    const LineEntry* entry = address != kNoAddress ? program.debug.entryAt(address) : nullptr;
    if (entry == nullptr) return {};
    const std::string& path = program.debug.files[entry->file].path;
    const auto index = std::ranges::find(files, path) - files.begin();
    if (index == std::ssize(files)) files.push_back(path);
    return {static_cast<std::int32_t>(index), entry->line};
}

PlayerRecord* Timeline::playerRecord(PlayerId id, Moment now) {
    while (players.end() <= static_cast<std::size_t>(id)) players.push({now, now});
    return players.contains(id) ? &players.edit(id) : nullptr;
}

void Timeline::record(const Event& event, const Program& program) {
    switch (event.kind) {
        case Event::Kind::PlayerStarted:
            if (PlayerRecord* player = playerRecord(event.player, event.at))
                *player = {player->started, {kNever}, event.track, true};
            break;
        case Event::Kind::PlayerEnded:
            if (PlayerRecord* player = playerRecord(event.player, event.at)) player->ended = event.at;
            break;
        case Event::Kind::NoteStarted: recordNote(event, program); break;
        case Event::Kind::StageChanged:
        case Event::Kind::NoteSilenced:
        case Event::Kind::NoteEnded: updateNote(event); break;
        case Event::Kind::TrackError:
            marks.push({event.at, Mark::Kind::Error, event.player, 0, spotOf(program, event.address),
                        std::make_shared<std::string>(event.text)});
            break;
        default: break;
    }
}

void Timeline::recordNote(const Event& event, const Program& program) {
    const Spot spot = spotOf(program, event.address);
    notes.push({.started = event.at,
                .sustainAt = event.stage == synth::Stage::Sustain ? event.at.time : kNever,
                .endedAt = event.generator < 0 ? event.at.time : kNever,
                .patch = event.patch,
                .victim = event.victim,
                .player = event.player,
                .actor = event.actor,
                .track = event.track,
                .spot = spot,
                .generator = static_cast<std::int8_t>(event.generator),
                .semitone = static_cast<std::int8_t>(event.semitone),
                .priority = event.priority,
                .priorityAtSustain = event.priority.now,
                .silence = event.silence});
    if (notes.contains(event.victim)) notes.edit(event.victim).thief = event.note;
    if (event.victim != 0) marks.push({event.at, Mark::Kind::Steal, event.player, event.note, spot});
    if (event.silence == Silence::None) return;
    marks.push({event.at, event.silence == Silence::Refused ? Mark::Kind::Refusal : Mark::Kind::Silent,
                event.player, event.note, spot});
}

void Timeline::updateNote(const Event& event) {
    if (!notes.contains(event.note)) return;
    NoteRecord& note = notes.edit(event.note);
    if (event.priority.now != 0) note.priority = event.priority;
    if (event.kind == Event::Kind::NoteEnded) {
        note.endedAt = event.at.time;
        note.end = event.end;
    } else if (event.kind == Event::Kind::NoteSilenced) {
        note.silence = event.silence;
        marks.push({event.at, Mark::Kind::Silent, event.player, event.note, note.spot});
    } else if (event.stage == synth::Stage::Sustain) {
        note.sustainAt = event.at.time;
        note.priorityAtSustain = event.priority.now;
    } else if (event.stage == synth::Stage::Release) {
        note.releaseAt = event.at.time;
        note.priorityAtRelease = event.priority.now;
    }
}

void Timeline::mark(Mark::Kind kind, const Machine& machine, PlayerId player, Address address,
                    std::string text) {
    // Marks stay in order, and a stretch that is played again has its marks already.
    if (!marks.empty() &&
        (marks.back().at > machine.now || (marks.back().at == machine.now && marks.back().kind == kind)))
        return;
    marks.push({machine.now, kind, player, 0, spotOf(*machine.program, address),
                std::make_shared<std::string>(std::move(text))});
}

void Timeline::addSound(std::int64_t firstFrame, int rate, std::span<const float> frames) {
    const std::int64_t periodsASecond = kSecond / kPeakPeriod;
    while (!frames.empty()) {
        const std::int64_t period = firstFrame * periodsASecond / rate;
        const std::int64_t periodEnd = ((period + 1) * rate + periodsASecond - 1) / periodsASecond;
        const auto part = frames.first(std::min<std::size_t>(frames.size(), 2 * (periodEnd - firstFrame)));
        while (peaks.end() <= static_cast<std::size_t>(period)) peaks.push({});
        if (peaks.contains(period)) {
            const auto [low, high] = std::ranges::minmax(part);
            Peak& peak = peaks.edit(period);
            peak = {std::min(peak.low, static_cast<std::int8_t>(low * 127)),
                    std::max(peak.high, static_cast<std::int8_t>(high * 127))};
        }
        firstFrame += std::ssize(part) / 2;
        frames = frames.subspan(part.size());
    }
}

void Timeline::dropFuture(const Machine& machine) {
    ++revision;
    notes.dropFrom(machine.lastNote + 1);
    players.dropFrom(machine.lastPlayer + 1);
    marks.dropFrom(marks.partitionPoint([&](const Mark& mark) { return mark.at <= machine.now; }));
    peaks.dropFrom(machine.now.time / kPeakPeriod);
    for (const Player& player : machine.players) {
        if (player.alive() && players.contains(player.id)) players.edit(player.id).ended = {kNever};
    }
    for (int generator = 0; generator < synth::kGeneratorCount; ++generator) {
        const Voice& voice = machine.voices[generator];
        if (!notes.contains(voice.note)) continue;
        NoteRecord& note = notes.edit(voice.note);
        note.endedAt = kNever;
        note.thief = 0;
        note.end = NoteEnd::RanOut;
        note.priority = machine.synth.generator(generator).priority;
        if (note.sustainAt > machine.now.time) note.sustainAt = kNever;
        if (voice.reportedStage != synth::Stage::Release) note.releaseAt = kNever;
    }
}

void Timeline::dropBefore(Micros time) {
    notes.dropBefore(notes.partitionPoint([&](const NoteRecord& note) { return note.started.time < time; }));
    players.dropBefore(
        players.partitionPoint([&](const PlayerRecord& player) { return player.started.time < time; }));
    marks.dropBefore(marks.partitionPoint([&](const Mark& mark) { return mark.at.time < time; }));
    peaks.dropBefore(time / kPeakPeriod);
}

std::size_t Timeline::bytes() const {
    return notes.size() * sizeof(NoteRecord) + players.size() * sizeof(PlayerRecord) +
           marks.size() * sizeof(Mark) + peaks.size() * sizeof(Peak);
}

}  // namespace trackside
