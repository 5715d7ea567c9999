// The libFuzzer program. Without TRACKSIDE_FUZZ_TARGET it lists the targets.

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdlib>

#include "core/base/files.h"
#include "core/base/random.h"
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

/// Puts a number from the edge of some range in place of a written one, which changing bytes seldom does.
/// Empty if the text has no number.
std::string withEdgeNumber(std::string text, std::uint64_t seed) {
    constexpr std::string_view kDigits = "0123456789";
    // clang-format off
    constexpr std::array kEdges = {
        "0", "-1", "127", "128", "255", "256", "32768", "65535", "65536", "999999", "2147483647", "-2147483648",
        "2147483648", "4294967295", "9223372036854775807", "-9223372036854775807", "0.000001", "1e-320", "1e308"};
    // clang-format on
    Random random(seed);
    const std::size_t start =
        text.find_first_of(kDigits, random.below(static_cast<std::uint32_t>(text.size() + 1)));
    if (start == std::string::npos) return {};
    return text.replace(start, text.find_first_not_of(kDigits, start) - start,
                        kEdges[random.below(kEdges.size())]);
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

extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t maxSize);

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size, std::size_t maxSize,
                                               unsigned seed) {
    const std::string edged = seed % 3 == 0 ? trackside::fuzz::withEdgeNumber({data, data + size}, seed) : "";
    if (edged.empty() || edged.size() > maxSize) return LLVMFuzzerMutate(data, size, maxSize);
    std::ranges::copy(edged, data);
    return edged.size();
}
// NOLINTEND(readability-identifier-naming)
