#include <fmt/core.h>

#include "core/assembler/assembler.h"
#include "core/base/paths.h"
#include "core/hit/container.h"
#include "core/machine/inputs.h"
#include "core/machine/machine.h"
#include "tests/fuzz/targets/sessions.h"
#include "tests/fuzz/targets/tools.h"

namespace trackside::fuzz {
namespace {

constexpr std::uint32_t kFirstLabelId = 0x100;
constexpr Id kEntryCount = 4;
constexpr std::string_view kPatchesToPlay =
    "[Patches]\n1=Step,0,step.wav\n2=Loop,0,step.wav,looped,streamed\n3=Lost,0,lost.wav\n"
    "[Instruments]\n4=Flute,flute\n[HitLists]\n5=All,1,2,3,4\n6=One,4\n";

/// With a patch of each kind, hit lists, and tracks, entry points and labels spread over the code.
ProgramPtr programAround(hit::Dialect dialect, ByteView code) {
    static const ProgramPtr sounds =
        openProgram(withExtension(placeInput("tune.ini", kPatchesToPlay, {"tune.hit", "step.wav"}), ".hit"))
            .program;
    require(sounds != nullptr, "the patches open");
    Program program{dialect, dialect == hit::Dialect::Design ? Bytes() : hit::standardHeader(dialect)};
    const auto start = static_cast<Address>(program.code.size());
    program.code.insert(program.code.end(), code.begin(), code.end());
    program.modules = {{"code.hit", 0, static_cast<Address>(program.code.size())}};
    program.hitLists = sounds->hitLists;
    program.synthSetup = sounds->synthSetup;
    for (const auto& [id, patch] : sounds->patches) {
        // Attributes are numbered for the design dialect.
        const auto own = std::make_shared<Patch>(*patch);
        if (dialect != hit::Dialect::Design) own->attributes.clear();
        program.patches[id] = own;
    }
    for (Id index = 0; index < kEntryCount; ++index) {
        const Address entry = start + static_cast<Address>(code.size() * index / kEntryCount);
        program.tracks[index + 1] = {.id = index + 1, .entry = entry};
        program.entryPoints[index + 1] = entry;
        program.labelIds[kFirstLabelId + index] = entry;
    }
    return std::make_shared<const Program>(std::move(program));
}

/// Empty if the instruction cannot be written so.
std::string codeThatUses(const hit::InstructionInfo& info, hit::Dialect dialect) {
    std::string operands;
    for (std::size_t i = 0; i < info.operands.size(); ++i) {
        const char kind = info.operands[i];
        operands += (i == 0 ? "" : ",") + (kind == 'r'   ? fmt::format("v{}", i + 1)
                                           : kind == 'T' ? "top"
                                                         : "5");
    }
    SourceReader sources;
    sources.setUnsaved(
        "seed.hasm",
        fmt::format("top:\n loadl v1,{}\n loadl v2,2\n set patch,v1\n set v4,arg2\n set v5,arg3\n"
                    " note_on v3\n"
                    " {} {}\n wait v2\n end\n",
                    1 + info.opcode % 5, info.name, operands));
    const Bytes file = assembler::assemble("seed.hasm", sources, {dialect}).file;
    Diagnostics warnings;
    const Result<hit::Container> parts = hit::readContainer(file, "seed.hit", dialect, warnings);
    if (!parts) return {};
    return std::string(
        asText(parts->code.subspan(dialect == hit::Dialect::Design ? 0 : hit::kGameHeaderSize)));
}

}  // namespace

void runCode(std::string_view input) {
    if (input.size() < 2) return;
    const auto dialect = static_cast<hit::Dialect>(asBytes(input)[0] % hit::kDialectCount);
    Machine machine(programAround(dialect, asBytes(input.substr(1))));
    Observer nobody;
    applyInput(machine, input::StartTrack{1, {2, INT32_MAX, INT32_MIN, -1}}, nobody);
    applyInput(machine, input::StartTrack{3}, nobody);
    playBriefly(machine);
}

Seeds codeSeeds() {
    Seeds seeds;
    for (const hit::DialectRules& rules : hit::allDialects()) {
        for (const hit::InstructionInfo& info : hit::allInstructions()) {
            const std::string code = info.existsIn(rules.dialect) ? codeThatUses(info, rules.dialect) : "";
            if (!code.empty()) seeds.push_back(static_cast<char>(rules.dialect) + code);
        }
    }
    return seeds;
}

}  // namespace trackside::fuzz
