#include <gmock/gmock.h>

#include "tests/support/banks.h"

namespace trackside {
namespace {

using test::Rehearsal;

Origin originOf(const Rehearsal& rehearsal, PlayerId player, hit::Role role) {
    return rehearsal.machine.player(player)->origins[rehearsal.machine.layout->number(role)];
}

TEST(Players, RegistersFlowFromDefaultsThroughPatchToTrack) {
    const auto program = std::make_shared<Program>(
        *test::bankOf("track t 1\n load v1, 1\n wait v1\n load patch, 902\n end\n"));
    const auto number = [](hit::Role role) { return layoutOf(hit::Dialect::Design).number(role); };
    Patch patch = *program->patch(test::kLongTone);
    patch.attributes = {{number(hit::Role::Vol), 500}, {number(hit::Role::Pan), 100}};
    program->patches[patch.id] = std::make_shared<Patch>(patch);
    // A track may ask for a value that happens to be the default.
    program->tracks[1].attributes = {{number(hit::Role::Patch), test::kLongTone},
                                     {number(hit::Role::Vol), 1024}};
    Rehearsal rehearsal("track t 1\n end\n");
    rehearsal.machine = Machine(program);
    const PlayerId player = rehearsal.start("t");
    EXPECT_EQ(rehearsal.value(player, "vol"), 1024);
    EXPECT_EQ(rehearsal.value(player, "pan"), 100);
    EXPECT_EQ(rehearsal.value(player, "pitch"), 44100);
    EXPECT_EQ(originOf(rehearsal, player, hit::Role::Vol), Origin::Track);
    EXPECT_EQ(originOf(rehearsal, player, hit::Role::Pan), Origin::Patch);
    EXPECT_EQ(originOf(rehearsal, player, hit::Role::Priority), Origin::Default);
    rehearsal.play(1);
    EXPECT_EQ(rehearsal.value(player, "pan"), 512);
    EXPECT_EQ(rehearsal.value(player, "pitch"), 22050);
}

TEST(Players, CopiesOfATrackAreControlledOneByOne) {
    Rehearsal rehearsal("track t 1\n load v1, 10\n set_loop\n add v2, arg1\n wait v1\n loop\n");
    const PlayerId first = rehearsal.start("t", {1});
    const PlayerId second = rehearsal.start("t", {100});
    rehearsal.play(5);
    rehearsal.apply(input::Control{input::Action::Update, first, 0, {2}});
    rehearsal.apply(input::Control{input::Action::Stop, second});
    rehearsal.play(10);
    EXPECT_EQ(rehearsal.value(first, "v2"), 3);
    EXPECT_EQ(rehearsal.value(second, "v2"), 100);
    EXPECT_FALSE(rehearsal.machine.player(second)->alive());
}

TEST(Players, BareNamesGoToTheTargetButLoadsDoNot) {
    Rehearsal rehearsal(
        "track other 2\n load v3, 33\n waiteq v8, v3\n end\n"
        "track t 1\n load target, other\n load v1, 7\n inc v2\n setlt v4, v1\n settl v5, v3\n setll v6, v1\n "
        "end\n");
    const PlayerId other = rehearsal.start("other");
    const PlayerId self = rehearsal.start("t");
    rehearsal.play(0);
    const auto both = [&](const char* name) {
        return std::pair(rehearsal.value(self, name), rehearsal.value(other, name));
    };
    EXPECT_EQ(both("v1"), std::pair(7, 0));
    EXPECT_EQ(both("v2"), std::pair(0, 1));
    EXPECT_EQ(both("v4"), std::pair(0, 7));
    EXPECT_EQ(both("v5"), std::pair(33, 0));
    EXPECT_EQ(both("v6"), std::pair(7, 0));
}

TEST(Players, AFadeMovesAnyRegisterAndWakesWhoWaitsForIt) {
    Rehearsal rehearsal(
        "track t 1\n load fade_var, v3\n load fade_dest, 5\n load fade_speed, 10\n load fade_on, 1\n waiteq "
        "fade_on, v1\n end\n");
    const PlayerId player = rehearsal.start("t");
    rehearsal.play(250);
    EXPECT_EQ(rehearsal.value(player, "v3"), 2);
    EXPECT_EQ(timeLeft(rehearsal.machine), 250 * kMillisecond);
}

TEST(Players, APauseHoldsTheWaitAndTheSample) {
    Rehearsal rehearsal("track t 1\n load patch, 902\n note_on v1\n wait_samp\n end\n");
    rehearsal.start("t");
    rehearsal.play(40);
    rehearsal.apply(input::Control{input::Action::Pause});
    rehearsal.play(500);
    rehearsal.apply(input::Control{input::Action::Unpause});
    EXPECT_NEAR(timeLeft(rehearsal.machine).value(), 60 * kMillisecond, 2);
}

TEST(Notes, LastTheirDurationOrTheirSample) {
    for (const auto& [duration, expected] : {std::pair(0, 1000), {300, 300}, {5000, 1000}}) {
        Rehearsal rehearsal("track t 1\n load patch, 901\n note_on arg1\n end\n");
        rehearsal.start("t", {duration});
        EXPECT_EQ(timeLeft(rehearsal.machine), expected * kMillisecond);
    }
}

TEST(Notes, TheSixteenthStealsTheLowestOrIsRefused) {
    Rehearsal rehearsal(
        "track t 1\n load patch, 901\n set priority, arg1\n set IsStreamed, arg2\n note_on v1\n wait_samp\n "
        "end\n");
    for (int i = 0; i < 15; ++i) rehearsal.start("t", {i == 6 ? 20 : 50, i == 0 ? 1 : 0});
    rehearsal.start("t", {19});
    rehearsal.start("t", {20});
    rehearsal.play(0);
    const std::vector<Event> notes = rehearsal.eventsOf(Event::Kind::NoteStarted);
    ASSERT_EQ(notes.size(), 17U);
    EXPECT_EQ(rehearsal.machine.synth.generator(0).priority.now, 128);
    EXPECT_EQ(notes[15].silence, Silence::Refused);
    EXPECT_EQ(notes[16].generator, 6);
    EXPECT_EQ(notes[16].victim, notes[6].note);
}

TEST(Notes, LoopsThatStealFromEachOtherStillLetTimePass) {
    Rehearsal rehearsal("track t 1\n load patch, 902\n set_loop\n note_on v1\n wait_samp\n loop\n");
    for (int i = 0; i < 20; ++i) rehearsal.start("t");
    rehearsal.play(500);
    EXPECT_EQ(rehearsal.error(), "");
}

TEST(Notes, AnInstrumentFollowsItsRegistersAndLosesPriority) {
    Rehearsal rehearsal(
        "list [Instruments] 5=Lead,pad\ntrack t 1\n load patch, Lead\n load priority, 64\n load semitone, "
        "69\n load v1, 1000\n"
        " note_on v1\n load v1, 900\n wait v1\n load bend, 127\n load vibrato, 30\n load vol, 512\n "
        "wait_samp\n end\n");
    rehearsal.start("t");
    const synth::Generator& generator = rehearsal.machine.synth.generator(0);
    rehearsal.play(10);
    EXPECT_EQ(generator.gcb.semitone, 69);
    EXPECT_EQ(generator.priority.now, 64);
    rehearsal.play(940);
    EXPECT_EQ(generator.priority.now, 32);
    EXPECT_EQ(std::tuple(generator.gcb.pitchBend, generator.gcb.vibratoDepth, generator.gcb.volume),
              std::tuple(127, 30, 64));
    rehearsal.play(100);
    EXPECT_EQ(generator.priority.now, 16);
    rehearsal.play(3000);
    EXPECT_TRUE(rehearsal.machine.idle());
}

TEST(Notes, ADuckHalvesThoseBelowIt) {
    Rehearsal rehearsal(
        "track bed 1\n load patch, 901\n note_on v1\n end\ntrack sting 2\n load duckpri, 40\n duck\n load "
        "v1, 10\n wait v1\n end\n");
    rehearsal.start("bed");
    rehearsal.start("sting");
    rehearsal.play(5);
    EXPECT_EQ(rehearsal.machine.voices[0].level.gain, 0.5F);
    EXPECT_EQ(rehearsal.machine.silenceOf(0), Silence::Ducked);
    rehearsal.play(10);
    EXPECT_EQ(rehearsal.machine.voices[0].level.gain, 1.0F);
}

TEST(GameDialects, WaitsEndOnTicks) {
    for (const auto& [dialect, expected] : {std::pair("sims1", 1000), {"tso", 60}, {"sc4", 60}}) {
        Rehearsal rehearsal(std::string("dialect ") + dialect +
                            "\ntrack t 1\n load v1, 50\n wait v1\n end\n");
        rehearsal.start("t");
        EXPECT_EQ(timeLeft(rehearsal.machine), expected * kMillisecond) << dialect;
    }
}

TEST(GameDialects, DifferInLoadsFlagsAndLogic) {
    for (const auto& [dialect, loaded, flagged] :
         {std::tuple("sims1", 200, 1), {"tso", 200, 1}, {"sc4", -56, 0}}) {
        Rehearsal rehearsal(
            std::string("dialect ") + dialect +
            "\ntrack t 1\n loadb v1, late\nlate equ 200\n load v2, 6\n load v3, 3\n and v2, v3\n"
            " ifgt yes\n end\nyes:\n load v4, 1\n end\n");
        const PlayerId player = rehearsal.start("t");
        rehearsal.play(0);
        EXPECT_EQ(std::tuple(rehearsal.value(player, "v1"), rehearsal.value(player, "v2"),
                             rehearsal.value(player, "v4")),
                  std::tuple(loaded, 1, flagged))
            << dialect;
    }
}

TEST(GameDialects, TheSimsHasOnePlayerATrackAndLevelsInDecibels) {
    Rehearsal rehearsal(
        "dialect sims1\ntrack t 1\n load patch, 901\n load vol, 512\n load pan, 0\n load pitch, 2400\n "
        "note_on v1\n wait_samp\n end\n");
    const PlayerId player = rehearsal.start("t", {1});
    rehearsal.play(0);
    EXPECT_EQ(rehearsal.start("t", {2}), player);
    EXPECT_EQ(rehearsal.value(player, "arg1"), 2);
    const Voice& voice = rehearsal.machine.voices[0];
    EXPECT_FLOAT_EQ(voice.level.gain, 0.1F);
    EXPECT_FLOAT_EQ(voice.level.right, 1e-5F);
    EXPECT_DOUBLE_EQ(voice.playhead.rate, 11025);
    rehearsal.apply(input::Control{input::Action::Stop});
    EXPECT_EQ(timeLeft(rehearsal.machine), 11 * 20 * kMillisecond);
}

TEST(GameDialects, ASequenceGroupHasOneVoice) {
    for (const std::string dialect : {"sims1", "sc4"}) {
        const std::string speak = " load patch, 901\n note_on v1\n wait_samp\n end\n";
        Rehearsal rehearsal("dialect " + dialect + "\ntrack a 1\n load v1, 2\n seqgroup_kill v1\n" + speak +
                            "track b 2\n load v1, 2\n seqgroup_kill v1\n" + speak +
                            "track shy 3\n load v1, 2\n seqgroup_return v1\n" + speak);
        const PlayerId first = rehearsal.start("a");
        rehearsal.play(20);
        const PlayerId second = rehearsal.start("b");
        rehearsal.play(200);
        const PlayerId shy = rehearsal.start("shy");
        rehearsal.play(0);
        EXPECT_FALSE(rehearsal.machine.player(first)->alive()) << dialect;
        EXPECT_GE(rehearsal.machine.player(second)->generator, 0) << dialect;
        EXPECT_FALSE(rehearsal.machine.player(shy)->alive()) << dialect;
    }
}

TEST(GameDialects, AControlGroupScalesItsTracksAndAtZeroKeepsThemFromStarting) {
    Rehearsal rehearsal(
        "dialect sims1\nlist [Track] 1=0,t,1024,0,20,2,20,@tkd_t,0\ntrack t 1\n load patch, 901\n note_on "
        "v1\n wait_samp\n end\n");
    rehearsal.apply(input::SetGroupVolume{2, 0});
    EXPECT_EQ(rehearsal.start("t"), 0);
    rehearsal.apply(input::SetGroupVolume{2, 512});
    rehearsal.start("t");
    rehearsal.play(0);
    EXPECT_FLOAT_EQ(rehearsal.machine.voices[0].level.gain, 0.1F);
}

}  // namespace
}  // namespace trackside
