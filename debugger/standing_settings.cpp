#include "debugger/standing_settings.h"

#include "core/base/paths.h"

namespace trackside {
namespace {

/// Only settings have a key; a later one with the same key replaces the earlier.
std::optional<std::array<std::int64_t, 3>> settingKey(const Input& input) {
    const auto kind = static_cast<std::int64_t>(input.index());
    if (const auto* set = std::get_if<input::SetRegister>(&input); set != nullptr && set->ref.id.global)
        return {{kind, set->ref.id.number}};
    if (const auto* set = std::get_if<input::SetGlobal>(&input)) return {{kind, set->number}};
    if (const auto* set = std::get_if<input::SetSourceField>(&input))
        return {{kind, set->object, set->field}};
    if (const auto* set = std::get_if<input::SetGroupVolume>(&input)) return {{kind, set->group}};
    if (std::holds_alternative<input::SetTickLength>(input) ||
        std::holds_alternative<input::SetUsableGenerators>(input))
        return {{kind}};
    return std::nullopt;
}

std::string worldOf(const Program& program) {
    const bool ownWorld = program.dialect == hit::Dialect::Design && !program.modules.empty();
    return ownWorld ? withExtension(program.modules.front().path, "")
                    : std::string(hit::rulesOf(program.dialect).option);
}

}  // namespace

void StandingSettings::remember(const Program& program, const Input& input) {
    const auto key = settingKey(input);
    if (!key) return;
    std::vector<Input>& settings = byWorld_[worldOf(program)];
    std::erase_if(settings, [&](const Input& earlier) { return settingKey(earlier) == key; });
    settings.push_back(input);
}

void StandingSettings::applyTo(Machine& machine) const {
    const auto found = byWorld_.find(worldOf(*machine.program));
    if (found == byWorld_.end()) return;
    Observer nobody;
    for (const Input& setting : found->second) applyInput(machine, setting, nobody);
}

}  // namespace trackside
