#include "widgets/library/catalogue.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "core/base/strings.h"
#include "core/game/fields.h"
#include "core/tune/syntax/pitch.h"

namespace trackside::library {
namespace {

Kind kindOfItem(const Item& item) {
    return item.key.kind;
}

std::vector<const Track*> tracksInCodeOrder(const Program& program) {
    std::vector<const Track*> tracks;
    for (const auto& [id, track] : program.tracks) tracks.push_back(&track);
    std::ranges::stable_sort(tracks, {},
                             [](const Track* track) { return track->entry.value_or(UINT32_MAX); });
    return tracks;
}

}  // namespace

bool Catalogue::update(const ProgramPtr& program, const Filter& filter) {
    if (program == program_ && filter == filter_) return false;
    filter_ = filter;
    if (program != program_) {
        program_ = program;
        collect();
    }
    arrange();
    return true;
}

void Catalogue::collect() {
    items_.clear();
    entries_.clear();
    const auto add = [this](Kind kind, Id id, std::string name, std::string_view path = {}) -> Item& {
        if (name.empty()) name = game::idText(id, program_->dialect);
        std::string searchText = lowerCase(fmt::format("{0} {1} 0x{1:x} 0x{1:08x} {2}", name, id, path));
        return items_.emplace_back(Item{{kind, id}, std::move(name), std::move(searchText)});
    };
    for (const Track* track : tracksInCodeOrder(*program_)) add(Kind::Track, track->id, track->name);
    for (const GameEvent& event : program_->events) {
        Item& item = add(Kind::Event, event.track, event.name);
        item.key.event = event.name;
        item.event = &event;
    }
    for (const auto& [id, list] : program_->hitLists) add(Kind::HitList, id, list.name);
    for (const auto& [id, patch] : program_->patches) {
        if (patch->instrument) add(Kind::Instrument, id, patch->name);
    }
    for (const auto& [id, patch] : program_->patches) {
        const std::string pitch = patch->semitone ? " " + tune::pitchName(*patch->semitone) : "";
        if (!patch->instrument) add(Kind::Patch, id, patch->name + pitch, patch->path);
    }
    // Later kinds overwrite: an entry is a patch before it is a list or a track.
    for (const Item& item : items_) {
        if (item.key.kind != Kind::Event) entries_[item.key.id] = &item;
    }
}

void Catalogue::arrange() {
    rows_.clear();
    const std::string lower = lowerCase(filter_.words);
    const std::vector<std::string_view> words = splitWords(lower);
    std::optional<std::size_t> heading;
    for (const Item& item : items_) {
        const Kind kind = item.key.kind;
        const auto has = [&item](std::string_view word) {
            return item.searchText.find(word) != std::string::npos;
        };
        if (filter_.kind.value_or(kind) != kind || !std::ranges::all_of(words, has)) continue;
        if (!heading || rows_[*heading].kind != kind) {
            heading = rows_.size();
            rows_.push_back({nullptr, kind});
        }
        ++rows_[*heading].count;
        rows_.push_back({&item, kind});
        if (kind != Kind::HitList || !filter_.openLists.contains(item.key.id)) continue;
        for (const Id id : program_->hitLists.at(item.key.id).entries) {
            if (const Item* entry = itemOfEntry(id)) rows_.push_back({entry, entry->key.kind, 0, true});
        }
    }
}

int Catalogue::countOf(Kind kind) const {
    return static_cast<int>(std::ranges::upper_bound(items_, kind, {}, kindOfItem) -
                            std::ranges::lower_bound(items_, kind, {}, kindOfItem));
}

const Item* Catalogue::itemOfEntry(Id id) const {
    const auto found = entries_.find(id);
    return found != entries_.end() ? found->second : nullptr;
}

std::string_view titleOf(Kind kind) {
    constexpr std::array<std::string_view, kKindCount> kTitles = {"Tracks", "Events", "Hit lists",
                                                                  "Instruments", "Patches"};
    return kTitles[static_cast<int>(kind)];
}

}  // namespace trackside::library
