#include "core/assembler/listing_labels.h"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "core/assembler/tokens.h"
#include "core/base/strings.h"

namespace trackside::assembler {
namespace {

class LabelNamer {
public:
    LabelNamer(const Program& program, const CodeMap& map) : program_(program), map_(map) {}

    void addEntries(std::span<const hit::EntryPoint> entries, bool asTracks) {
        for (const hit::EntryPoint& entry : entries) {
            if (!map_.canLabel(entry.offset) || (!asTracks && labels_.contains(entry.offset))) continue;
            const Track* track = program_.track(entry.id);
            std::string name = track != nullptr ? track->name : "";
            const auto known =
                std::ranges::lower_bound(program_.debug.labels, entry.offset, {}, &Label::address);
            if (name.empty() && known != program_.debug.labels.end() && known->address == entry.offset)
                name = known->name;
            ListingLabel& label =
                add(entry.offset, name.empty() ? fmt::format("track_{:x}", entry.id) : name);
            label.startsRoutine = true;
            if (asTracks) label.track = entry.id;
        }
        // With no table at all, the assembler would make a track of a label that is named like one.
        if (!entries.empty() || program_.dialect != hit::Dialect::Design) return;
        for (const auto& [id, track] : program_.tracks) taken_.emplace(lowerCase(track.name), kNowhere);
    }

    void addKnownLabels() {
        for (const Label& known : program_.debug.labels) {
            const auto same = taken_.find(lowerCase(known.name));
            if (!map_.canLabel(known.address) || (same != taken_.end() && same->second == known.address))
                continue;
            ListingLabel& label = add(known.address, known.name);
            label.startsRoutine = known.startsRoutine;
            const auto constant = program_.debug.constants.find("tkd_" + lowerCase(known.name));
            if (constant == program_.debug.constants.end()) continue;
            const auto id = program_.labelIds.find(constant->second);
            if (id != program_.labelIds.end() && id->second == known.address &&
                placedIds_.insert(id->first).second) {
                label.labelId = id->first;
            }
        }
    }

    void addLabelIds() {
        std::unordered_map<Address, std::string_view> trackNames;
        for (const auto& [id, track] : program_.tracks) {
            if (track.entry) trackNames.emplace(*track.entry, track.name);
        }
        for (const auto& [id, address] : std::map(program_.labelIds.begin(), program_.labelIds.end())) {
            if (!map_.canLabel(address)) continue;
            const auto track = trackNames.find(address);
            const bool isEntry = track != trackNames.end();
            std::vector<ListingLabel>& here = labels_[address];
            if (!placedIds_.contains(id)) {
                const bool isNamed = isEntry && here.empty() && !track->second.empty();
                if (here.empty() || here.back().labelId)
                    add(address, isNamed ? std::string(track->second) : madeUpName(address));
                here.back().labelId = id;
            }
            here.front().startsRoutine |= isEntry;
        }
    }

    ListingLabels finish() {
        for (Address address = map_.begin(); address <= map_.end(); ++address) {
            if (!map_.isBranchTarget(address)) continue;
            if (!labels_.contains(address)) add(address, madeUpName(address));
            labels_[address].front().startsRoutine |= map_.isCalled(address);
        }
        return std::move(labels_);
    }

private:
    static constexpr Address kNowhere = UINT32_MAX;

    std::string madeUpName(Address address) const {
        return fmt::format("{}_{:04x}", map_.isCalled(address) ? "sub" : "_at", address);
    }

    ListingLabel& add(Address address, std::string name) {
        constexpr std::size_t kLongestLabel = 200;
        if (!isName(name) || name.size() > kLongestLabel) {
            name.resize(std::min(name.size(), kLongestLabel));
            std::ranges::replace_if(
                name,
                [](char c) {
                    return (c & 0x80) != 0 || !isName(std::string{'_', c});
                },
                '_');
            if (!isName(name)) name.insert(0, "_");
        }
        while (!taken_.emplace(lowerCase(name), address).second) name += fmt::format("_{}", ++clashes_);
        return labels_[address].emplace_back(ListingLabel{std::move(name)});
    }

    const Program& program_;
    const CodeMap& map_;
    ListingLabels labels_;
    /// By lower-case name. `track equ 1` would define a constant.
    std::unordered_map<std::string, Address> taken_{{"equ", kNowhere}, {".equ", kNowhere}};
    std::unordered_set<std::uint32_t> placedIds_;
    int clashes_ = 1;
};

}  // namespace

ListingLabels nameLabels(const Program& program, const CodeMap& map, std::span<const hit::EntryPoint> entries,
                         bool asTracks) {
    LabelNamer namer(program, map);
    namer.addEntries(entries, asTracks);
    namer.addKnownLabels();
    namer.addLabelIds();
    return namer.finish();
}

}  // namespace trackside::assembler
