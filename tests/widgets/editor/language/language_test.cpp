#include "widgets/editor/language/language.h"

#include <gmock/gmock.h>

#include "tests/support/places.h"
#include "widgets/editor/language/completion.h"
#include "widgets/editor/language/navigation.h"
#include "widgets/editor/language/symbol_cache.h"

namespace trackside::editor {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

constexpr std::string_view kBankText = R"(include "common.hasm"
list [Instruments] 1=Bell,bell
count equ v3
track Main 1
    load count, STEPS
again:
    call strike
    jump again
)";

constexpr std::string_view kTuneText = R"(instrument LEAD SINE adsr:2
instrument BOTH ((0.5, LEAD), (0.5, LEAD))
adsr 2 [LIN 8] [EXP 90] [55] [LIN 60]
NUM_VOICES 1
LABEL top
TAB | A4 100 LEAD adsr:2 |
GOTO top
)";

class LanguageTest : public testing::Test {
protected:
    /// The cursor goes to the end of the text.
    void open(const std::string& name, std::string_view text) {
        folder.write("common.hasm", "STEPS equ 16\nstrike:\n    return\n");
        document = *documents.open(folder.write(name, text));
        document->setCursor(document->buffer().end());
        language = &languageOf(document->path(), hit::Dialect::Design);
    }

    const SymbolTable& symbols() { return cache.current(documents, *document, *language); }

    /// The middle of the last occurrence.
    Position at(std::string_view part) const {
        const std::string_view text = document->text();
        return endOfText({}, text.substr(0, text.rfind(part) + part.size() / 2));
    }

    std::vector<std::string> suggestionsAfter(const std::string& typed) {
        const Position end = document->buffer().end();
        document->replace({end, end}, typed);
        std::vector<std::string> words;
        for (const Term& term : complete(*document, *language, symbols()).terms) words.push_back(term.text);
        document->undo();
        return words;
    }

    std::string helpOn(std::string_view part) {
        const std::optional<Term> help = helpAt(*document, at(part), *language, symbols());
        return help ? help->text + " / " + help->usage + " / " + help->summary : "";
    }

    std::vector<std::string> outline() {
        std::vector<std::string> names;
        for (const Symbol* symbol : symbols().outlineOf(document->path())) names.push_back(symbol->name);
        return names;
    }

    std::vector<Style> stylesOf(std::string_view line) const {
        std::vector<Style> styles;
        for (const Token& token : language->tokenize(line)) styles.push_back(token.style);
        return styles;
    }

    test::TempFolder folder;
    DocumentSet documents;
    Document* document = nullptr;
    const Language* language = nullptr;
    SymbolCache cache;
};

TEST_F(LanguageTest, AssemblyCompletesWhatEachOperandTakes) {
    open("bank.hasm", kBankText);
    EXPECT_THAT(suggestionsAfter("    wait_"), ElementsAre("wait_samp", "wait_us"));
    EXPECT_THAT(suggestionsAfter("    call str"), ElementsAre("strike"));
    EXPECT_THAT(suggestionsAfter("    set v1, cou"), Contains("count"));
    EXPECT_THAT(suggestionsAfter("    loadl patch, #Be"), Contains("Bell"));
    EXPECT_THAT(suggestionsAfter("    wait ST"), Not(Contains("STEPS")));
    EXPECT_THAT(suggestionsAfter("    end ; wai"), IsEmpty());
}

TEST_F(LanguageTest, AssemblyFindsDefinitionsInIncludesAndInUnsavedText) {
    open("bank.hasm", kBankText);
    const Symbol* strike = symbolAt(*document, at("strike"), *language, symbols());
    ASSERT_NE(strike, nullptr);
    EXPECT_EQ(strike->definedAt, (Place{folder.path("common.hasm"), 2, 1, 6}));
    EXPECT_EQ(fileNamedAt(*document, at("common.hasm"), *language), folder.path("common.hasm"));

    document->replace({}, "\n");
    const Symbol* again = symbolAt(*document, at("again"), *language, symbols());
    ASSERT_NE(again, nullptr);
    EXPECT_EQ(again->definedAt.line, 7);
    ASSERT_EQ(again->references.size(), 1U);
    EXPECT_EQ(again->references[0].line, 9);
    EXPECT_THAT(outline(), ElementsAre("Bell", "count", "Main", "again"));
}

