#include "tests/fuzz/targets.h"
#include "tests/fuzz/targets/formats.h"
#include "tests/fuzz/targets/sessions.h"
#include "tests/fuzz/targets/stored.h"
#include "tests/fuzz/targets/tools.h"
#include "tests/support/asif_file.h"
#include "tests/support/places.h"
#include "tests/support/sounds.h"

namespace trackside::fuzz {

std::span<const Target> allTargets() {
    static const Target targets[] = {
        {"vm", runCode, codeSeeds},
        {"console", runConsole, consoleSeeds},
        {"dap", runDap, dapSeeds},
        {"edit", runEdit, [] { return filesBelow(fixturePath(""), ".hasm"); }},
        {"expression", runExpression, expressionSeeds},
        {"text", runText, textSeeds},
        {"hasm", runAssembly, [] { return filesOfKind(".hasm"); }},
        {"ini", runIni, [] { return filesOfKind(".ini"); }},
        {"instrument", runIni, instrumentSeeds},
        {"hit", runHit, [] { return filesOfKind(".hit"); }},
        {"hdbg", runDebugFile, [] { return filesOfKind(".hdbg"); }},
        {"ct", runTune, [] { return filesOfKind(".ct"); }},
        {"hot", runHot, [] { return filesOfKind(".hot"); }},
        {"hsm", runHsm, [] { return filesOfKind(".hsm"); }},
        {"evt", runEvt, [] { return filesOfKind(".evt"); }},
        {"hdb", runHdb, [] { return filesOfKind(".hdb"); }},
        {"trk", runTrk, trkSeeds},
        {"hls", runHls, hlsSeeds},
        {"far", runArchive, farSeeds},
        {"dbpf", runArchive, dbpfSeeds},
        {"refpack", runRefPack, refPackSeeds},
        {"xa", runSample,
         [] {
             return joined({test::noiseXa(280), test::noiseXa(99, 2)}, filesOfKind(".xa"));
         }},
        {"utk", runSample, [] { return joined({test::noiseUtk(900)}, filesOfKind(".utk")); }},
        {"asif", runAsif, [] { return Seeds{std::string(asText(test::asifFile(0x0400)))}; }},
        {"settings", runSettings, [] { return filesBelow(test::projectPath("tests/fixtures/settings-1")); }},
        {"draft", runDraft, [] { return filesBelow(test::projectPath("tests/fixtures/recovery")); }},
    };
    return targets;
}

}  // namespace trackside::fuzz
