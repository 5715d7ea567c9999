#include <fmt/core.h>
#include <gmock/gmock.h>

#include "core/base/random.h"
#include "core/base/strings.h"
#include "core/tune/editing/edits.h"
#include "tests/core/tune/tunes.h"

namespace trackside::test {
namespace {

using testing::HasSubstr;

constexpr const char* kSoundHeader = "instrument LEAD SINE\nadsr 0 &PIANO_0\nNUM_VOICES 2\n";

Diagnostics diagnosticsOf(const std::string& text) {
    return tune::compileTune("t.ct", text).diagnostics;
}

std::string listed(const Diagnostics& diagnostics) {
    std::string text;
    for (const Diagnostic& diagnostic : diagnostics) text += toString(diagnostic) + "\n";
    return text;
}

std::string withFix(const std::string& text, const Fix& fix) {
    return applyEdits(text, {{fix.line, fix.column, fix.line, fix.column + fix.length, fix.replacement}});
}

/// Lines from line 4 on, the one diagnostic that they earn, and the lines once it is fixed.
struct Mistake {
    const char* lines;
    const char* diagnostic;
    const char* fixed = nullptr;
};

// clang-format off
constexpr Mistake kMistakes[] = {
    // Notes and rows
    {"TAB | C4 90 LAED |", "4:13: warning: unknown instrument 'LAED', so the voice repeats its last sound; did you mean 'LEAD'?", "TAB | C4 90 LEAD |"},
    {"TAB | C4 90 LEA D |", "4:13: warning: unknown instrument 'LEA'", "TAB | C4 90 LEAD |"},
    {"TAB | C4 90 B |\ninstrument B SINE", "4:13: warning: unknown instrument 'B': it must be defined above"},
    {"TAB | A5 9 LEAD |\nTAB | F# 9 LEAD |", "5:7: warning: the pitch 'F#' has no octave", "TAB | A5 9 LEAD |\nTAB | F#5 9 LEAD |"},
    {"TAB | H4 90 LEAD |", "4:7: warning: 'H4' is no pitch"},
    {"TAB | bb4 90 LEAD |", "4:7: warning: fine here, but the 8Beat player plays the pitch 'bb4' only", "TAB | Bb4 90 LEAD |"},
    {"TAB | C4 LEAD | - |", "4:7: error: malformed cell 'C4 LEAD'", "TAB | C4 100 LEAD | - |"},
    {"TAB | A3 70 LEAD |\nTAB | C4 |", "5:7: error: malformed cell 'C4'", "TAB | A3 70 LEAD |\nTAB | C4 70 LEAD |"},
    {"TAB | C4 50 |", "4:7: error: malformed cell 'C4 50'", "TAB | C4 50 LEAD |"},
    {"TAB | x |", "4:7: error: malformed cell 'x'"},
    {"TAB | C4 90ms LEAD |", "4:10: error: the cell's duration in ms must be a number", "TAB | C4 90 LEAD |"},
    {"TAB | C4 90.5 LEAD |", "4:10: warning: the cell's duration in ms must be written as a whole number", "TAB | C4 90 LEAD |"},
    {"TAB | - | - | C4 90 LEAD |", "4:15: warning: surplus cell"},
    {"TAB | C4 9 LEAD E4 9 LEAD |", "4:17: warning: a second note", "TAB | C4 9 LEAD | E4 9 LEAD |"},
    {"TAB | - E4 9 LEAD |", "4:9: warning: 'E4 9 LEAD' is skipped", "TAB | - | E4 9 LEAD |"},
    {"TAB | | - |", "4:6: warning: an empty cell", "TAB | - | - |"},
    {"TAB |", "4:1: warning: a row without cells", "TAB -"},
    {"TAB - | C4 90 LEAD |", "4:5: warning: 'TAB -' rests in all voices", "TAB | - | C4 90 LEAD |"},
    {"TAB C4 90 LEAD |", "4:5: warning: fine here, but the 8Beat player needs a '|' before", "TAB | C4 90 LEAD |"},
    {"TAB|C4  90 LEAD|-|", "4:4: warning: fine here, but the 8Beat player needs a space on both sides", "TAB | C4  90 LEAD | - |"},
    {"TAB | - | ", "4:10: warning: fine here, but the 8Beat player usually crashes on a space", "TAB | - |"},
    {"TAB | - | ; one", "4:11: warning: fine here, but the 8Beat player usually crashes on a comment", "TAB | - | - | ; one"},
    {"TAB - ; é - b", "4:11: warning: fine here, but the 8Beat player obeys '-'"},
    {"TAB | C4 9 LEAD;x", "4:16: warning: fine here, but the 8Beat player takes this comment for a part of 'LEAD'", "TAB | C4 9 LEAD ;x"},
    {"TAB | C4 9 LEAD gain:2 | C4 9 LEAD |", "4:7: warning: fine here, but the 8Beat player drops the notes"},
    {"TAB | C4 9 LEAD adsr:7 |", "4:17: warning: adsr 7 is not defined", "TAB | C4 9 LEAD |"},
    {"TAB | C4 9 LEAD flt:0 |", "4:17: warning: filter 0 is not defined", "TAB | C4 9 LEAD |"},
    {"TAB | C4 9 LEAD gian:2 |", "4:17: warning: unknown key 'gian'", "TAB | C4 9 LEAD gain:2 |"},
    {"TAB | C4 9 LEAD gain=2 |", "4:17: warning: 'gain=2' is skipped", "TAB | C4 9 LEAD gain:2 |"},
    {"TAB | C4 9 LEAD gain:0,5 |", "4:22: error: '0,5' has a decimal comma", "TAB | C4 9 LEAD gain:0.5 |"},
    {"TAB | C4 9 LEAD vol:0.5 |", "4:17: warning: fine here, but the 8Beat player now skips 'vol:'", "TAB | C4 9 LEAD gain:0.5 |"},
    {"TAB | C4 9 LEAD params:0 |", "4:17: warning: 'params:' belongs to an instrument"},
    // Keywords
    {"TIME_STEP_SM 50", "4:1: warning: 'TIME_STEP_SM' is no keyword", "TIME_STEP_MS 50"},
    {"TEMPO 120", "4:1: warning: this line is skipped; with four rows to a beat", "TIME_STEP_MS 125"},
    {"instrumnet B SINE", "4:1: warning: 'instrumnet' is no keyword", "instrument B SINE"},
    {"tab | - |", "4:1: warning: fine here, but the 8Beat player knows 'tab' only as 'TAB'", "TAB | - |"},
    {"fine", "4:1: warning: 'fine' is no keyword", "FINE"},
    {"Filter it all out", "4:1: warning: 'Filter' is no keyword", "; Filter it all out"},
    {"| - | - |", "4:1: warning: this line is skipped", "TAB | - | - |"},
    {"LABEL a chorus", "4:9: warning: 'chorus' is skipped", "LABEL a ; chorus"},
    {"TIME_STEP_MS", "4:13: error: the step in ms is missing"},
    {"TAB -\nVOLUME 0.5", "5:1: warning: fine here, but the 8Beat player now skips VOLUME", "TAB -\nGAIN 0.5"},
    {"GAIN 0.5", "4:1: warning: fine here, but the 8Beat player ignores a gain above the first row"},
    {"TAB -\nNUM_VOICES 3", "5:1: warning: NUM_VOICES is skipped"},
    {"PRINT on", "4:7: warning: fine here, but the 8Beat player knows 'on' only as 'ON'", "PRINT ON"},
    // Order of play
    {"LABEL verse\nTAB -\nGOTO vrese", "6:6: warning: missing label 'vrese'", "LABEL verse\nTAB -\nGOTO verse"},
    {"LABEL a\nSEGNO", "5:1: warning: this erases 'LABEL a' on line 4"},
    {"LABEL a\nTAB -\nLABEL a", "6:1: warning: 'a' is already on line 4"},
    {"CODA\nTAB -\nCODA", "6:1: warning: a tune has only one CODA"},
    {"TO_CODA", "4:1: warning: missing CODA"},
    {"TAB -\nDA_CAPO_AL_FINE", "5:1: warning: there is no FINE"},
    {"TAB -\nDA_CAPO_AL_CODA", "5:1: warning: there is no TO_CODA"},
    {"ENDING 0\nTAB -", "4:1: warning: no GOTO_TIMES repeats this ENDING"},
    {"LABEL a\nTAB -\nENDING 0\nTAB -\nGOTO_TIMES a 1\nGOTO_TIMES a 1", "8:1: warning: the ENDING on line 6 follows the later repeat on line 9"},
    {"TAB -\nLABEL a\nGOTO a", "6:1: error: no time passes in this loop"},
    {"TIME_STEP_MS 0\nLABEL a\nTAB -\nGOTO a", "7:1: error: no time passes in this loop"},
    {"LABEL a\nGOTO_TIMES a 999999", "5:1: error: no time passes in this loop"},
    {"LABEL a\nTAB -\nGOTO a\nTAB -\nTAB -", "7:1: warning: 2 rows from here on will never play"},
    {"TAB -\nSTART\nTAB -", "4:1: warning: 1 row from here on will never play"},
    {"TAB -\nEND\nTAB -", "5:1: warning: 1 row below this END"},
    // Definitions
    {"instrument A ((1, B))\ninstrument B ring_mod_A:A ring_mod_B:LEAD", "5:25: error: circular instrument"},
    {"instrument A conv_A:LEAD conv_B:LEDA", "4:33: error: unknown instrument 'LEDA'", "instrument A conv_A:LEAD conv_B:LEAD"},
    {"instrument A conv_A:LEAD", "4:12: error: 'A' needs both its parts"},
    {"instrument A ((1, LEAD) (2 LEAD))", "4:28: error: malformed list"},
    {"instrument A ((0,5, LEAD))", "4:19: error: one comma too many in this pair; a decimal comma"},
    {"instrument A SQAURE", "4:14: warning: unknown waveform 'SQAURE'", "instrument A SQUARE"},
    {"instrument A kick", "4:14: warning: unknown waveform 'kick', so SINE is used; did you mean '&KICKDRUM'?", "instrument A &KICKDRUM"},
    {"instrument A CELLO", "4:14: warning: unknown waveform 'CELLO', so SINE is used; there are SINE, SQUARE, TRIANGLE, SAWTOOTH, NOISE, and the library's &PIANO, &VIOLIN"},
    {"instrument A FLUTE", "4:14: warning: a library instrument needs its '&'", "instrument A &FLUTE"},
    {"instrument A &FLUET", "4:15: warning: unknown library instrument 'FLUET', so PIANO is used", "instrument A &FLUTE"},
    {"instrument A SINE params:0", "4:19: warning: params 0 is not defined", "instrument A SINE"},
    {"instrument A &PIANO params:0", "4:21: warning: 'params:' has no effect on a library instrument"},
    {"instrument A SINE afx:VIBRATO", "4:23: warning: unknown effect", "instrument A SINE afx:VIBRATO_0"},
    {"instrument A SINE ; gain:2", "4:21: warning: fine here, but the 8Beat player obeys 'gain:2'"},
    {"instrument LEAD SQUARE", "4:12: warning: 'LEAD' is defined twice; the definition on line 1 counts"},
    {"adsr 0 &GUITAR", "4:6: warning: adsr 0 is defined again"},
    {"adsr 1 &PAINO_1", "4:9: warning: unknown preset", "adsr 1 &PIANO_1"},
    {"adsr 1 [LIN 1] [LIN 1] 50 [LIN 1]", "4:24: warning: fine here, but the 8Beat player crashes on a sustain level", "adsr 1 [LIN 1] [LIN 1] [50] [LIN 1]"},
    {"adsr 1 [LIN 1] [LIN 1] [50] [LIN 1 40]", "4:36: warning: fine here, but the 8Beat player ignores the levels of a release"},
    {"adsr 1 [LIN 1] [LIN 1] [50]", "4:28: error: expected the release here"},
    {"filter 0 Butterworth LowPass 2 1 0 0 true", "4:38: warning: fine here, but the 8Beat player reads 'true' as false", "filter 0 Butterworth LowPass 2 1 0 0 1"},
    {"filter 0 Butterworth LowPass 2 1 0 0", "4:37: error: too few operands", "filter 0 Butterworth LowPass 2 1 0 0 false"},
    {"filter 0 Butterworth BandPass 2 1 0 0 0", "4:35: warning: a BandPass needs a bandwidth"},
    {"filter 0 Butterworth BandStop 2 1 1 0 0", "4:22: warning: fine here, but the 8Beat player's BandStop"},
    {"params 0 duty_cylce:0.2", "4:10: warning: unknown params key", "params 0 duty_cycle:0.2"},
    {"params 0 arpeggio:((50, 2))", "4:21: warning: the times of an arpeggio are seconds", "params 0 arpeggio:((0.05, 2))"},
    {"instrument F &FLUTE\nTAB | B5 90 F | A#5 90 F |", "5:7: warning: at B5, a filter of 'F' lies above"},
    {"instrument K &KICKDRUM\nTAB | G4 90 K | G#4 90 K |", "5:17: warning: at G#4, a filter of 'K' lies above"},
    {"instrument N NOISE\nTAB | C4 9 N |", "5:10: warning: this note ends before its noise begins"},
    // Limits
    {"NUM_VOICES 257", "4:12: error: the number of voices is 257, beyond its limits of 1 and 256"},
    {"filter 0 Butterworth LowPass 99 1 0 0 0", "4:30: error: the filter order is 99, beyond its limits of 1 and 20"},
    {"TAB | C4 2000000000 LEAD |", "4:10: error: the cell's duration in ms is 2000000000, beyond its limits of 0 and 120000"},
    {"instrument C conv_A:LEAD conv_B:LEAD\nTAB | C4 100000 C |", "5:10: error: convolution makes this note 200000 ms long"},
};
// clang-format on

TEST(TuneDiagnostics, EachMistakeEarnsOneDiagnosticAndItsFixRemovesIt) {
    for (const Mistake& mistake : kMistakes) {
        const std::string text = kSoundHeader + std::string(mistake.lines);
        const Diagnostics found = diagnosticsOf(text);
        EXPECT_THAT(listed(found), testing::StartsWith(fmt::format("t.ct:{}", mistake.diagnostic))) << text;
        EXPECT_EQ(found.size(), 1U) << listed(found);
        if (found.empty() || !found[0].fix) {
            EXPECT_EQ(mistake.fixed, nullptr) << text;
            continue;
        }
        const std::string fixed = withFix(text, *found[0].fix);
        EXPECT_EQ(listed(diagnosticsOf(fixed)), "") << fixed;
        if (mistake.fixed == nullptr) continue;
        EXPECT_EQ(fixed, kSoundHeader + std::string(mistake.fixed));
    }
}

TEST(TuneDiagnostics, WithoutNumVoicesTheWidestRowCounts) {
    const std::string text = "instrument S SINE\nTAB | C4 9 S |\nTAB | - | - | C4 9 S |\n";
    const Opened opened = tune::compileTune("t.ct", text);
    EXPECT_THAT(listed(opened.diagnostics), testing::StartsWith("t.ct:2:1: warning: missing NUM_VOICES"));
    EXPECT_THAT(withFix(text, opened.diagnostics.at(0).fix.value()), HasSubstr("SINE\nNUM_VOICES 3\nTAB"));
    EXPECT_EQ(PlayedTune(opened.program).playAll().notes.at(1).voice, 2);
}

TEST(TuneDiagnostics, CountsTheVoicesThatSoundAtOnceNotThoseDeclared) {
    const auto staircase = [](int durationMs) {
        std::string text = "instrument S SINE\nNUM_VOICES 20\nTIME_STEP_MS 10\n";
        for (std::string rests; rests.size() < 80; rests += "| - ")
            text += fmt::format("TAB {}| C4 {} S |\n", rests, durationMs);
        return listed(diagnosticsOf(text));
    };
    EXPECT_EQ(staircase(150), "");
    EXPECT_THAT(staircase(151), testing::StartsWith("t.ct:19:67: warning: 16 voices sound at once"));
}

TEST(TuneDiagnostics, NotesOnGrammarAndCommentsPassQuietly) {
    EXPECT_EQ(listed(diagnosticsOf(
                  "   \"[\"<mode> <ms>\"]\"\n#END\n// so\n; é\nNUM_VOICES 1 # F#4\nTAB - ;rest\n")),
              "");
}

TEST(TuneDiagnostics, AFloodIsCappedAndHidesNothingElse) {
    std::string text = kSoundHeader;
    for (int i = 0; i < 500; ++i) text += "TAB |-|\n";
    const Diagnostics found = diagnosticsOf(text + "TAB | C4 |\n");
    ASSERT_EQ(found.size(), 11U);
    EXPECT_THAT(found[9].message, HasSubstr("490 more like this"));
    EXPECT_EQ(found[10].severity, Severity::Error);
}

TEST(TuneDiagnostics, AnyDamageStillGivesAProgramAndPlacesInsideTheText) {
    Random random(1);
    for (int round = 0; round < 1000; ++round) {
        std::string text = kSoundHeader;
        for (int i = 0; i < 3; ++i)
            text += fmt::format("{}\n", kMistakes[random.below(std::size(kMistakes))].lines);
        for (int i = 0; i < 3; ++i) text.erase(random.below(text.size()), random.below(6));
        const Opened opened = tune::compileTune("t.ct", text);
        ASSERT_NE(opened.program, nullptr);
        for (const Diagnostic& found : opened.diagnostics) {
            const tune::Word line = opened.program->score->score.lineAt(found.place.line);
            ASSERT_GE(found.place.column, 1) << text;
            ASSERT_LE(found.place.column + found.place.length, line.endColumn()) << text << toString(found);
        }
    }
}

}  // namespace
}  // namespace trackside::test
