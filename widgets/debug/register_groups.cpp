#include "widgets/debug/register_groups.h"

#include <algorithm>

namespace trackside::ui {
namespace {

using hit::Role;
using CodeLayout = trackside::Layout;  // not that of the panes

enum GroupIndex { kVariables, kSound, kFade, kOthers, kGlobals };

/// Every note depends on these, so they always show.
constexpr Role kMainRoles[] = {Role::Patch, Role::Priority, Role::Vol, Role::Pan, Role::Pitch};
constexpr Role kOtherSoundRoles[] = {Role::ExtVol,       Role::Paused,       Role::DuckPri, Role::IsLooped,
                                     Role::IsStreamed,   Role::Semitone,     Role::Bend,    Role::Vibrato,
                                     Role::PitchRandMin, Role::PitchRandMax, Role::HitList};
constexpr Role kFadeRoles[] = {Role::FadeDest, Role::FadeVar,     Role::FadeSpeed,
                               Role::FadeOn,   Role::FadeInSpeed, Role::FadeOutSpeed};

GroupIndex groupOf(const CodeLayout& layout, std::uint8_t number) {
    const auto isOneOf = [&](std::span<const Role> roles) {
        return std::ranges::count(roles, layout.ownRoles[number]) > 0;
    };
    if (isOneOf(kMainRoles) || isOneOf(kOtherSoundRoles)) return kSound;
    if (isOneOf(kFadeRoles)) return kFade;
    // In every dialect the arguments and variables come first, up to the first register with a meaning.
    const int firstWithMeaning = std::min(layout.number(Role::ArgsType), layout.number(Role::Priority));
    return number < firstWithMeaning ? kVariables : kOthers;
}

}  // namespace

RegisterGroups::RegisterGroups(const Program& program)
    : groups_{{"Arguments and variables"}, {"Sound"}, {"Fade"}, {"Other"}, {"Globals"}} {
    const CodeLayout& layout = layoutOf(program.dialect);
    for (int number = 0; number < hit::kGlobalRegisterCount; ++number) {
        const auto byte = static_cast<std::uint8_t>(number);
        if (number < hit::kOwnRegisterCount)
            groups_[groupOf(layout, byte)].registers.push_back({byte, false});
        groups_[kGlobals].registers.push_back({byte, true});
    }
    for (const Role role : kMainRoles) named_.set(layout.number(role));
    const std::vector<LineEntry>& lines = program.debug.lines;
    for (std::size_t index = 0; index < lines.size(); ++index) {
        const auto end =
            index + 1 < lines.size() ? lines[index + 1].address : static_cast<Address>(program.code.size());
        if (lines[index].startsLine) noteOperands(program, lines[index].address, end);
    }
}

void RegisterGroups::noteOperands(const Program& program, Address from, Address to) {
    const CodeLayout& layout = layoutOf(program.dialect);
    to = std::min(to, static_cast<Address>(program.code.size()));
    while (from < to) {
        const CodeLayout::Opcode opcode = layout.opcodes[program.code[from]];
        if (opcode.size == 0 || from + opcode.size > to) return;
        for (int byte = 1; byte < opcode.size; ++byte) {
            const CodeLayout::Operand operand = layout.operands[program.code[from + byte]];
            if ((opcode.registerBytes >> byte & 1) != 0 && operand.scope != CodeLayout::Scope::Illegal) {
                named_.set(bitOf({operand.number, operand.scope == CodeLayout::Scope::Global}));
            }
        }
        from += opcode.size;
    }
}

bool RegisterGroups::isUsed(const Machine& machine, const Player* player, hit::Register id) const {
    if (named_[bitOf(id)]) return true;
    if (!id.global) return player != nullptr && player->origins[id.number] != Origin::Default;
    const hit::RegisterInfo* info = hit::registerInfo(machine.program->dialect, id);
    return machine.globals[id.number] != (info != nullptr ? info->initial : 0);
}

}  // namespace trackside::ui
