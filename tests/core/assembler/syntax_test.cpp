#include "core/assembler/tokens.h"
#include "tests/core/assembler/assembling.h"
#include "tests/support/places.h"

namespace trackside::assembler {
namespace {

using hit::Dialect;
using test::assembleText;
using test::codeOf;
using testing::ElementsAre;

TEST(AssemblerSyntax, WritesTheDesignContainer) {
    EXPECT_EQ(assembleText("nop\ntrack boom 0x102\n end").file,
              (Bytes{'.', 'H', 'I', 'T', 1, 0, 0, 0, 12, 0, 0, 0, 'T', 'R',  'A',
                     'X', 1,   0,   0,   0, 2, 1, 0, 0,  1, 0, 0, 0,   0x0F, 0x0C}));
}

TEST(AssemblerSyntax, TakesEveryWayOfWritingOneRoutine) {
    const Bytes expected = {0x04, 0xC5, 31, 0x0D, 0, 0, 0, 0};
    for (const char* text : {
             "BINARY\n[\nagain\n\t\tloadb v1 #31\n\t\tjump #again\n]",
             "BINARY\n[\nloop\n\t\tloadb v1 #31\n\t\tjump #loop\n]",
             "again: binary [ loadb v1 31 jump again ]",
             "again:\n  LOADB V1, 0x1F ; comment\n  Jump AGAIN # comment",
             "again: moveb v1,#$1F // comment\njump again",
             "again loadb v1 1Fh\n jump 0",
             "n equ 0b11111\nagain: load v1, n\n jump $ - 3",
             "EQU n 30\nm = n + 1\nloop: loadb target.v1, m\n jump loop",
             "again: loadb counter, later * (2 << 1) - 1\n jump again\nlater: equ 8\ncounter equ r5",
             "call_mask equ 55\n4 197 31 13 #0",
             ".byte 4, 0xC5 31 13\nlong 0",
         }) {
        EXPECT_EQ(codeOf(text), expected) << text;
    }
}

TEST(AssemblerSyntax, ScopesRegistersInTheDesignDialect) {
    EXPECT_THAT(codeOf("set vol, own.vol\nset g3, main_vol\nset r40 OWN.r63"),
                ElementsAre(6, 0xD4, 0x94, 6, 3, 0x7C, 6, 0xE8, 0xBF));
}

TEST(AssemblerSyntax, ARegisterAsAValueIsItsNumber) {
    EXPECT_THAT(codeOf("loadb v1 200", Dialect::Sims1), ElementsAre(4, 5, 200));
    EXPECT_THAT(codeOf("loadb fade_var #vol"), ElementsAre(4, 0xE8, 20));
    EXPECT_THAT(codeOf("loadb fade_var #vol", Dialect::Sims1), ElementsAre(4, 0x29, 18));
    EXPECT_THAT(codeOf("push_mask 1 << v1 | 1 << v2"), ElementsAre(0x35, 0x60, 0, 0, 0));
}

TEST(AssemblerSyntax, NamesThatAreAlsoRegistersMeanWhatFitsThePlace) {
    EXPECT_THAT(codeOf("track pan 1\nloadb fade_var pan\nloadb pan pan"),
                ElementsAre(4, 0xE8, 22, 4, 0xD6, 1));
    EXPECT_THAT(codeOf("x equ v1\ninc x"), ElementsAre(0x2F, 0xC5));
}

TEST(AssemblerSyntax, ASignWithNoBlankAfterItStartsAnOperand) {
    EXPECT_THAT(codeOf("byte 5 -2, 5 - 2, 5-2 'A' \"b;\""), ElementsAre(5, 0xFE, 3, 3, 'A', 'b', ';'));
}

TEST(AssemblerSyntax, LoadChoosesTheShortFormOnlyWhereItIsExact) {
    EXPECT_THAT(codeOf("load v1 -5\nload v1 200"), ElementsAre(4, 0xC5, 0xFB, 5, 0xC5, 200, 0, 0, 0));
    EXPECT_THAT(codeOf("load v1 -1", Dialect::Tso), ElementsAre(5, 5, 0xFF, 0xFF, 0xFF, 0xFF));
}

TEST(AssemblerSyntax, ATrackIsAnAddressToABranchAndAnIdToALoad) {
    EXPECT_THAT(codeOf("nop\ntrack a 9\na: call a\nloadb v1 a"),
                ElementsAre(0x0F, 7, 1, 0, 0, 0, 4, 0xC5, 9));
}

TEST(AssemblerSyntax, ATrackWithoutAnIdTakesTheLowestFreeOne) {
    const Assembly assembly = assembleText("track a\nend\ntrack b 1\nend\ntrack c\nend");
    ASSERT_EQ(assembly.tracks.size(), 3U);
    EXPECT_EQ(assembly.tracks[0].id, 2U);
    EXPECT_EQ(assembly.tracks[2].id, 3U);
}

TEST(AssemblerSyntax, BranchesHoldWhatTheDialectWants) {
    const std::string text = "first: nop\nsecond: jump second";
    EXPECT_THAT(codeOf(text, Dialect::Sims1), ElementsAre(0x0F, 0x0D, 1, 1, 0, 0));
    EXPECT_THAT(codeOf(text, Dialect::Sc4), ElementsAre(0x0F, 0x0D, 17, 0, 0, 0));
}

TEST(AssemblerSyntax, NewLabelsAvoidTheIdsThatAreGiven) {
    const Assembly assembly =
        assembleText("dialect sims1\nbaseid_trackdata 10\na: nop\nb: labelid 10\nc: labelid 11\nd:");
    std::vector<std::uint32_t> ids;
    for (const NumberedLabel& label : assembly.numberedLabels) ids.push_back(label.id);
    EXPECT_THAT(ids, ElementsAre(12, 10, 11, 13));
}

TEST(AssemblerSyntax, TheCallersDialectWinsOverTheSources) {
    EXPECT_THAT(codeOf("dialect tso\ninc v1", Dialect::Sc4), ElementsAre(0x2F, 4));
}

TEST(AssemblerSyntax, IncludesEachFileOnceAndKnowsWhereCodeCameFrom) {
    const test::TempFolder folder;
    folder.write("Lib/Steps.hasm", "; steps\nstep: return\n");
    const std::string path = folder.write(
        "a.hasm",
        "INCLUDE defaultsyms.txt\ncall step\ninclude \"lib\\steps.hasm\"\ninclude Lib/Steps.hasm\nend");
    const Assembly assembly = assemble(path, {});
    EXPECT_THAT(test::messagesOf(assembly.diagnostics), ElementsAre());
    EXPECT_EQ(assembly.debug.placeOf(5), (Place{folder.path("Lib/Steps.hasm"), 2, 7}));
    EXPECT_EQ(assembly.debug.placeOf(6), (Place{path, 5, 1}));
    EXPECT_EQ(assembly.debug.routineAt(5)->name, "step");
}

TEST(AssemblerSyntax, TheHitdumpListingsBuildToTheirFiles) {
    REQUIRE_CORPUS();
    for (const std::string stem : {"ts1demo", "tsodemo"}) {
        const Assembly assembly = assemble(test::corpusPath("hit/synthetic/" + stem + ".hitdump.txt"), {});
        EXPECT_THAT(test::messagesOf(assembly.diagnostics), ElementsAre());
        EXPECT_EQ(asText(assembly.file),
                  test::contentsOf(test::corpusPath("hit/synthetic/" + stem + ".hit")));
    }
}

TEST(AssemblerSymbols, KnowTheirDefinitionsAndReferencesDespiteErrors) {
    const SymbolIndex symbols =
        assembleText("é: bogus\n call É2\né2: loadb v1, n + N\nn equ 4\n jump é2").symbols;
    ASSERT_EQ(symbols.size(), 3U);
    EXPECT_THAT(symbols[1].references, ElementsAre(Place{"a.hasm", 5, 7, 2}));
    EXPECT_EQ(symbols[2].definedAt, (Place{"a.hasm", 4, 1, 1}));
    EXPECT_EQ(symbols[2].value, 4);
    EXPECT_THAT(symbols[2].references, ElementsAre(Place{"a.hasm", 3, 15, 1}, Place{"a.hasm", 3, 19, 1}));
}

TEST(AssemblerTokens, AreClassifiedForAnEditor) {
    const auto kindsOf = [](std::string_view line) {
        std::vector<TokenKind> kinds;
        for (const Token& token : classifyLine(line, Dialect::Design)) kinds.push_back(token.kind);
        return kinds;
    };
    using K = TokenKind;
    EXPECT_THAT(kindsOf("a: loadb own.v1 n+1 ; x"),
                ElementsAre(K::Definition, K::Punctuation, K::Instruction, K::Register, K::Name,
                            K::Punctuation, K::Number, K::Comment));
    EXPECT_THAT(kindsOf("track pan 1"), ElementsAre(K::Directive, K::Definition, K::Number));
    EXPECT_THAT(kindsOf("n equ vol"), ElementsAre(K::Definition, K::Directive, K::Register));
    EXPECT_THAT(kindsOf("include a/b.hasm ; x"), ElementsAre(K::Directive, K::Text, K::Comment));
    EXPECT_THAT(kindsOf("["), ElementsAre(K::Punctuation));
}

}  // namespace
}  // namespace trackside::assembler
