#include "core/game/game_inputs.h"

#include <array>
#include <optional>

#include "core/hit/registers.h"
#include "core/program/program.h"

namespace trackside::game {
namespace {

constexpr std::string_view kSkill = "A skill, 0 to 100.";
constexpr std::string_view kTrait = "A trait, 0 to 100.";
constexpr std::string_view kPosition = "The object's place in the world.";
constexpr std::string_view kOrientation = "The way the object faces.";
constexpr std::string_view kViewUp = "The way that is up in the view.";

// clang-format off
constexpr SourceField kSims1Fields[] = {
    {0, "gender", "The voice: 0 male, 1 female, 2 child; 1000 for a flagged person.", "male female child"},
    {1, "age", "The person's age."}, {2, "cooking", kSkill}, {3, "cleaning", "Probably a skill, 0 to 100."},
    {4, "hour", "The hour of the game's day, 0 to 23."}, {5, "creativity", kSkill}, {6, "charisma", kSkill},
    {7, "mechanical", kSkill}, {11, "body", kSkill}, {12, "logic", kSkill},
    {13, "room size", "The size of the room that the object is in."},
    {14, "mood", "The person's mood, divided by 10."}, {15, "nice", kTrait}, {16, "active", kTrait},
    {17, "generous", kTrait}, {18, "playful", kTrait}, {19, "outgoing", kTrait}, {20, "neat", kTrait},
};

constexpr SourceField kTsoFields[] = {
    {0, "in view", "Not 0: the object is on the screen."},
    {1, "position x", kPosition}, {2, "position y", kPosition}, {3, "position z", kPosition},
    {4, "facing x", kOrientation}, {5, "facing y", kOrientation}, {6, "facing z", kOrientation},
    {7, "view up x", kViewUp}, {8, "view up y", kViewUp}, {9, "view up z", kViewUp},
    {11, "obscured", "Not 0: something hides the object."},
    {12, "gender", "The voice: 0 male, 1 female.", "male female"}, {13, "age", "The person's age."},
    {14, "cooking", kSkill}, {15, "cleaning", kSkill}, {16, "creativity", kSkill}, {17, "repair", kSkill},
    {18, "gardening", kSkill}, {19, "music", kSkill}, {20, "literacy", kSkill}, {21, "logic", kSkill},
    {22, "mood", "The person's mood."}, {23, "nice", kTrait}, {24, "active", kTrait}, {25, "generous", kTrait},
    {26, "playful", kTrait}, {27, "outgoing", kTrait}, {28, "neat", kTrait},
};
// clang-format on

void addGlobalsOf(const hit::Instruction& instruction, hit::Dialect dialect, UsedInputs& used) {
    if (instruction.info->op == hit::Op::GetGlobal) used.globals.insert(instruction.operands[1]);
    for (std::size_t i = 0; i < instruction.info->operands.size(); ++i) {
        if (instruction.info->operands[i] != 'r') continue;
        const auto id = hit::registerOfOperand(dialect, static_cast<std::uint8_t>(instruction.operands[i]));
        if (id && id->global) used.globals.insert(id->number);
    }
}

}  // namespace

std::span<const SourceField> sourceFieldsOf(hit::Dialect dialect) {
    if (dialect == hit::Dialect::Sims1) return kSims1Fields;
    if (dialect == hit::Dialect::Tso) return kTsoFields;
    return {};
}

std::int32_t sourceFieldNumber(hit::Dialect dialect, std::int32_t operand) {
    constexpr std::int32_t kTsoFirstField = 10010;
    return dialect == hit::Dialect::Tso && operand >= kTsoFirstField ? operand - kTsoFirstField : operand;
}

UsedInputs findUsedInputs(const Program& program) {
    UsedInputs used;
    std::array<std::optional<std::int32_t>, 256> loaded;
    for (const LineEntry& line : program.debug.lines) {
        const auto instruction = line.startsLine ? program.instructionAt(line.address) : std::nullopt;
        if (!instruction) continue;
        addGlobalsOf(*instruction, program.dialect, used);
        const auto& [first, second, third] = instruction->operands;
        const hit::Op op = instruction->info->op;
        if (op == hit::Op::LoadB || op == hit::Op::LoadL) loaded[first] = static_cast<std::int32_t>(second);
        if (op == hit::Op::GetSrcDataField && loaded[third]) {
            used.sourceFields.insert(sourceFieldNumber(program.dialect, *loaded[third]));
        }
    }
    return used;
}

}  // namespace trackside::game
