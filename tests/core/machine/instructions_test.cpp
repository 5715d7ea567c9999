#include <fmt/core.h>
#include <gmock/gmock.h>

#include <set>

#include "tests/support/banks.h"

namespace trackside {
namespace {

using test::Rehearsal;
using testing::HasSubstr;

/// The design dialect's arithmetic, flags, forward branches and pushes, written as plainly as can be.
struct VmModel {
    std::array<std::int64_t, 4> v{};
    int order = 2;  ///< -1, 0 or 1 after a comparison
    std::vector<std::pair<int, std::int64_t>> pushed;

    void execute(const std::string& name, int a, int b, std::int64_t constant) {
        const std::int64_t x = v[a];
        const std::int64_t y = v[b];
        const std::map<std::string, std::int64_t> results = {{"add", x + y},
                                                             {"sub", x - y},
                                                             {"mul", x * y},
                                                             {"and", x & y},
                                                             {"or", x | y},
                                                             {"xor", x ^ y},
                                                             {"nand", ~(x & y)},
                                                             {"nor", ~(x | y)},
                                                             {"less", x < y},
                                                             {"greater", x > y},
                                                             {"set", y},
                                                             {"div", y == 0 ? 0 : x / y},
                                                             {"inc", x + 1},
                                                             {"dec", x - 1},
                                                             {"abs", std::abs(x)},
                                                             {"not", x == 0},
                                                             {"loadl", constant},
                                                             {"max", std::min(x, constant)},
                                                             {"min", std::max(x, constant)}};
        if (results.contains(name)) v[a] = static_cast<std::int32_t>(results.at(name));
        if (name == "cmp") order = (x > y) - (x < y);
        if (name == "test") order = (x > 0) - (x < 0);
        if (name == "push") pushed.emplace_back(a, x);
        if (name == "pop") v[pushed.back().first] = pushed.back().second;
        if (name == "pop") pushed.pop_back();
    }

