#include <fmt/core.h>
#include <gmock/gmock.h>

#include <algorithm>

#include "tests/core/tune/tunes.h"
#include "tests/support/places.h"

namespace trackside::test {
namespace {

using testing::ElementsAre;

/// The score begins on line 5.
std::string withTwoVoices(const std::string& score) {
    return "instrument S SINE gain:0.5\ninstrument Q SQUARE\nNUM_VOICES 2\nTIME_STEP_MS 100\n" + score;
}

std::vector<Address> cuesOf(const Program& program) {
    std::vector<Address> cues;
    for (Address at = 0; at < program.code.size(); at += program.instructionAt(at)->size) {
        if (program.instructionAt(at)->info->op == hit::Op::Cue) cues.push_back(at);
    }
    return cues;
}

TEST(TuneCompiler, EachCueAndNoOtherAddressHasItsNote) {
    const ProgramPtr program = programOf(withTwoVoices(
        "LABEL a\nTAB | C4 9 S | D4 9 Q |\nTAB -\nENDING 0\nGAIN 2\nTAB | - | E4 9 S |\nGOTO_TIMES a 1\n"));
    std::vector<Address> addresses;
    std::string pitches;
    for (Address at = 0; at < program->code.size(); ++at) {
        if (const tune::Note* note = program->score->noteAt(at)) {
            addresses.push_back(at);
            pitches += note->pitch().text;
        }
    }
    EXPECT_EQ(addresses, cuesOf(*program));
    EXPECT_EQ(pitches, "C4D4E4");
}

TEST(TuneCompiler, EqualNotesShareAPatchAndPatchesAreInOrderOfAppearance) {
    const ProgramPtr program =
        programOf(withTwoVoices("TAB | F4 90 Q | C4 90 S |\nTAB | E#4 90 Q gain:2 |\n"));
    ASSERT_EQ(program->patches.size(), 2U);
    EXPECT_EQ(program->patch(1)->name, "Q");
    EXPECT_EQ(program->patch(2)->semitone, 60);
}

TEST(TuneCompiler, GainsOfInstrumentNoteAndScoreMultiplyAndAreNotCapped) {
    PlayedTune played(programOf(withTwoVoices("VOLUME 2\nTAB | C4 90 S vol:3.5 | C4 90 Q |\n")));
    EXPECT_EQ(played.playAll().notes.at(0).vol, 3584);
    EXPECT_EQ(played.notes.at(1).vol, 2048);
}

TEST(TuneCompiler, AnUnknownInstrumentRestartsTheLastSoundWithoutItsGain) {
    PlayedTune played(programOf(withTwoVoices("TAB | C4 90 S | C4 90 X |\nTAB | G4 10 X |\n")));
    ASSERT_EQ(played.playAll().notes.size(), 3U);
    EXPECT_EQ(played.notes[1].patch, nullptr);
    EXPECT_EQ(played.notes[2].patch, played.notes[0].patch);
    EXPECT_EQ(played.notes[2].vol, 1024);
}

TEST(TuneCompiler, AFaultyPitchCutsItsVoiceAndIsSilent) {
    PlayedTune played(programOf(withTwoVoices("TAB | C4 900 Q |\nTAB | F# 300 Q |\n")), kRawSum);
    const std::span<const float> sound = played.playAll().sound();
    EXPECT_NEAR(sound.size(), 0.4 * 44100, 1);
    EXPECT_GT(rmsOf(sound.first(4410)), 0.99);
    EXPECT_EQ(rmsOf(sound.subspan(4410)), 0);
}

TEST(TuneCompiler, OnlyRowsAndJumpsStartLines) {
    const ProgramPtr program = programOf(withTwoVoices(
        "LABEL a\nTAB | C4 90 S | E4 90 S |\nTAB -\nGAIN 0.5\nENDING 0\nTAB |\nGOTO_TIMES a 1\n"));
    std::vector<int> starts;
    for (const LineEntry& entry : program->debug.lines) {
        if (entry.startsLine) starts.push_back(entry.line);
    }
    EXPECT_THAT(starts, ElementsAre(6, 7, 10, 11));
    EXPECT_EQ(program->debug.placeOf(cuesOf(*program).at(0)).column, 7);
    EXPECT_EQ(program->debug.placeOf(cuesOf(*program).at(1)).column, 17);
    EXPECT_EQ(program->score->slotOf(program->debug.labelNamed("a")->address), 0);
}

TEST(TuneCompiler, CodeGrowsWithTheSourceAndNotWithThePasses) {
    const auto sizeWith = [](int endings, int passes) {
        std::string text = withTwoVoices("LABEL a\nTAB -\n");
        for (int i = 0; i < endings; ++i) text += fmt::format("ENDING {}\nTAB -\n", i);
        return programOf(text + fmt::format("GOTO_TIMES a {}\n", passes))->code.size();
    };
    EXPECT_EQ(sizeWith(3, 2), sizeWith(3, 100'000));
    EXPECT_LT(sizeWith(1000, 999), 11 * sizeWith(100, 99));
}

TEST(TuneCompiler, PrintHoldsForTheRowsBelowIt) {
    const ProgramPtr program =
        programOf(withTwoVoices("PRINT ON\nTAB | - | C4 90 S |\nPRINT OFF\nTAB | D4 90 S |\n"));
    const tune::CompiledScore& compiled = *program->score;
    EXPECT_EQ(compiled.printedAt(cuesOf(*program).at(0)), "line 6, voice 1: C4 90 S");
    EXPECT_EQ(compiled.printedAt(cuesOf(*program).at(1)), std::nullopt);
}

TEST(TuneCompiler, KnowsHowThingsStandAtEachRow) {
    const ProgramPtr program =
        programOf(withTwoVoices("GOTO b\nLABEL a\nTAB -\nGOTO a\nGAIN 2\nTAB -\nLABEL b\nTIME_STEP_MS "
                                "33.3\nGAIN 0.5\nTAB -\nGOTO a\n"));
    const auto arrivalAt = [&](int line) {
        return program->score->arrivals[program->score->score.slotAt(line)];
    };
    EXPECT_EQ(arrivalAt(7).timeUs, 33'300);
    EXPECT_EQ(arrivalAt(7).stepUs, 33'300);
    EXPECT_EQ(arrivalAt(7).vol, 512);
    EXPECT_EQ(arrivalAt(10).timeUs, std::nullopt);
    EXPECT_EQ(arrivalAt(10).vol, 2048);
    EXPECT_TRUE(program->score->isEndless());
}

TEST(TuneCompiler, ALoopWithoutTimeEndsInATrackError) {
    PlayedTune played(programOf(withTwoVoices("TAB | C4 90 S |\nLABEL a\nGOTO a\n")));
    EXPECT_EQ(played.playAll().eventsOf(Event::Kind::TrackError).size(), 1U);
    EXPECT_TRUE(played.machine.idle());
}

const std::string kFourRows = withTwoVoices(
    "LABEL a\nTAB | C4 9 S |\nTIME_STEP_MS 50\nTAB | D4 9 S |\nGOTO_TIMES a 1\nTAB | E4 9 S |\nTAB | F4 9 S "
    "|\n");

TEST(TuneCompiler, ALoopRepeatsItsLinesAtTheirTempoAndNoJumpLeavesIt) {
    PlayedTune played(programOf(kFourRows, LineRange{8, 10}));
    EXPECT_THAT(played.playTo(250 * kMillisecond).lines(), ElementsAre(8, 10, 8, 10, 8));
}

TEST(TuneCompiler, ALoopCanBeSetAndLiftedWhilePlaying) {
    PlayedTune played(programOf(kFourRows));
    played.playTo(10 * kMillisecond).reload(programOf(kFourRows, LineRange{10, 10}));
    played.playTo(210 * kMillisecond).reload(programOf(kFourRows));
    EXPECT_THAT(played.playAll().lines(), ElementsAre(6, 10, 10, 10, 11));
    EXPECT_TRUE(played.machine.idle());
}

TEST(TuneCompiler, AnEditWhilePlayingKeepsThePlaceAndThePass) {
    const std::string repeat = "LABEL a\nTAB | C4 9 S |\nTAB | D4 9 S |\nGOTO_TIMES a 2\n";
    PlayedTune played(programOf(withTwoVoices(repeat)));
    played.playTo(250 * kMillisecond)
        .reload(programOf(withTwoVoices("LABEL new\nTAB -\nGOTO_TIMES new 3\n" + repeat)));
    EXPECT_THAT(played.playAll().lines(), ElementsAre(6, 7, 6, 10, 9, 10));
}

TEST(TuneCompiler, PlaysAFileHoweverItWasSavedAndSaysThat8BeatWouldNot) {
    const TempFolder folder;
    const Opened opened =
        tune::openTune(folder.write("dos.ct",
                                    "\xEF\xBB\xBFinstrument S SINE\r\nNUM_VOICES 2\r\nTAB\t|\xC2\xA0"
                                    "C4 90 S |\r\nTAB -"));
    EXPECT_EQ(opened.program->code,
              programOf("instrument S SINE\nNUM_VOICES 2\nTAB | C4 90 S |\nTAB -\n")->code);
    ASSERT_EQ(opened.diagnostics.size(), 1U);
    EXPECT_THAT(opened.diagnostics[0].message, testing::HasSubstr("CRLF"));
}

TEST(TuneCompiler, AFileThatCannotBeReadGivesNoProgram) {
    const Opened opened = tune::openTune(TempFolder().path("absent.ct"));
    EXPECT_EQ(opened.program, nullptr);
    EXPECT_TRUE(hasErrors(opened.diagnostics));
}

}  // namespace
}  // namespace trackside::test
