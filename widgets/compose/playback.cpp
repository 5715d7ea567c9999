#include "widgets/compose/playback.h"

#include <algorithm>

#include "core/tune/compiler/compile.h"
#include "core/tune/compiler/compiled_score.h"
#include "core/tune/compiler/units.h"
#include "debugger/view.h"
#include "widgets/shell/context.h"
#include "widgets/text/document_set.h"
#include "widgets/voices/voice_access.h"

namespace trackside::ui::compose {

// It goes by lines and track IDs alone, which a bank that was exported from the tune has too.
Playback::Playback(const Context& context, const Desk& desk) {
    const editor::DocumentSet& documents = context.documents();
    const Machine& machine = *context.view().machine;
    loaded = documents.fileIndex(desk.document()).has_value();
    if (!loaded) return;
    const auto slotOf = [&](Address address) {
        const LineEntry* entry = machine.program->debug.entryAt(address);
        if (entry == nullptr) return tune::kNone;
        return desk.sheet()->score.slotAt(documents.editedLine(desk.document(), entry->line));
    };
    for (const Player& player : machine.players) {
        if (player.alive() && player.track == tune::kConductorTrack) conductor = &player;
    }
    if (conductor != nullptr) slot = slotOf(conductor->place());
    running = conductor != nullptr && context.view().state == RunState::Playing;
    for (int generator = 0; generator < std::ssize(machine.voices); ++generator) {
        const Voice& voice = machine.voices[generator];
        if (voice.note == 0 || voice.track < tune::kFirstVoiceTrack) continue;
        const GridPoint cell{slotOf(voice.startedBy), static_cast<int>(voice.track - tune::kFirstVoiceTrack)};
        notes.push_back({cell, generator, &voice});
    }
}

const SoundingNote* Playback::noteOf(int voice) const {
    const auto found =
        std::ranges::find(notes, voice, [](const SoundingNote& note) { return note.cell.voice; });
    return found == notes.end() ? nullptr : &*found;
}

std::optional<int> Playback::passOf(const tune::Jump& jump) const {
    if (conductor == nullptr || !jump.counts() || slot < jump.rangeStart || slot > jump.slot)
        return std::nullopt;
    const auto done = conductor->counters.find(static_cast<std::uint32_t>(jump.counter));
    return done == conductor->counters.end() ? 1 : std::min(done->second, jump.count) + 1;
}

void auditionNote(const Context& context, const tune::Score& score, const tune::Note& note) {
    if (PatchPtr patch = patchOf(score, note)) {
        input::PlayPatch play{.patch = std::move(patch), .volume = tune::volOfGain(score.gainOf(note))};
        audition(context, std::move(play));
    }
}

}  // namespace trackside::ui::compose
