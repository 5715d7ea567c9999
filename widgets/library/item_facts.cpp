#include "widgets/library/item_facts.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/base/paths.h"
#include "core/base/strings.h"
#include "core/game/fields.h"
#include "core/hit/event_types.h"
#include "core/machine/machine.h"

namespace trackside::library {
namespace {

const Track* trackOfItem(const Item& item, const Program& program) {
    return item.key.kind == Kind::Track || item.key.kind == Kind::Event ? program.track(item.key.id)
                                                                        : nullptr;
}

Place declaredAt(const Item& item, const Program& program) {
    switch (item.key.kind) {
        case Kind::Track: return program.track(item.key.id)->definedAt;
        case Kind::Event: return item.event->definedAt;
        case Kind::HitList: return program.hitLists.at(item.key.id).definedAt;
        default: return program.patch(item.key.id)->definedAt;
    }
}

std::string lengthText(const SampleFormat& format) {
    const double seconds = static_cast<double>(format.frames) / format.rate;
    return fmt::format("{:.{}f} s", seconds, seconds < 10 ? 2 : 0);
}

std::string attributeLine(const std::vector<Attribute>& attributes, hit::Dialect dialect) {
    std::string text;
    for (const Attribute& attribute : attributes) {
        text += fmt::format("{}{} {}", text.empty() ? "\nSets " : ", ",
                            hit::nameOf(dialect, {attribute.number}), attribute.value);
    }
    return text;
}

std::string eventDescription(const GameEvent& event, const Program& program) {
    std::string text = "Event: " + eventTypeName(event.type, program.dialect);
    if (event.track != 0) text += " " + trackName(program, event.track);
    const auto& [a, b, c, d] = event.arguments;
    if ((a | b | c | d) != 0)
        text += fmt::format("\nArguments {}, {}, {}, {}; a 0 keeps the caller's", a, b, c, d);
    return text;
}

std::string sampleLines(const Patch& patch) {
    const Result<SampleFormat> format = patch.sample ? patch.sample->format() : failure("");
    if (!format) return {};
    return fmt::format("{}{}\n{}, {} Hz, {}; {}", patch.path.empty() ? "" : "\n", patch.path,
                       lengthText(*format), format->rate, format->channels == 1 ? "mono" : "stereo",
                       patch.sample->isLoaded() ? "loaded" : "loads when it first plays");
}

std::string listDescription(const HitList& list, hit::Dialect dialect) {
    constexpr std::size_t kEntriesShown = 16;
    std::string text = "Hit list " + game::idText(list.id, dialect);
    for (std::size_t i = 0; i < std::min(list.entries.size(), kEntriesShown); ++i) {
        text += (i == 0 ? "\nHolds " : ", ") + game::idText(list.entries[i], dialect);
    }
    return text + (list.entries.size() > kEntriesShown ? ", ..." : "");
}

std::string kindDescription(const Item& item, const Program& program) {
    const Id id = item.key.id;
    const std::string number = game::idText(id, program.dialect);
    if (item.key.kind == Kind::Event) return eventDescription(*item.event, program);
    if (item.key.kind == Kind::HitList) return listDescription(program.hitLists.at(id), program.dialect);
    if (const Track* track = trackOfItem(item, program)) {
        return fmt::format("Track {}{}{}", number,
                           track->entry ? "" : ", which has no code and plays its patch once",
                           attributeLine(track->attributes, program.dialect));
    }
    const Patch& patch = *program.patch(id);
    return fmt::format("{} {}{}{}", patch.instrument ? "Instrument, patch" : "Patch", number,
                       sampleLines(patch), attributeLine(patch.attributes, program.dialect));
}

}  // namespace

std::vector<hit::NamedConstant> eventTypes(hit::Dialect dialect) {
    std::vector<hit::NamedConstant> types;
    for (const hit::NamedConstant& constant : hit::constantsOf(dialect)) {
        const std::string_view name = constant.name;
        const bool isOther =
            name.starts_with("kArgs") || name.starts_with("kGroup") || name.starts_with("kSpl");
        if (name.starts_with('k') && !isOther) types.push_back(constant);
    }
    return types;
}

std::string eventTypeName(std::int32_t type, hit::Dialect dialect) {
    const std::vector<hit::NamedConstant> types = eventTypes(dialect);
    const auto found = std::ranges::find(types, type, &hit::NamedConstant::value);
    if (found == types.end()) return fmt::format("type {}", type);
    if (type == hit::kPause || type == hit::kUnpause) return std::string(found->name.substr(1)) + "All";
    constexpr std::string_view kPrefix = "kSndob";
    return std::string(found->name.substr(found->name.starts_with(kPrefix) ? kPrefix.size() : 1));
}

std::string hueNameOf(const Item& item, const Program& program) {
    if (const Track* track = trackOfItem(item, program)) return trackName(program, track->id);
    return item.key.kind == Kind::Patch ? program.patch(item.key.id)->name : item.name;
}

std::string briefOf(const Item& item, const Program& program) {
    if (item.key.kind == Kind::Event) return eventTypeName(item.event->type, program.dialect);
    if (item.key.kind == Kind::HitList)
        return counted(std::ssize(program.hitLists.at(item.key.id).entries),
                       holdsOnlyNumbers(item, program) ? "value" : "sound");
    if (const SamplePtr sample = sampleOf(item, program)) {
        const Result<SampleFormat> format = sample->format();
        return format ? lengthText(*format) : "no sound";
    }
    return game::idText(item.key.id, program.dialect);
}

std::string descriptionOf(const Item& item, const Program& program) {
    std::string text = kindDescription(item, program);
    if (const std::string fault = faultOf(item, program); !fault.empty())
        text += "\nCannot be played: " + fault;
    if (const Place place = declaredAt(item, program); !place.file.empty()) {
        text += "\nDefined in " + fileName(place.file) +
                (place.line > 0 ? fmt::format(", line {}", place.line) : "");
    }
    return text;
}

std::string faultOf(const Item& item, const Program& program) {
    if (const SamplePtr sample = sampleOf(item, program)) {
        const Result<SampleFormat> format = sample->format();
        return format ? "" : format.error().message;
    }
    if (item.key.kind == Kind::HitList && program.hitLists.at(item.key.id).entries.empty())
        return "the list is empty";
    const bool needsTrack = item.key.kind == Kind::Event && item.event->type < hit::kKillAll;
    return needsTrack && program.track(item.key.id) == nullptr ? "no loaded file defines its track" : "";
}

bool holdsOnlyNumbers(const Item& item, const Program& program) {
    if (item.key.kind != Kind::HitList) return false;
    const std::vector<Id>& entries = program.hitLists.at(item.key.id).entries;
    return !entries.empty() && std::ranges::none_of(entries, [&program](Id id) {
        return program.patches.contains(id) || program.tracks.contains(id) || program.hitLists.contains(id);
    });
}

Place codeOf(const Item& item, const Program& program) {
    const Track* track = trackOfItem(item, program);
    return track != nullptr && track->entry ? program.debug.placeOf(*track->entry) : Place{};
}

Place definitionOf(const Item& item, const Program& program) {
    Place place = declaredAt(item, program);
    // The editor cannot open a member of an archive.
    return place.file.ends_with(')') ? Place{} : place;
}

SamplePtr sampleOf(const Item& item, const Program& program) {
    return item.key.kind == Kind::Patch ? program.patch(item.key.id)->sample : nullptr;
}

}  // namespace trackside::library
