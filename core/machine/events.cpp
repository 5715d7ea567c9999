#include "core/machine/events.h"

#include <fmt/core.h>

#include "core/machine/machine.h"

namespace trackside {

Diagnostic diagnosticOf(const Event& event, const Program& program) {
    const Module* module = program.moduleAt(event.address);
    const LineEntry* entry = module != nullptr ? program.debug.entryAt(event.address) : nullptr;
    Place place{program.modules.empty() ? "" : program.modules.front().path};
    if (entry != nullptr && !program.debug.files[entry->file].isListing) {
        place = program.debug.placeOf(event.address);
    } else if (module != nullptr) {
        place = byteOffset(module->path, event.address - module->start);
    }
    return {event.kind == Event::Kind::TrackError ? Severity::Error : Severity::Warning, std::move(place),
            fmt::format("{} ({}, at {})", event.text, trackName(program, event.track),
                        formatSeconds(event.at.time))};
}

}  // namespace trackside
