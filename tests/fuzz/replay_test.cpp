#include <gtest/gtest.h>

#include "tests/fuzz/targets.h"

namespace trackside::fuzz {

static void PrintTo(const Target& target, std::ostream* out) {  // NOLINT(readability-identifier-naming)
    *out << target.name;
}

namespace {

using FuzzTarget = testing::TestWithParam<Target>;

// A target checks its own promises, and aborts if one is broken.
TEST_P(FuzzTarget, SurvivesItsSeedsAndFindings) {
    const Seeds seeds = GetParam().seeds();
    ASSERT_FALSE(seeds.empty());
    for (const std::string& seed : seeds) GetParam().run(seed);
    for (const std::string& finding : findingsOf(GetParam())) GetParam().run(finding);
}

INSTANTIATE_TEST_SUITE_P(Each, FuzzTarget, testing::ValuesIn(allTargets().begin(), allTargets().end()));

}  // namespace
}  // namespace trackside::fuzz
