#include "widgets/library/catalogue.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "core/base/pitch.h"
#include "core/base/strings.h"
#include "core/game/fields.h"

namespace trackside::library {
namespace {

Kind kindOfItem(const Item& item) {
    return item.key.kind;
}

/// An ID must be whole in decimal, or every number would match many. In hex its start will do.
bool matches(const Item& item, std::string_view word) {
    if (item.searchText.find(word) != std::string::npos || game::parseWord(word) == item.key.id) return true;
    return word.starts_with("0x") && fmt::format("0x{:08x}", item.key.id).starts_with(word);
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
        std::string searchText = lowerCase(name + ' ' + std::string(path));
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
        const std::string pitch = patch->semitone ? " " + pitchName(*patch->semitone) : "";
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
        const auto has = [&item](std::string_view word) { return matches(item, word); };
        if (filter_.kind.value_or(kind) != kind || !std::ranges::all_of(words, has)) continue;
        if (!heading || rows_[*heading].kind != kind) {
            heading = rows_.size();
            rows_.push_back({nullptr, kind});
        }
        ++rows_[*heading].count;
        rows_.push_back({&item, kind});
        if (kind != Kind::HitList || !filter_.openLists.contains(item.key.id)) continue;
        for (const Id id : program_->hitLists.at(item.key.id).entries) {
            const auto entry = entries_.find(id);
            if (entry != entries_.end()) rows_.push_back({entry->second, entry->second->key.kind, 0, true});
        }
    }
}

int Catalogue::countOf(Kind kind) const {
    return static_cast<int>(std::ranges::upper_bound(items_, kind, {}, kindOfItem) -
                            std::ranges::lower_bound(items_, kind, {}, kindOfItem));
}

std::string_view titleOf(Kind kind) {
    constexpr std::array<std::string_view, kKindCount> kTitles = {"Tracks", "Events", "Hit lists",
                                                                  "Instruments", "Patches"};
    return kTitles[static_cast<int>(kind)];
}

}  // namespace trackside::library
