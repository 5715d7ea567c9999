#include "core/program/program.h"

#include <algorithm>

#include "core/base/strings.h"
#include "core/hit/event_types.h"

namespace trackside {
namespace {

/// IDs use all 32 bits, and symbol files write the high ones as negative numbers.
std::optional<Id> parseId(std::string_view text) {
    const std::optional<std::int64_t> number = parseInteger(text);
    if (!number || *number < INT32_MIN || *number > UINT32_MAX) return std::nullopt;
    return static_cast<Id>(*number);
}

}  // namespace

const Track* Program::track(Id id) const {
    const auto found = tracks.find(id);
    return found == tracks.end() ? nullptr : &found->second;
}

const Track* Program::findTrack(std::string_view nameOrId) const {
    for (const auto& [id, candidate] : tracks) {
        if (equalsIgnoringCase(candidate.name, nameOrId)) return &candidate;
    }
    if (const std::optional<Id> id = parseId(nameOrId)) return track(*id);
    const GameEvent* event = findEvent(nameOrId);
    if (event != nullptr && event->type == hit::kSndobPlay) return track(event->track);
    // The source and the .ini may each give a track a name of their own.
    const Label* label = debug.labelNamed(nameOrId);
    const Track* labelled = label != nullptr ? trackAt(label->address) : nullptr;
    return labelled != nullptr && labelled->entry == label->address ? labelled : nullptr;
}

const Track* Program::defaultTrack() const {
    const Track* first = track(autoStart);
    if (first != nullptr) return first;
    for (const auto& [id, candidate] : tracks) {
        if (first == nullptr || candidate.entry.value_or(UINT32_MAX) < first->entry.value_or(UINT32_MAX)) {
            first = &candidate;
        }
    }
    return first;
}

const Track* Program::trackAt(Address address) const {
    const Track* nearest = nullptr;
    for (const auto& [id, candidate] : tracks) {
        if (!candidate.entry || *candidate.entry > address) continue;
        if (nearest == nullptr || *candidate.entry > *nearest->entry) nearest = &candidate;
    }
    return nearest;
}

const Patch* Program::patch(Id id) const {
    const auto found = patches.find(id);
    return found == patches.end() ? nullptr : found->second.get();
}

const Patch* Program::findPatch(std::string_view nameOrId) const {
    for (const auto& [id, candidate] : patches) {
        if (equalsIgnoringCase(candidate->name, nameOrId)) return candidate.get();
    }
    const std::optional<Id> id = parseId(nameOrId);
    return id ? patch(*id) : nullptr;
}

const GameEvent* Program::findEvent(std::string_view name) const {
    const auto found =
        std::ranges::find_if(events, [&](const GameEvent& e) { return equalsIgnoringCase(e.name, name); });
    return found == events.end() ? nullptr : &*found;
}

const Module* Program::moduleAt(Address address) const {
    const auto after = std::ranges::upper_bound(modules, address, {}, &Module::start);
    return after == modules.begin() || address - after[-1].start >= after[-1].size ? nullptr : &after[-1];
}

std::optional<hit::Instruction> Program::instructionAt(Address address) const {
    const Module* module = moduleAt(address);
    if (module == nullptr) return std::nullopt;
    return hit::decode(dialect, ByteView(code).subspan(module->start, module->size), address - module->start,
                       [this](std::uint32_t id) { return labelIds.contains(id); });
}

std::optional<Address> Program::branchTarget(Address from, std::uint32_t operand) const {
    if (hit::rulesOf(dialect).branchOperand == hit::BranchOperand::LabelId) {
        const auto found = labelIds.find(operand);
        if (found == labelIds.end() || moduleAt(found->second) == nullptr) return std::nullopt;
        return found->second;
    }
    const Module* module = moduleAt(from);
    if (module == nullptr || operand >= module->size) return std::nullopt;
    return module->start + operand;
}

}  // namespace trackside
