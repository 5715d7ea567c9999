#include "core/tune/compiler/compiled_score.h"

#include <fmt/core.h>

#include <algorithm>

namespace trackside::tune {

const Note* CompiledScore::noteAt(Address cue) const {
    const int slot = slotOf(cue);
    if (slot == kNone || cue < firstCues[slot] || score.slots[slot].notes.empty()) return nullptr;
    const std::vector<Note>& notes = score.slots[slot].notes;
    const Address offset = cue - firstCues[slot];
    return offset % noteBytes == 0 && offset / noteBytes < notes.size() ? &notes[offset / noteBytes]
                                                                        : nullptr;
}

std::optional<std::string> CompiledScore::printedAt(Address cue) const {
    const Note* note = noteAt(cue);
    if (note == nullptr || !score.slots[slotOf(cue)].prints) return std::nullopt;
    return fmt::format("line {}, voice {}: {}", note->cell().line, note->voice, note->cell().text);
}

int CompiledScore::slotOf(Address address) const {
    const auto after = std::ranges::upper_bound(slotAddresses, address);
    return after == slotAddresses.end() ? kNone : static_cast<int>(after - slotAddresses.begin()) - 1;
}

}  // namespace trackside::tune
