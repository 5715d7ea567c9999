#include <gmock/gmock.h>

#include "core/base/random.h"
#include "core/tune/editing/edits.h"
#include "tests/core/tune/tunes.h"

namespace trackside::test {
namespace {

using namespace tune;

/// Rows begin on line 3.
const std::string kEditedHeader = "instrument S SINE\nNUM_VOICES 3\n";

/// The rows after an edit that leaves the header alone.
template <typename Edit>
std::string rowsAfter(const std::string& rows, Edit edit) {
    const std::string edited = applyEdits(kEditedHeader + rows, edit(scoreOf(kEditedHeader + rows)));
    EXPECT_THAT(edited, testing::StartsWith(kEditedHeader));
    return edited.substr(kEditedHeader.size());
}

std::string withNote(const std::string& rows, int voice, const NoteEntry& entry) {
    return rowsAfter(rows, [&](const Score& score) { return setNote(score, 3, voice, entry); });
}

TEST(TuneEditing, ChangingANoteKeepsAllElse) {
    EXPECT_EQ(withNote("TAB | -\t| Eb4  090 S vol:2 | - | ; é\n", 1, {70}),
              "TAB | -\t| Bb4  090 S vol:2 | - | ; é\n");
    EXPECT_EQ(withNote("TAB | E#4 90 S |\n", 0, {{}, 200, "Q"}), "TAB | E#4 200 Q |\n");
    EXPECT_THAT(setNote(scoreOf(kEditedHeader + "TAB | E#4 90 S |\n"), 3, 0, {65}), testing::IsEmpty());
}

TEST(TuneEditing, ANewNoteGivesItsRowACellForEachVoice) {
    EXPECT_EQ(withNote("TAB -\n", 1, {61}), "TAB | - | C#4 100 S | - |\n");
    EXPECT_EQ(withNote("TAB | - \n", 1, {60}), "TAB | - | C4 100 S | - | \n");
    EXPECT_EQ(withNote("TAB |", 0, {60}), "TAB | C4 100 S | - | - |");
    EXPECT_EQ(withNote("TAB | | - |\n", 0, {60}), "TAB | C4 100 S | - |\n");
    EXPECT_EQ(withNote("TAB - ; beat\n", 0, {60}), "TAB | C4 100 S | - | - | ; beat\n");
    EXPECT_EQ(withNote("TAB - beat\n", 0, {60}), "TAB | C4 100 S | - | - | ; beat\n");
}

TEST(TuneEditing, ANewNoteTakesAfterItsVoice) {
    EXPECT_EQ(withNote("TAB -\nTAB | Bb2 350 S |\n", 0, {61}),
              "TAB | Db4 350 S | - | - |\nTAB | Bb2 350 S |\n");
}

TEST(TuneEditing, PaddedCellsKeepTheirColumns) {
    EXPECT_EQ(withNote("TAB | -         | - |\n", 0, {60}), "TAB | C4 100 S  | - |\n");
    EXPECT_EQ(rowsAfter("TAB | C4 90 S   | D4 90 S |\n",
                        [](const Score& s) {
                            return clearCells(s, {3, 3, 0, 2});
                        }),
              "TAB | -         | - |\n");
}

TEST(TuneEditing, NewCellsTakeTheColumnsOfTheRowsAbove) {
    const std::string above = "TAB | C#4 100 S | -        | -  |\n";
    const std::string typed = "TAB | -         | C4 100 S | -  |\n";
    EXPECT_EQ(rowsAfter(above + "TAB -\n", [](const Score& s) { return setNote(s, 4, 1, {60}); }),
              above + typed);
    EXPECT_EQ(rowsAfter(above, [](const Score& s) { return pasteCells(s, 4, 1, "C4 100 S"); }),
              above + typed);
}

TEST(TuneEditing, AddsTheVoicesAndTheInstrumentThatANoteNeeds) {
    const std::string narrow = "instrument S SINE\nNUM_VOICES 1\nTAB -\nTAB | - | ; so\n";
    EXPECT_EQ(applyEdits(narrow, setNote(scoreOf(narrow), 3, 1, {60})),
              "instrument S SINE\nNUM_VOICES 2\nTAB | - | C4 100 S |\nTAB | - | - | ; so\n");
    const std::string bare = applyEdits("", insertRows(scoreOf(""), 1, 1));
    EXPECT_EQ(applyEdits(bare, setNote(scoreOf(bare), 2, 0, {60})),
              "instrument LEAD TRIANGLE gain:0.5\nNUM_VOICES 1\nTAB | C4 100 LEAD |\n");
}

TEST(TuneEditing, TransposesTheBlockInItsOwnSpelling) {
    const std::string rows = "TAB | E#4 9 S | Bb3 9 S | C4 9 S |\nLABEL a\nTAB | F#4 9 S | F# 9 S |\n";
    const auto by = [&](int semitones) {
        return rowsAfter(rows, [&](const Score& s) { return *transpose(s, {3, 5, 0, 1}, semitones); });
    };
    EXPECT_EQ(by(12), "TAB | E#5 9 S | Bb4 9 S | C4 9 S |\nLABEL a\nTAB | F#5 9 S | F# 9 S |\n");
    EXPECT_EQ(by(-2), "TAB | D#4 9 S | Ab3 9 S | C4 9 S |\nLABEL a\nTAB | E4 9 S | F# 9 S |\n");
    EXPECT_EQ(transpose(scoreOf(kEditedHeader + rows), {3, 5, 0, 1}, 66).error().place.line, 5);
}

TEST(TuneEditing, InsertsRowsWhereTheyCount) {
    EXPECT_EQ(rowsAfter("  TAB | - |", [](const Score& s) { return insertRows(s, 4, 2); }),
              "  TAB | - |\n  TAB -\n  TAB -");
    EXPECT_EQ(rowsAfter("END\n; so\n", [](const Score& s) { return insertRows(s, 9, 1); }),
              "TAB -\nEND\n; so\n");
    EXPECT_EQ(rowsAfter("", [](const Score& s) { return insertRows(s, 1, 1); }), "TAB -\n");
}

TEST(TuneEditing, DeletingRowsKeepsCommentsAndOtherLines) {
    EXPECT_EQ(rowsAfter("TAB -\nTAB - ; verse\nGAIN 2\nTAB -\nTAB |",
                        [](const Score& s) { return deleteRows(s, 3, 7); }),
              "; verse\nGAIN 2\n");
}

TEST(TuneEditing, PastesWhatWasCopiedOverRowsAndBeyondThem) {
    const std::string rows = "TAB | C4 9 S gain:2 |\nTAB -\nTAB | D4 9 S | E4 9 S |\nGOTO a\n";
    const std::string copied = copyCells(scoreOf(kEditedHeader + rows), {3, 5, 0, 0});
    EXPECT_EQ(copied, "TAB | C4 9 S gain:2 |\nTAB | - |\nTAB | D4 9 S |\n");
    EXPECT_EQ(rowsAfter(rows, [&](const Score& s) { return pasteCells(s, 4, 1, copied); }),
              "TAB | C4 9 S gain:2 |\nTAB | - | C4 9 S gain:2 | - |\nTAB | D4 9 S | - |\nTAB | - | D4 9 S | "
              "- |\nGOTO a\n");
    EXPECT_EQ(rowsAfter("TAB -\n", [](const Score& s) { return pasteCells(s, 3, 0, "Dear all,\nG4 9 S"); }),
              "TAB | G4 9 S | - | - |\n");
}

TEST(TuneEditing, NoSequenceOfEditsEarnsADiagnostic) {
    Random random(3);
    std::string text = kEditedHeader + "TAB -\nTAB | C4 9 S | - | - | ; so\nTAB - ; rest\nTAB | -   | G3 9 S";
    for (int round = 0; round < 400; ++round) {
        const Score score = scoreOf(text);
        const int line = 3 + static_cast<int>(random.below(score.lines.size() - 2));
        const int voice = static_cast<int>(random.below(5));
        const CellBlock block{line, line + 2, voice, voice + 1};
        const std::array<TextEdits, 6> choices{
            setNote(score, line, voice, {40 + random.below(40)}),
            clearCells(score, block),
            insertRows(score, line, 1),
            score.slots.size() > 4 ? deleteRows(score, line, line + 1) : TextEdits{},
            *transpose(score, block, 1),
            pasteCells(score, line + 1, voice / 2, copyCells(score, block))};
        text = applyEdits(text, choices[random.below(choices.size())]);
        const Diagnostics found = compileTune("t.ct", text).diagnostics;
        ASSERT_TRUE(found.empty()) << text << toString(found[0]);
    }
}

template <typename Change>
std::string withAdsrChanged(const std::string& text, Change change) {
    const Score score = scoreOf(text);
    Adsr adsr = score.adsrs.at(0).adsr;
    change(adsr);
    return applyEdits(text, setAdsr(score, 0, adsr));
}

TEST(TuneEditing, ChangesOnlyTheWordsOfAnEnvelopeThatDiffer) {
    const std::string line = "adsr 0  [LIN 15.0 0 50] [ EXP 10 ]  [50] [LOG 100] ; soft\n";
    EXPECT_EQ(withAdsrChanged(line, [](Adsr&) {}), line);
    EXPECT_EQ(withAdsrChanged(line,
                              [](Adsr& a) {
                                  a.release = {Curve::Exp, 120.25};
                              }),
              "adsr 0  [LIN 15.0 0 50] [ EXP 10 ]  [50] [EXP 120.25] ; soft\n");
    EXPECT_EQ(withAdsrChanged(line, [](Adsr& a) { a.decay.end = 30; }),
              "adsr 0  [LIN 15.0 0 50] [ EXP 10 50 30 ]  [50] [LOG 100] ; soft\n");
    EXPECT_EQ(withAdsrChanged(line,
                              [](Adsr& a) {
                                  a.attack = {Curve::Lin, 15};
                              }),
              "adsr 0  [LIN 15.0] [ EXP 10 ]  [50] [LOG 100] ; soft\n");
}

TEST(TuneEditing, WritesOutAPresetABareSustainOrABrokenEnvelope) {
    const auto limit = [](Adsr& adsr) { adsr.sustainLimitMs = 5; };
    EXPECT_EQ(withAdsrChanged("adsr 0 &HIHAT ; x", [](Adsr&) {}), "adsr 0 &HIHAT ; x");
    EXPECT_EQ(withAdsrChanged("adsr 0 &HIHAT ; x", limit), "adsr 0 [LOG 1] [EXP 20] [20 5] [LOG 10] ; x");
    EXPECT_EQ(withAdsrChanged("adsr 0 [LIN 1] [LIN 2] 3 [LIN 4]", limit),
              "adsr 0 [LIN 1] [LIN 2] [3 5] [LIN 4]");
    EXPECT_EQ(withAdsrChanged("adsr 0 [LIN ; x", limit), "adsr 0 [LIN 0] [LIN 0] [80 5] [LIN 0] ; x");
}

TEST(TuneEditing, GivesAnInstrumentAnEnvelopeUnderAnUnusedNumber) {
    const std::string text = "instrument S SINE ; x\nTAB | C4 9 S adsr:3";
    EXPECT_EQ(applyEdits(text, addAdsr(scoreOf(text), 0, *adsrPreset("HIHAT"))),
              "instrument S SINE adsr:4 ; x\nadsr 4 [LOG 1] [EXP 20] [20] [LOG 10]\nTAB | C4 9 S adsr:3");
}

}  // namespace
}  // namespace trackside::test
