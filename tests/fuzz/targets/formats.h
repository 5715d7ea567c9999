#pragma once

#include <string_view>

#include "tests/fuzz/targets.h"

// The targets that read files.
namespace trackside::fuzz {

void runText(std::string_view input);
void runIni(std::string_view input);
void runAssembly(std::string_view input);
void runHit(std::string_view input);
void runDebugFile(std::string_view input);
void runTune(std::string_view input);
void runHot(std::string_view input);
void runHsm(std::string_view input);
void runEvt(std::string_view input);
void runHdb(std::string_view input);
void runTrk(std::string_view input);
void runHls(std::string_view input);
void runArchive(std::string_view input);
void runRefPack(std::string_view input);
void runSample(std::string_view input);
void runAsif(std::string_view input);

Seeds textSeeds();
Seeds instrumentSeeds();
Seeds trkSeeds();
Seeds hlsSeeds();
Seeds farSeeds();
Seeds dbpfSeeds();
Seeds refPackSeeds();

}  // namespace trackside::fuzz
