#include "debugger/history/explanations.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/program/source_names.h"

namespace trackside {
namespace {

constexpr std::size_t kMarksExplained = 8;
/// How far back `why` looks, so that it stays quick in a long history.
constexpr std::size_t kRecordsSearched = 20000;

/// A tune's notes and those played by hand go by their instrument, all others by their track.
std::string soundName(const Program& program, Id track, const PatchPtr& patch) {
    return patch && (track == 0 || patch->recipe) ? patch->name : trackName(program, track);
}

std::string asker(const NoteRecord& note, const Timeline& timeline, const Program& program) {
    const Place place = timeline.placeOf(note.spot);
    return fmt::format(
        "{} (asked {}{})", soundName(program, note.track, note.patch), note.priority.asked,
        place.line != 0 ? fmt::format(", {}:{}", shortName(program.debug, place.file), place.line) : "");
}

std::string describeNow(int generator, const Machine& machine, const Timeline& timeline,
                        const Listening& listening) {
    const Voice& voice = machine.voices[generator];
    if (generator >= machine.synth.usableGenerators())
        return fmt::format("generator {} is switched off", generator);
    if (voice.note == 0) return fmt::format("generator {} is free", generator);
    const synth::Generator& state = machine.synth.generator(generator);
    const NoteRecord* note = timeline.note(voice.note);
    const Silence silence = heardSilence(machine, generator, listening);
    return fmt::format("generator {} plays {} since {}, in its {} stage (priority {}){}", generator,
                       note != nullptr ? asker(*note, timeline, *machine.program)
                                       : soundName(*machine.program, voice.track, voice.patch),
                       formatSeconds(voice.startedAt), nameOf(state.stage), explain(state.priority),
                       silence != Silence::None ? fmt::format("; it {}", explain(silence)) : "");
}

/// How the generator's last note ended, unless it was stolen, which has a sentence of its own.
std::optional<std::string> describeLastEnd(int generator, const Machine& machine, const Timeline& timeline) {
    for (NoteId id = machine.lastNote;
         timeline.note(id) != nullptr && machine.lastNote - id < NoteId{kRecordsSearched}; --id) {
        const NoteRecord& note = *timeline.note(id);
        if (note.generator != generator || id == machine.voices[generator].note) continue;
        if (note.end == NoteEnd::Stolen) break;
        return fmt::format("{}: {} {}", formatSeconds(note.endedAt), asker(note, timeline, *machine.program),
                           note.end == NoteEnd::Cut
                               ? "was cut by its player's next note, a note_off or a kill"
                               : "came to its own end");
    }
    return std::nullopt;
}

}  // namespace

std::string explain(const Mark& mark, const Timeline& timeline, const Program& program) {
    const std::string time = formatSeconds(mark.at.time);
    const NoteRecord* note = timeline.note(mark.note);
    if (note == nullptr)
        return fmt::format("{}: {}", time, mark.text ? *mark.text : "a note that history has dropped");
    const std::string who = asker(*note, timeline, program);
    if (mark.kind != Mark::Kind::Steal) return fmt::format("{}: {} {}", time, who, explain(note->silence));
    const NoteRecord* victim = timeline.note(note->victim);
    return fmt::format("{}: {} took generator {} from {}", time, who, note->generator,
                       victim != nullptr
                           ? fmt::format("{} (priority {})", soundName(program, victim->track, victim->patch),
                                         explain(victim->priority))
                           : "a note from before the history");
}

std::string explain(const synth::Priority& priority) {
    std::string steps;
    if (priority.lostAtSustain != 0) steps += fmt::format(", less {} at sustain", priority.lostAtSustain);
    if (priority.lostToAge != 0) steps += fmt::format(", less {} by age", priority.lostToAge);
    if (priority.halvedAtRelease) steps += ", halved at release";
    return steps.empty() ? std::to_string(priority.now)
                         : fmt::format("{}: {}{}", priority.now, priority.asked, steps);
}

std::string_view explain(Silence silence) {
    switch (silence) {
        case Silence::None: break;
        case Silence::Refused: return "was refused: every generator had a higher priority, or was locked";
        case Silence::MissingSample: return "is silent: missing sample";
        case Silence::NothingToRepeat:
            return "is silent: its instrument is unknown, and the voice has no sound to repeat";
        case Silence::ZeroVolume: return "is silent: volume 0";
        case Silence::Ducked: return "is ducked: another player has halved its level";
        case Silence::Paused: return "is silent: its player is paused";
        case Silence::ZeroByte: return "is silent: a zero byte in the wave halted its oscillator";
        case Silence::Muted: return "is silent: it is muted, or something else is soloed";
    }
    return "sounds";
}

Silence heardSilence(const Machine& machine, int generator, const Listening& listening) {
    const Voice& voice = machine.voices[generator];
    return voice.note != 0 && !listening.hears(generator, voice.track) ? Silence::Muted
                                                                       : machine.silenceOf(generator);
}

std::vector<std::string> explainGenerator(int generator, const Machine& machine, const Timeline& timeline,
                                          const Listening& listening) {
    std::vector<std::string> lines;
    const std::size_t end =
        timeline.marks.partitionPoint([&](const Mark& mark) { return mark.at <= machine.now; });
    bool refusalShown = false;
    for (std::size_t index = end; index > timeline.marks.first() && end - index < kRecordsSearched &&
                                  lines.size() < kMarksExplained;) {
        const Mark& mark = timeline.marks[--index];
        const NoteRecord* note = timeline.note(mark.note);
        // A note that got no generator concerns them all; the latest is enough.
        if (note == nullptr ||
            (note->generator < 0 ? std::exchange(refusalShown, true) : note->generator != generator))
            continue;
        lines.push_back(explain(mark, timeline, *machine.program));
    }
    std::ranges::reverse(lines);
    if (std::optional<std::string> ended = describeLastEnd(generator, machine, timeline))
        lines.push_back(std::move(*ended));
    lines.push_back(describeNow(generator, machine, timeline, listening));
    return lines;
}

std::string summarise(const Event& event, const Program& program) {
    if (event.kind == Event::Kind::PlayerStarted) return trackName(program, event.track) + " starts";
    if (event.kind != Event::Kind::NoteStarted) return event.text;
    const std::string who =
        fmt::format("{} (asked {})", soundName(program, event.track, event.patch), event.priority.asked);
    if (event.generator < 0) return fmt::format("{} {}", who, explain(event.silence));
    return fmt::format("{} {} generator {}", who, event.victim != 0 ? "stole" : "plays on", event.generator);
}

std::string_view nameOf(synth::Stage stage) {
    constexpr std::array kStages = {"free",    "allocated", "attack",   "decay",
                                    "sustain", "release",   "streaming"};
    return kStages[static_cast<int>(stage)];
}

}  // namespace trackside
