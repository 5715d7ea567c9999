#include "core/hit/dialect.h"

#include <array>

#include "core/base/strings.h"

namespace trackside::hit {
namespace {

constexpr std::array<DialectRules, kDialectCount> kDialects = {{
    {.dialect = Dialect::Design,
     .option = "design",
     .title = "Design document",
     .branchOperand = BranchOperand::CodeOffset,
     .scopedRegisters = true,
     .loadbExtendsSign = true,
     .logicIsBitwise = true,
     .checksLongs = true,
     .runawayInstructions = 100000},
    {.dialect = Dialect::Sims1,
     .option = "sims1",
     .title = "The Sims",
     .branchOperand = BranchOperand::LabelId,
     .accessGoesToTarget = true,
     .writesSetFlags = true,
     .endReturns = true,
     .onePlayerPerTrack = true,
     .waitCountsTicks = true,
     .levelsInDecibels = true,
     .pitchInCents = true,
     .fadeSpeedPerTick = true,
     .tickMs = 20,
     .runawayInstructions = 100},
    {.dialect = Dialect::Tso,
     .option = "tso",
     .title = "The Sims Online",
     .branchOperand = BranchOperand::FileOffset,
     .writesSetFlags = true,
     .tickMs = 20,
     .runawayInstructions = 100},
    {.dialect = Dialect::Sc4,
     .option = "sc4",
     .title = "SimCity 4",
     .branchOperand = BranchOperand::FileOffset,
     .loadbExtendsSign = true,
     .tickMs = 20,
     .runawayInstructions = 100},
}};

}  // namespace

const DialectRules& rulesOf(Dialect dialect) {
    return kDialects[static_cast<int>(dialect)];
}

std::span<const DialectRules> allDialects() {
    return kDialects;
}

std::optional<Dialect> dialectNamed(std::string_view option) {
    for (const DialectRules& rules : kDialects) {
        if (equalsIgnoringCase(rules.option, option)) return rules.dialect;
    }
    return std::nullopt;
}

}  // namespace trackside::hit
