#include "core/tune/compiler/compiled_score.h"

#include <fmt/core.h>

#include <algorithm>

namespace trackside::tune {

const Note* CompiledScore::noteAt(Address cue) const {
    const auto found = std::ranges::lower_bound(cues, cue, {}, &Cue::address);
    return found != cues.end() && found->address == cue ? &score.slots[found->slot].notes[found->note]
                                                        : nullptr;
}

std::optional<std::string> CompiledScore::printedAt(Address cue) const {
    const Note* note = noteAt(cue);
    if (note == nullptr || !score.slots[slotOf(cue)].prints) return std::nullopt;
    return fmt::format("line {}, voice {}: {}", note->cell.line, note->voice, note->cell.text);
}

int CompiledScore::slotOf(Address address) const {
    const auto after = std::ranges::upper_bound(slotAddresses, address);
    return after == slotAddresses.end() ? kNone : static_cast<int>(after - slotAddresses.begin()) - 1;
}

}  // namespace trackside::tune
