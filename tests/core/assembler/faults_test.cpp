#include "tests/core/assembler/assembling.h"
#include "tests/support/places.h"

namespace trackside::assembler {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

std::vector<std::string> faultsOf(const std::string& text) {
    return test::messagesOf(test::assembleText(text).diagnostics);
}

TEST(AssemblerFaults, AreAllReportedInOrderWithSuggestions) {
    EXPECT_THAT(faultsOf("footstep: call footstp\n lodb v1 1\n inc pich\n loadb v1 duckpri_hihg"),
                ElementsAre("a.hasm:1:16: error: unknown label 'footstp'; did you mean 'footstep'?",
                            "a.hasm:2:2: error: unknown instruction 'lodb'; did you mean 'loadb'?",
                            "a.hasm:3:6: error: unknown register 'pich'; did you mean 'pitch'?",
                            "a.hasm:4:11: error: unknown name 'duckpri_hihg'; did you mean 'duckpri_high'?"));
}

TEST(AssemblerFaults, EachHasOneMessageThatNamesItsCause) {
    const std::pair<const char*, const char*> cases[] = {
        {"dialect sims1\n push v1", "2:2: error: the dialect sims1 (The Sims) has no instruction 'push'"},
        {"dialect sims1\n inc semitone", "2:6: error: unknown register"},
        {" wait 100", "1:7: error: expected a register, but found '100'"},
        {"n equ 5\n wait n", "2:7: error: expected a register, but 'n' is a constant"},
        {"tempo equ 120\n wait tempo", "2:7: warning: here 'tempo' is the register"},
        {" add v1", "1:2: error: an operand is missing: add takes a register and a register"},
        {" inc v1, v2", "1:10: error: 'v2' is one operand too many"},
        {" loadb v1, 1,5", "decimal comma"},
        {" loadb v1, 1.5", "1:12: error: '1.5' is not a whole number"},
        {" loadb v1, n\nn equ 300", "1:12: error: 300 does not fit in a byte"},
        {" loadb v1, 200",
         "1:12: warning: loadb cannot give 200 in this dialect, so it is assembled as loadl"},
        {" loadb v1, n\nn equ 200", "1:12: warning: in this dialect loadb loads 200 as -56"},
        {" loadl v1, -1", "1:12: warning: loadl of -1 is a track error"},
        {" loadl v1, 1 << 32", "does not fit in 32 bits"},
        {" loadl v1, 99999999999999999999", "is too large"},
        {" loadl v1, 1 / (n - 2)\nn equ 2", "1:14: error: division by zero"},
        {" loadl v1, (1", "expected ')'"},
        {" byte \"abc", "never closed"},
        {"a: nop\nA: nop", "2:1: error: 'A' is already defined, at a.hasm:1"},
        {"a equ b\nb equ a", "defined in terms of itself"},
        {"track a 1\ntrack b 1", "2:9: error: track ID 1 already belongs to 'a'"},
        {"track a 0", "cannot be an ID"},
        {"track 5", "expected 'track NAME [ID]'"},
        {"loop\n jump loop", "needs its colon"},
        {"nop\nretrun", "2:1: warning: 'retrun' is no whole instruction"},
        {"version 2\nanything at all", "this source is of version 2"},
        {"dialect sim1", "did you mean 'sims1'?"},
        {"dialect tso\ndialect sc4", "2:9: error: this is being assembled as tso"},
        {"include nothing.hasm", "1:9: error: cannot include 'nothing.hasm'"},
        {"include a.hasm", "circular include"},
        {"binary [\n nop", "1:8: error: this '[' is never closed"},
        {"header 1 2 3", "do not make a HIT file"},
        {"dialect tso\ntrack a 1\n loadl v1 0x50544E45", "3:2: error: the bytes here spell 'ENTP'"},
        {"dialect tso\ntrack a 0x544E4545\n end", "spells 'EENT'"},
        {"dialect sims1\na: labelid 5\nb: labelid 5", "label ID 5 already belongs to 'a'"},
    };
    for (const auto& [text, message] : cases)
        EXPECT_THAT(faultsOf(text), ElementsAre(HasSubstr(message))) << text;
}

TEST(AssemblerFaults, ABranchOnArithmeticThatSetsNoFlagsEarnsAWarning) {
    EXPECT_THAT(faultsOf(" test v1\na: dec v4\n ifgt a"),
                ElementsAre(HasSubstr("3:2: warning: dec does not set the flags that ifgt reads")));
    for (const char* sound : {"a: dec v4\n test v4\n ifgt a", "a: cmp v1, v2\n inc v1\n iflt a",
                              "a: call a\n dec v4\n ifgt a", "dialect sims1\na: dec v4\n ifgt a"})
        EXPECT_THAT(faultsOf(sound), ElementsAre()) << sound;
}

TEST(AssemblerFaults, OfferAFixThatMayLieElsewhereOnTheLine) {
    const Diagnostics faults = test::assembleText("  loadb vol, 1024").diagnostics;
    ASSERT_TRUE(faults.at(0).fix);
    EXPECT_EQ(faults[0].fix->column, 3);
    EXPECT_EQ(faults[0].fix->length, 5);
    EXPECT_EQ(faults[0].fix->replacement, "loadl");
}

TEST(AssemblerFaults, LimitsAreNamed) {
    EXPECT_THAT(faultsOf(" byte " + std::string(5000, '(')), ElementsAre(HasSubstr("limit of 64")));
    std::string chain;
    std::string flood;
    for (int i = 0; i < 1000; ++i) {
        chain += "c" + std::to_string(i) + " equ c" + std::to_string(i + 1) + "\n";
        flood += " ?\n";
    }
    EXPECT_THAT(faultsOf(chain), ElementsAre(HasSubstr("limit of 64")));
    EXPECT_THAT(faultsOf(flood).back(), HasSubstr("more than 500 errors"));

    const test::TempFolder folder;
    for (int i = 0; i < 40; ++i) folder.write(std::to_string(i), "include " + std::to_string(i + 1));
    EXPECT_THAT(test::messagesOf(assemble(folder.path("0"), {}).diagnostics),
                ElementsAre(HasSubstr("limit of 32")));
}

}  // namespace
}  // namespace trackside::assembler
