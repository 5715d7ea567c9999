#include <fmt/core.h>

#include <unordered_set>

#include "core/assembler/draft.h"
#include "core/assembler/name_scope.h"
#include "core/base/strings.h"

namespace trackside::assembler {
namespace {

void numberLabels(Draft& draft) {
    std::unordered_map<std::uint32_t, const Definition*> owners;
    for (const Definition& label : draft.definitions) {
        if (!label.labelId) continue;
        if (const auto [owner, isNew] = owners.emplace(*label.labelId, &label); !isNew) {
            draft.files.error(label.name, fmt::format("label ID {} already belongs to '{}'", *label.labelId,
                                                      owner->second->name.text));
        }
    }
    // Where each run of taken IDs ends, so that many `baseid_trackdata` lines do not search it again.
    std::unordered_map<std::uint32_t, std::uint32_t> resumeAt;
    std::vector<std::uint32_t> passed;
    for (Definition& label : draft.definitions) {
        if (!label.marksCode() || label.labelId) continue;
        std::uint32_t id = label.firstFreeLabelId;
        for (passed.clear(); !owners.emplace(id, &label).second;) {
            passed.push_back(id);
            const auto jump = resumeAt.find(id);
            id = jump == resumeAt.end() ? id + 1 : jump->second;
        }
        for (const std::uint32_t taken : passed) resumeAt[taken] = id + 1;
        label.labelId = id;
    }
}

/// Maxis's syntax has no `track`: there a label that bears the name of a track in the .ini is its entry.
void makeTracksOfLabels(Draft& draft, NameScope& scope) {
    if (draft.dialect != hit::Dialect::Design || !draft.table.empty()) return;
    for (Definition& label : draft.definitions) {
        if (label.kind != SymbolKind::Label ||
            scope.sideSymbol(label.name.text, SymbolKind::Track) == nullptr)
            continue;
        label.kind = SymbolKind::Track;
        draft.table.push_back({&label});
    }
}

void numberTracks(Draft& draft, NameScope& scope, const SymbolIndex& sideSymbols) {
    std::unordered_set<std::int64_t> taken;
    for (const Symbol& symbol : sideSymbols) {
        // In the games, patches and tracks share their IDs.
        const bool shares = symbol.kind == SymbolKind::Patch && draft.dialect != hit::Dialect::Design;
        if (symbol.kind == SymbolKind::Track || shares) taken.insert(static_cast<Id>(symbol.value));
    }
    for (const TableRow& row : draft.table) {
        if (row.track == nullptr) continue;
        const Symbol* listed = scope.sideSymbol(row.track->name.text, SymbolKind::Track);
        const bool namesNoId = row.track->expression.text.empty() ||
                               equalsIgnoringCase(row.track->expression.text, row.track->name.text);
        if (listed == nullptr || !namesNoId) continue;
        row.track->value = static_cast<Id>(listed->value);
        row.track->state = Definition::State::Done;
    }
    for (const TableRow& row : draft.table) {
        if (row.track != nullptr && !row.track->expression.text.empty())
            taken.insert(scope.valueOf(*row.track).value_or(0));
    }
    std::int64_t next = 1;
    for (const TableRow& row : draft.table) {
        if (row.track == nullptr || row.track->value || !row.track->expression.text.empty()) continue;
        if (row.track->state == Definition::State::Done) {
            draft.files.error(row.track->name, "another track's ID depends on this one's, so write it out");
        }
        while (taken.contains(next)) ++next;
        row.track->value = next++;
        row.track->state = Definition::State::Done;
    }
}

Id checkedTrackId(Draft& draft, NameScope& scope, const Definition& track,
                  std::unordered_map<Id, const Definition*>& owners) {
    const Spot& spot = track.expression.text.empty() ? track.name : track.expression;
    const std::optional<Id> id = track.value ? draft.asLong(spot, *track.value) : std::nullopt;
    if (!id) return 0;
    const Symbol* listed = scope.sideSymbol(track.name.text, SymbolKind::Track);
    if (*id == 0) {
        draft.files.error(spot, "0 means 'no track', so it cannot be an ID");
    } else if (const auto [owner, isNew] = owners.emplace(*id, &track); !isNew) {
        draft.files.error(spot,
                          fmt::format("track ID {} already belongs to '{}'", *id, owner->second->name.text));
    } else if (listed != nullptr && static_cast<Id>(listed->value) != *id) {
        const std::string listedId = std::to_string(static_cast<Id>(listed->value));
        draft.files.warn(
            spot,
            fmt::format("'{}' has the ID {} at {}", track.name.text, listedId, toString(listed->definedAt)),
            listedId);
    }
    return *id;
}

std::vector<hit::EntryPoint> resolveTable(Draft& draft, NameScope& scope) {
    const auto longOf = [&](const Spot& spot, Use use) {
        const Value value = scope.valueOf(Operand{.spot = spot, .use = use});
        return value ? draft.asLong(spot, *value).value_or(0) : 0;
    };
    std::unordered_map<Id, const Definition*> owners;
    std::vector<hit::EntryPoint> entries;
    for (const TableRow& row : draft.table) {
        if (row.track != nullptr) {
            entries.push_back({checkedTrackId(draft, scope, *row.track, owners), row.track->address});
            continue;
        }
        entries.push_back({longOf(row.id, Use::Long), longOf(row.label, Use::Offset)});
        if (draft.dialect == hit::Dialect::Design && entries.back().offset > draft.code.size()) {
            draft.files.error(row.label, "this entry point lies outside the code");
        }
    }
    return entries;
}

/// Where code stands in the margin, a mistyped instruction would quietly become a label.
void checkLabelsInMargin(Draft& draft) {
    if (!draft.hasCodeInMargin) return;
    for (const Definition& label : draft.definitions) {
        if (label.kind != SymbolKind::Label || !label.lacksColon || label.isUsed) continue;
        draft.files.warn(
            label.name,
            fmt::format("'{}' is no whole instruction, so it is taken for a label, which nothing uses",
                        label.name.text),
            std::string(label.name.text) + ":");
    }
}

}  // namespace

Resolved resolveNames(Draft& draft, SymbolIndex sideSymbols, bool findReferences) {
    Resolved resolved{.sideSymbols = std::move(sideSymbols)};
    NameScope scope(draft, resolved.sideSymbols, findReferences);
    if (draft.dialect != hit::Dialect::Design) numberLabels(draft);
    makeTracksOfLabels(draft, scope);
    numberTracks(draft, scope, resolved.sideSymbols);
    for (Definition& definition : draft.definitions) {
        if (!definition.marksCode()) scope.valueOf(definition);
    }
    for (const Operand& operand : draft.openOperands) {
        if (draft.files.gaveUp()) break;
        if (const Value value = scope.valueOf(operand)) draft.store(operand, *value);
    }
    resolved.entries = resolveTable(draft, scope);
    checkLabelsInMargin(draft);
    return resolved;
}

}  // namespace trackside::assembler