    bool takes(const std::string& branch) const {
        return std::map<std::string, bool>{{"ifeq", order == 0},
                                           {"ifne", order != 0},
                                           {"ifgt", order == 1},
                                           {"iflt", order == -1},
                                           {"ifge", order == 0 || order == 1},
                                           {"ifle", order == 0 || order == -1}}
            .at(branch);
    }
};

std::string randomLine(Random& random, VmModel& model, int number) {
    const std::vector<std::string> two = {"add", "sub",  "mul",     "and", "or",  "xor", "nand",
                                          "nor", "less", "greater", "set", "div", "cmp"};
    const std::vector<std::string> one = {"inc", "dec", "abs", "not", "test", "push"};
    const std::vector<std::string> constants = {"loadl", "loadl", "max", "min"};
    const std::vector<std::string> branches = {"ifeq", "ifne", "ifgt", "iflt", "ifge", "ifle",
                                               "",     "",     "",     "",     "",     ""};
    const auto pick = [&](const std::vector<std::string>& names) {
        return names[random.below(names.size())];
    };
    const int a = static_cast<int>(random.below(4));
    const int b = static_cast<int>(random.below(4));
    const std::int64_t constant = random.below(1U << random.below(31));
    const auto shape = random.below(model.pushed.empty() ? 6 : 7);
    std::string name = shape < 3 ? pick(two) : shape < 4 ? pick(one) : shape < 6 ? pick(constants) : "pop";
    if (name == "div" && model.v[b] == 0) name = "sub";
    const std::string operands = shape < 3   ? fmt::format("v{}, v{}", a + 1, b + 1)
                                 : shape < 4 ? fmt::format("v{}", a + 1)
                                 : shape < 6 ? fmt::format("v{}, {}", a + 1, constant)
                                             : "";
    const std::string branch = pick(branches);
    if (branch.empty() || !model.takes(branch)) model.execute(name, a, b, constant);
    return (branch.empty() ? "" : fmt::format(" {} skip{}\n", branch, number)) +
           fmt::format(" {} {}\nskip{}:\n", name, operands, number);
}

TEST(Instructions, RandomProgramsAgreeWithAPlainModel) {
    Random random(7);
    for (int round = 0; round < 60; ++round) {
        VmModel model;
        std::string source = "track t 1\n";
        for (int line = 0; line < 60; ++line) source += randomLine(random, model, line);
        Rehearsal rehearsal(source + " end\n");
        const PlayerId player = rehearsal.start("t");
        rehearsal.play(0);
        ASSERT_EQ(rehearsal.error(), "") << source;
        for (int i = 0; i < 4; ++i)
            ASSERT_EQ(rehearsal.value(player, fmt::format("v{}", i + 1)), model.v[i]) << source;
    }
}

TEST(Instructions, CallsRestoreWhatTheySaved) {
    Rehearsal rehearsal(
        "track t 1\n load v1, 1\n load v2, 2\n call_push spoil\n set v3, v1\n call_mask spoil, 1 << v2\n"
        " push_mask 1 << vol\n load vol, 5\n pop\n push g3\n load g3, 9\n pop\n end\n"
        "spoil:\n load v1, 50\n load v2, 60\n inc h1\n return\n");
    const PlayerId player = rehearsal.start("t");
    rehearsal.play(0);
    EXPECT_EQ(rehearsal.error(), "");
    for (const auto& [name, expected] :
         std::map<std::string, int>{{"v1", 50}, {"v2", 2}, {"v3", 1}, {"h1", 2}, {"vol", 1024}, {"g3", 0}}) {
        EXPECT_EQ(rehearsal.value(player, name), expected) << name;
    }
}

TEST(Instructions, EveryRunTimeCheckKillsOnlyItsTrack) {
    const std::vector<std::pair<std::string, std::string>> faults = {
        {" pop\n", "pop with nothing pushed"},
        {" push v1\n call f\nf:\n pop\n", "pop with nothing pushed"},
        {" call f\nf:\n push v1\n return\n", "return over an open push"},
        {"f:\n call f\n", "depth is over 256"},
        {" byte 0x1A\n", "illegal instruction 0x1A"},
        {" nop\n", "outside the code"},
        {" byte 0x05, 0xC5\n", "outside the code"},
        {" byte 0x0D\n long 9999\n", "pc 9999 is outside the code"},
        {" div v1, v2\n", "division by zero"},
        {" byte 0x05, 0xC5\n long 0x40000000\n", "top two bits"},
        {" note_on v1\n", "missing patch"},
        {" load patch, 77\n note_on v1\n", "no patch 77"},
        {" load v1, 77\n smart_setlist v1\n", "no list 77"},
        {" smart_choose v1\n", "empty"},
        {" assert v1\n", "assert"},
        {" loop\n", "100000 instructions with no time passing"},
    };
    for (const auto& [code, cause] : faults) {
        Rehearsal rehearsal("track good 1\n load v1, 5\n wait v1\n inc v2\n end\ntrack bad 2\n" + code);
        const PlayerId good = rehearsal.start("good");
        const PlayerId bad = rehearsal.start("bad");
        rehearsal.play(10);
        EXPECT_THAT(rehearsal.error(), HasSubstr(cause)) << code;
        EXPECT_EQ(rehearsal.machine.player(bad)->state, PlayerState::Failed) << code;
        EXPECT_EQ(rehearsal.value(good, "v2"), 1) << code;
    }
}

TEST(Instructions, TracksThatStartEachOtherWithoutEndAreStopped) {
    Rehearsal rehearsal("track t 1\n load v1, t\n play_trk v1\n play_trk v1\n wait v1\n end\n");
    rehearsal.start("t");
    rehearsal.play(0);
    EXPECT_THAT(rehearsal.error(), HasSubstr("the limit is 1024 players"));
    EXPECT_THAT(rehearsal.eventsOf(Event::Kind::TrackError).back().text,
                HasSubstr("4096 starts with no time passing"));
    EXPECT_EQ(rehearsal.machine.lastPlayer, 4096);
}

TEST(Instructions, ALoadbThatWouldChangeItsValueIsWidened) {
    Rehearsal rehearsal("track t 1\n loadb v1, 200\n loadb v2, 1024\n end\n");
    const PlayerId player = rehearsal.start("t");
    rehearsal.play(0);
    EXPECT_EQ(std::pair(rehearsal.value(player, "v1"), rehearsal.value(player, "v2")), std::pair(200, 1024));
}

TEST(Instructions, RandLeavesOutItsUpperBound) {
    Rehearsal rehearsal(
        "track t 1\n load v1, 3\n load v2, 6\n load v4, 1\n set_loop\n rand v3, v1, v2\n wait v4\n loop\n");
    const PlayerId player = rehearsal.start("t");
    std::set<int> seen;
    for (int i = 0; i < 60; ++i) {
        rehearsal.play(1);
        seen.insert(rehearsal.value(player, "v3"));
    }
    EXPECT_THAT(seen, testing::ElementsAre(3, 4, 5));
}

TEST(ShuffleBag, KeepsRecentPicksOutOfTheDraw) {
    Random random(1);
    ShuffleBag bag({1, 2, 3, 4, 5}, 2);
    std::vector<Id> picks;
    for (int i = 0; i < 200; ++i) picks.push_back(bag.pick(random).value());
    for (std::size_t i = 2; i < picks.size(); ++i)
        ASSERT_TRUE(picks[i] != picks[i - 1] && picks[i] != picks[i - 2]);
    EXPECT_EQ(std::set(picks.begin(), picks.end()).size(), 5U);
    ShuffleBag single({7}, 1);
    EXPECT_EQ(single.pick(random), 7U);
    EXPECT_EQ(single.pick(random), 7U);
}

}  // namespace
}  // namespace trackside
