#include "core/doc/chip.h"

#include <fmt/core.h>
#include <gtest/gtest.h>

#include <filesystem>
#include <memory>

#include "core/base/paths.h"
#include "core/base/random.h"
#include "core/doc/table_reader.h"
#include "tests/support/places.h"
#include "tests/support/plain_chip.h"

namespace trackside::doc {
namespace {

template <typename ChipType>
std::string printedBy(std::string_view script) {
    const Result<std::string> printed = test::runDocScript(script, *std::make_unique<ChipType>());
    return printed ? *printed : toString(printed.error());
}

template <typename ChipType>
void expectAllVectorsToMatch() {
    int vectors = 0;
    for (const auto& entry : std::filesystem::directory_iterator(test::corpusPath("doc"))) {
        const std::string path = entry.path().string();
        if (extensionOf(path) != ".docscript") continue;
        ++vectors;
        EXPECT_TRUE(printedBy<ChipType>(test::contentsOf(path)) ==
                    test::contentsOf(withExtension(path, ".expected")))
            << path;
    }
    EXPECT_GE(vectors, 15);
}

TEST(Chip, MatchesEveryVector) {
    REQUIRE_CORPUS();
    expectAllVectorsToMatch<test::ProductChip>();
}

TEST(Chip, ItsPlainModelMatchesEveryVector) {
    REQUIRE_CORPUS();
    expectAllVectorsToMatch<test::PlainChip>();
}

/// Few oscillators and pages, so that commands meet each other often.
std::string randomCommand(Random& random, int oscillators) {
    const int n = static_cast<int>(random.below(oscillators));
    const auto write = [&](int base, std::uint32_t value) {
        return fmt::format("w {:X} {:X}\n", base + n, value);
    };
    switch (random.below(16)) {
        case 0: return write(kFrequencyLow, random.below(256));
        case 1: return write(kFrequencyHigh, random.below(256) >> random.below(9));
        case 2: return write(kVolume, random.below(256));
        case 3: return write(kPointer, random.below(8));
        case 4: return write(kSize, random.below(256) & (random.below(4) == 0 ? 0xFF : 0x09));
        case 5:
            return fmt::format("ram {:X} 0\n", random.below(8) << 8 | (random.below(256) >> random.below(9)));
        case 6: return fmt::format("noise {:X} 200 {:X}\n", random.below(8) << 8, random.below(1000));
        case 7:
            return random.below(4) == 0 ? fmt::format("w E1 {:X}\n", 2 * n)
                                        : fmt::format("r {:X}\n", random.below(256));
        case 8: return "r E0\n";
        case 9: return fmt::format("run {}\n", random.below(4));
        case 10: return fmt::format("run {}\n", random.below(40));
        case 11: return fmt::format("hash {}\n", random.below(700));
        default: return write(kControl, random.below(256));
    }
}

std::string randomScript(std::uint64_t seed) {
    Random random(seed);
    const int oscillators = 2 << random.below(5);
    std::string script = fmt::format("noise 0 10000 {:X}\nw E1 {:X}\n", seed, 2 * (oscillators - 1));
    if (random.below(4) != 0) {
        for (int n = 0; n < oscillators; ++n) {
            script += fmt::format("w {:X} 3\nw {:X} 0\nw {:X} {:X}\n", kControl + n, kSize + n,
                                  kFrequencyHigh + n, random.below(16));
        }
    }
    for (int i = 0; i < 150; ++i) script += randomCommand(random, oscillators);
    return script;
}

TEST(Chip, AgreesWithItsPlainModelOnRandomScripts) {
    for (std::uint64_t seed = 0; seed < 150; ++seed) {
        const std::string script = randomScript(seed);
        ASSERT_TRUE(printedBy<test::ProductChip>(script) == printedBy<test::PlainChip>(script)) << script;
    }
}

TEST(Chip, ReadsTablesAlikeWithAndWithoutVectorInstructions) {
    Random random(1);
    WaveRam ram;
    for (std::uint8_t& byte : ram) byte = random.below(256);
    for (int round = 0; round < 2000; ++round) {
        Oscillator oscillator;
        oscillator.frequency = random.below(0x10000);
        oscillator.pointer = random.below(256);
        oscillator.size = random.below(256);
        oscillator.accumulator = random.below(1 << 25);
        const int gain = static_cast<int>(random.below(3 * 255 + 1));
        std::vector<std::int32_t> chosen(random.below(kMaxRunFrames + 1));
        std::vector<std::int32_t> plain(chosen.size());
        chosen.resize(readTable(oscillator, ram, gain, chosen));
        plain.resize(readTablePlain(oscillator, ram, gain, plain));
        ASSERT_EQ(chosen, plain);
    }
}

TEST(Chip, AlignsATableToItsSize) {
    const Oscillator oscillator{.pointer = 0x93, .size = sizeByte(2, 3), .accumulator = 0x012345};
    EXPECT_EQ(oscillator.address(), 0x9048);
}

TEST(Chip, PeekingLeavesAnInterruptWaiting) {
    Chip chip;
    ChipOutput output;
    chip.write(kEnable, 0);
    chip.run(1, output);
    EXPECT_EQ(chip.peek(kInterrupt), 0x41);
    EXPECT_EQ(chip.read(kInterrupt), 0x41);
    EXPECT_EQ(chip.peek(kInterrupt), 0xC1);
}

TEST(DocScript, NamesTheLineOfABadCommand) {
    EXPECT_TRUE(
        printedBy<test::ProductChip>("w E1 3E\n run 1F\n").starts_with("script:2:2: error: expected"));
}

}  // namespace
}  // namespace trackside::doc
