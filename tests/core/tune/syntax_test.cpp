#include <gmock/gmock.h>

#include "core/base/pitch.h"
#include "core/tune/syntax/tokenizer.h"
#include "tests/core/tune/tunes.h"

namespace trackside::test {
namespace {

using tune::Param;

TEST(TunePitch, AccidentalsCrossTheOctave) {
    EXPECT_EQ(parsePitch("B#3"), 60);
    EXPECT_EQ(parsePitch("Cb4"), 59);
    EXPECT_EQ(parsePitch("e#4"), 65);
    EXPECT_EQ(hertzOfSemitone(parsePitch("A4").value()), 440);
    EXPECT_EQ(hertzOfSemitone(parsePitch("Cb0").value()), 3951.06 / 256);
    for (const char* faulty : {"F#", "H4", "C", "C10", "C##4", ""})
        EXPECT_EQ(parsePitch(faulty), std::nullopt);
}

TEST(TunePitch, EveryNameReadsBack) {
    for (int semitone = kLowestSemitone; semitone <= kHighestSemitone; ++semitone) {
        EXPECT_EQ(parsePitch(pitchName(semitone, Accidental::Sharp)), semitone);
        EXPECT_EQ(parsePitch(pitchName(semitone, Accidental::Flat)), semitone);
    }
}

TEST(TuneParser, KeepsThePlaceOfEveryWordInCharacters) {
    const tune::Score score =
        scoreOf("instrument Flöte SINE\nNUM_VOICES 3\n  TAB | C4 90 Flöte | - | D4 80 Flöte gain:2\n");
    const tune::Slot& row = *score.rowAt(3);
    EXPECT_EQ(row.noteOf(1), nullptr);
    EXPECT_EQ(row.noteOf(2)->duration().column, 30);
    EXPECT_EQ(score.modifiersOf(*row.noteOf(2)).gainWord.column, 39);
    EXPECT_EQ(score.cellsOf(row).at(1).column, 23);
    EXPECT_EQ(score.rowAt(2), nullptr);
}

TEST(TuneParser, UnderstandsWhatPeopleType) {
    const ProgramPtr tidy = programOf(
        "instrument S SINE\nNUM_VOICES 2\nTIME_STEP_MS 50\nLABEL a\nTAB | F#4 9 S gain:2 | Bb3 9 S |\nTAB "
        "-\nGOTO_TIMES a 1\n");
    const ProgramPtr loose = programOf(
        "Instrument S sine\nnum_voices 2  \nTime_Step_Ms\t50;x\nlabel a\ntab|f#4 9 S Vol:2|bb3 9 S|# - | C4 "
        "9 S\nend\n"
        "Tab -\nfine\ngoto_times a 1");
    EXPECT_EQ(loose->code, tidy->code);
    EXPECT_EQ(loose->patch(2)->recipe->hash(), tidy->patch(2)->recipe->hash());
}

TEST(TuneParser, FaultyAndSurplusCellsMoveNoOtherNote) {
    PlayedTune played(
        programOf("instrument S SINE\nNUM_VOICES 2\nTAB | C4 | D4 9 S | - | E4 9 S |\nTAB | F4 9 S | \n"));
    ASSERT_EQ(played.playAll().notes.size(), 2U);
    EXPECT_EQ(played.notes[0].voice, 1);
    EXPECT_EQ(played.notes[1].timeUs, 100'000);
}

TEST(TuneParser, ANameDefinedTwiceResolvesByKindAndThenToTheFirst) {
    const tune::NoteRecipe recipe =
        recipeOf("instrument A &FLUTE\ninstrument A SQUARE\ninstrument A NOISE\nTAB | C4 9 A |\n");
    EXPECT_EQ(recipe.source->kind, tune::SourceKind::Basic);
    EXPECT_EQ(recipe.source->waveform, tune::Waveform::Square);
}

TEST(TuneParser, DefinitionsMayFollowTheirUseButNotTheEnd) {
    const tune::NoteRecipe recipe = recipeOf(
        "instrument A ( ( 2,B ),(1 , B))adsr:0 flt:0\nTAB | C4 9 A |\ninstrument B SINE params:0\nadsr 0 "
        "&HIHAT\n"
        "adsr 0 [LIN 1 2][EXP 3.5][ 4 5 ][LOG 6]\nparams 0 arpeggio:((0.2, 3), (0.1, 2)) "
        "duty_cycle:0.1\nEND\n"
        "filter 0 Butterworth LowPass 2 1 0 0 0\n");
    EXPECT_EQ(recipe.instrument.adsr,
              (tune::Adsr{{tune::Curve::Lin, 1, 2}, {tune::Curve::Exp, 3.5}, 4, 5, {tune::Curve::Log, 6}}));
    EXPECT_FALSE(recipe.instrument.filter);
    EXPECT_EQ(recipe.source->parts.at(0).weight, 2);
    const tune::WaveParams& params = recipe.source->parts.at(1).source->params;
    EXPECT_EQ(params.arpeggio.at(0).factor, 2);
    EXPECT_EQ(params[Param::Duty], 0.1);
}

/// A letter for the kind of each token under each of its bytes.
std::string kindsUnder(std::string_view line) {
    constexpr std::string_view kLetters = "Kcx.rpnkCDiLl";
    std::string kinds(line.size(), ' ');
    for (const tune::Token& token : tune::tokenizeLine(line)) {
        kinds.replace(token.offset, token.size, token.size, kLetters[static_cast<std::size_t>(token.kind)]);
    }
    return kinds;
}

TEST(TuneTokenizer, GivesEachWordItsKind) {
    // clang-format off
    EXPECT_EQ(kindsUnder("TAB |F#4 90 S adsr:1 x| - | # so"),
                         "KKK .ppp nn i kkkkkn x. r . cccc");
    EXPECT_EQ(kindsUnder("instrument M ((0.5, A), (1, B)) gain:2"),
                         "KKKKKKKKKK D ..nnn. i.. .n. i.. kkkkkn");
    EXPECT_EQ(kindsUnder("instrument R ring_mod_A:A afx:VIBRATO_0"),
                         "KKKKKKKKKK D kkkkkkkkkkki kkkkCCCCCCCCC");
    EXPECT_EQ(kindsUnder("adsr 0 [LIN 15] [50];x"),
                         "KKKK n .CCC nn. .nn.cc");
    EXPECT_EQ(kindsUnder("GOTO_TIMES a 2"),
                         "KKKKKKKKKK l n");
    EXPECT_EQ(kindsUnder("label a"),
                         "KKKKK L");
    EXPECT_EQ(kindsUnder(" end of it ;"),
                         " xxxxxxxxx c");
    // clang-format on
}

}  // namespace
}  // namespace trackside::test
