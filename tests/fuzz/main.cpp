// The libFuzzer program. Without TRACKSIDE_FUZZ_TARGET it lists the targets.

#include <fmt/core.h>

#include <algorithm>
#include <cstdint>
#include <cstdlib>

#include "core/base/files.h"
#include "tests/fuzz/targets.h"

namespace trackside::fuzz {
namespace {

const Target* chosenTarget = nullptr;

void writeSeeds(const Target& target, std::string_view folder) {
    Seeds seeds = target.seeds();
    for (std::string& finding : findingsOf(target)) seeds.push_back(std::move(finding));
    for (const std::string& seed : seeds) {
        const Status written =
            writeFile(fmt::format("{}/seed-{:x}", folder, hashOf(asBytes(seed))), asBytes(seed));
        if (!written) fmt::print(stderr, "{}\n", toString(written.error()));
    }
}

void chooseTarget() {
    const std::span<const Target> targets = allTargets();
    const char* const name = std::getenv("TRACKSIDE_FUZZ_TARGET");
    const auto found = std::ranges::find(targets, name != nullptr ? name : "", &Target::name);
    if (found == targets.end()) {
        if (name != nullptr) fmt::print("there is no target '{}'; these are the targets:\n", name);
        for (const Target& target : targets) fmt::print("{}\n", target.name);
        std::exit(name != nullptr ? 2 : 0);
    }
    chosenTarget = &*found;
    if (const char* const folder = std::getenv("TRACKSIDE_FUZZ_SEEDS")) writeSeeds(*found, folder);
}

}  // namespace
}  // namespace trackside::fuzz

// NOLINTBEGIN(readability-identifier-naming): libFuzzer's names
extern "C" int LLVMFuzzerInitialize(int* /*argc*/, char*** /*argv*/) {
    trackside::fuzz::chooseTarget();
    return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    trackside::fuzz::chosenTarget->run(trackside::asText({data, size}));
    return 0;
}
// NOLINTEND(readability-identifier-naming)
