#include "core/machine/vm/hit_lists.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/machine/vm/players.h"

namespace trackside::vm {
namespace {

constexpr int kMaxListNesting = 16;

ShuffleBag* sharedList(Execution& x, Player& player, Id list) {
    if (const auto used = x.machine.hitLists.find(list); used != x.machine.hitLists.end())
        return &used->second;
    const auto defined = x.program().hitLists.find(list);
    if (defined == x.program().hitLists.end()) {
        failPlayer(x, player, fmt::format("missing hit list: there is no list {}", list));
        return nullptr;
    }
    const std::vector<Id>& entries = defined->second.entries;
    const std::size_t window = x.rules().onePlayerPerTrack ? entries.size() / 2 : entries.size() / 3 + 1;
    return &x.machine.hitLists.emplace(list, ShuffleBag(entries, window)).first->second;
}

ShuffleBag* unlessEmpty(Execution& x, Player& player, ShuffleBag* list) {
    if (list == nullptr || !list->entries().empty()) return list;
    failPlayer(x, player, "the hit list is empty");
    return nullptr;
}

bool namesOnlyAList(const Program& program, Id id) {
    return program.hitLists.contains(id) && !program.patches.contains(id) && !program.tracks.contains(id);
}

}  // namespace

void selectList(Execution& x, Player& player, Id list) {
    if (list == 0 || sharedList(x, player, list) != nullptr) player.currentList = list;
}

ShuffleBag* currentList(Execution& x, Player& player) {
    const Id list = player.currentList != 0 ? player.currentList : x.get(player, hit::Role::HitList);
    return list == 0 ? &player.ownList : sharedList(x, player, list);
}

void addToList(Execution& x, Player& player, Id entry) {
    ShuffleBag* list = currentList(x, player);
    if (list == nullptr) return;
    if (list->entries().size() < ShuffleBag::kMaxEntries) return list->add(entry);
    failPlayer(x, player,
               fmt::format("the hit list is full: the limit is {} entries", ShuffleBag::kMaxEntries));
}

std::optional<Id> chooseFromList(Execution& x, Player& player) {
    ShuffleBag* list = currentList(x, player);
    for (int nesting = 0; nesting < kMaxListNesting; ++nesting) {
        if (unlessEmpty(x, player, list) == nullptr) return std::nullopt;
        const Id pick = *list->pick(x.machine.random);
        if (!namesOnlyAList(x.program(), pick)) return pick;
        list = sharedList(x, player, pick);
    }
    failPlayer(x, player, fmt::format("hit lists name each other more than {} deep", kMaxListNesting));
    return std::nullopt;
}

std::optional<Id> entryOfList(Execution& x, Player& player, std::int32_t index) {
    const ShuffleBag* list = unlessEmpty(x, player, currentList(x, player));
    if (list == nullptr) return std::nullopt;
    return list->entries()[std::clamp<std::ptrdiff_t>(index, 0, std::ssize(list->entries()) - 1)];
}

}  // namespace trackside::vm