TEST_F(LanguageTest, ATrackThatTheIniFileListsIsInTheOutlineOfBoth) {
    const std::string ini = "[Tracks]\n1=Main\n";
    folder.write("set.ini", ini);
    open("set.hasm", "track Main\n    load v1, Main\n    end\n");
    EXPECT_THAT(outline(), ElementsAre("Main"));
    EXPECT_EQ(symbolAt(*document, at("Main"), *language, symbols())->references.size(), 2U);
    open("set.ini", ini);
    EXPECT_THAT(outline(), ElementsAre("[Tracks]", "Main"));
    EXPECT_EQ(symbolAt(*document, at("Main"), *language, symbols())->references.size(), 2U);
}

TEST_F(LanguageTest, AssemblyExplainsWords) {
    open("bank.hasm", kBankText);
    EXPECT_THAT(helpOn("call"), HasSubstr("a: label / Call the subroutine"));
    EXPECT_THAT(helpOn("STEPS"), HasSubstr("constant / 16 (0x10)"));
    EXPECT_THAT(helpOn("count"), HasSubstr("Another name for v3"));
    EXPECT_THAT(registersOn("    add count, vol ; v1", *language, symbols()), ElementsAre("count", "vol"));
    EXPECT_TRUE(language->opensBlock("again: ; loop"));
    EXPECT_FALSE(language->opensBlock("again: nop"));
}

TEST_F(LanguageTest, ATuneCompletesByPlaceInTheLine) {
    open("tune.ct", kTuneText);
    EXPECT_THAT(suggestionsAfter("goto_"), ElementsAre("GOTO_TIMES"));
    EXPECT_THAT(suggestionsAfter("TAB | - | C4 100 "), ElementsAre("LEAD", "BOTH"));
    EXPECT_THAT(suggestionsAfter("TAB | B"), IsEmpty());
    EXPECT_THAT(suggestionsAfter("TAB | C4 100 LEAD adsr:"), ElementsAre("2"));
    EXPECT_THAT(suggestionsAfter("instrument X &TRU"), ElementsAre("TRUMPET"));
    EXPECT_THAT(suggestionsAfter("instrument X SINE afx:V"), ElementsAre("VIBRATO_0"));
    EXPECT_THAT(suggestionsAfter("GOTO t"), ElementsAre("top"));
}

TEST_F(LanguageTest, ATuneKnowsItsInstrumentsEnvelopesAndLabels) {
    open("tune.ct", kTuneText);
    EXPECT_EQ(symbolAt(*document, at("LEAD"), *language, symbols())->references.size(), 3U);
    EXPECT_EQ(symbolAt(*document, at("top"), *language, symbols())->definedAt.line, 5);
    EXPECT_EQ(symbolAt(*document, at(":2"), *language, symbols())->definedAt.line, 3);
    EXPECT_THAT(helpOn("A4"), HasSubstr("440.00 Hz"));
    EXPECT_THAT(helpOn("SINE"), HasSubstr("waveform"));
    EXPECT_THAT(helpOn("GOTO"), HasSubstr("GOTO / "));
    EXPECT_THAT(outline(), ElementsAre("LEAD", "BOTH", "2", "top"));
}

TEST_F(LanguageTest, AnIniFileIsColouredAndLinkedToItsSource) {
    folder.write("set.hasm", "track Main 1\n    load patch, Boom\n    end\n");
    open("set.ini", "[Patches]\n0x01=Boom,0,fx\\boom.wav ; loud\n[HitLists]\n2=All,Boom\n");
    using enum Style;
    EXPECT_THAT(stylesOf("1=A,\"a;b\" ; c"),
                ElementsAre(Number, Punctuation, Definition, Punctuation, String, Comment));
    EXPECT_THAT(stylesOf("wave = saw"), ElementsAre(Register, Punctuation, Name));
    const Symbol* boom = symbolAt(*document, at("Boom"), *language, symbols());
    ASSERT_NE(boom, nullptr);
    EXPECT_EQ(boom->definedAt.line, 2);
    EXPECT_EQ(boom->references.size(), 2U);
    EXPECT_THAT(outline(), ElementsAre("[Patches]", "Boom", "[HitLists]", "All"));
    EXPECT_THAT(suggestionsAfter("[Tr"), Contains("Tracks"));
    EXPECT_THAT(helpOn("Patches"), HasSubstr("ID=name"));
}

}  // namespace
}  // namespace trackside::editor
