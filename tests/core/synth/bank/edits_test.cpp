#include "core/synth/bank/edits.h"

#include <gmock/gmock.h>

#include "core/base/random.h"

namespace trackside::synth {
namespace {

using testing::ElementsAre;

Definition definitionIn(const std::string& text) {
    Diagnostics diagnostics;
    const IniFile file = parseIni("", text, diagnostics);
    const auto asWritten = [](const IniFile&, const IniEntry&, std::string_view field) {
        return std::string(field);
    };
    Definition definition = readBank({&file, 1}, asWritten, diagnostics).definitions.at(0);
    EXPECT_TRUE(diagnostics.empty());
    return definition;
}

TEST(InstrumentEdits, KeepCommentsSpacingAndSpelling) {
    EXPECT_EQ(withNumber("[instrument a] ; é\n  Detune\t=  3   ; wide\nid=1", {"A"}, kDetuneField, 7.5),
              "[instrument a] ; é\n  Detune\t=  7.5   ; wide\nid=1");
}

TEST(InstrumentEdits, AddALineOrASectionWhereThereIsNone) {
    EXPECT_EQ(withNumber("[Instrument A]\nid=1 ; one\n\n[Tracks]\n", {"A"}, kBendRangeField, 9),
              "[Instrument A]\nid=1 ; one\nbend_range=4\n\n[Tracks]\n");
    EXPECT_EQ(withNumber("[Instruments]\n1=A,flute", {"A"}, kDetuneField, 2),
              "[Instruments]\n1=A,flute\n\n[Instrument A]\ndetune = 2\n");
}

TEST(InstrumentEdits, AddAndRemoveTheLinesOfAList) {
    const std::string text = "[Instrument A]\nwave = a ; low\nid = 1\nwave = b\n";
    EXPECT_EQ(withField(text, {"A"}, "wave", {"c"}), "[Instrument A]\nwave = c ; low\nid = 1\n");
    EXPECT_EQ(withField(text, {"A"}, "wave", {"a", "b", "c", "d"}), text + "wave = c\nwave = d\n");
}

TEST(InstrumentEdits, WorkOnTheListLinesOfASource) {
    const std::string once =
        withNumber("list [Instruments] 1=A,bell ; ding\nend\n", {"A", true}, kDetuneField, 2);
    EXPECT_EQ(once, "list [Instruments] 1=A,bell ; ding\nlist [Instrument A] detune=2\nend\n");
    EXPECT_EQ(withNumber(once, {"A", true}, kDetuneField, 30),
              "list [Instruments] 1=A,bell ; ding\nlist [Instrument A] detune=30\nend\n");
}

TEST(InstrumentEdits, WriteOnlyThePartOfAnEnvelopeThatChanged) {
    const std::string text = "[Instrument A]\nenvelope = 127 0.1s,sustain\nrelease = 60 by 0.5, 0 1s\n";
    const EnvelopeSteps before = envelopeSteps(definitionIn(text));
    EnvelopeSteps after = before;
    after.release[1].amount = 250;
    const std::string edited = withEnvelope(text, {"A"}, before, after);
    EXPECT_EQ(edited, "[Instrument A]\nenvelope = 127 0.1s,sustain\nrelease = 60 by 0.5, 0 250ms\n");
    EXPECT_EQ(envelopeSteps(definitionIn(edited)), after);
}

TEST(InstrumentEdits, ShareTimeWhenAStepIsAddedOrRemoved) {
    const EnvelopeSteps steps = envelopeSteps(definitionIn("[Instrument A]\nrelease = 0 500ms"));
    const EnvelopeSteps added = insertStep(steps, 2, {Step::Kind::Timed, 40, 100});
    EXPECT_EQ(formatSteps(added.release), "40 100ms, 0 400ms");
    EXPECT_EQ(removeStep(added, 2), steps);
}

TEST(InstrumentEdits, NeverMakeAnEnvelopeThatCannotBeReadBack) {
    Random random(9);
    std::string text = "[Instrument A]\n";
    for (int round = 0; round < 500; ++round) {
        const EnvelopeSteps before = envelopeSteps(definitionIn(text));
        const std::size_t index = random.below(before.held.size() + before.release.size());
        const Step step{Step::Kind::Timed, static_cast<int>(random.below(128) >> random.below(8)),
                        10.0 * random.below(50)};
        const std::array changes{moveStep(before, index, step), insertStep(before, index, step),
                                 removeStep(before, index), toggleSustain(before)};
        const EnvelopeSteps& after = changes[random.below(changes.size())];
        text = withEnvelope(text, {"A"}, before, after);
        ASSERT_EQ(envelopeSteps(definitionIn(text)), after) << text;
        ASSERT_LE(after.held.size() + after.release.size(), 8U);
    }
}

TEST(InstrumentEdits, ChangeKeySplits) {
    const std::vector<WaveText> list = definitionIn(
                                           "[Instrument A]\nwave = saw, up_to 40, level 50\nwave = file "
                                           "x.wav,root C3,tune 3,up_to C5\nwave = sine\n")
                                           .wave;
    EXPECT_EQ(moveSplit(list, 0, 100)[0], "saw, up_to 71, level 50");
    EXPECT_EQ(moveSplit(list, 1, 61)[1], "file x.wav,root C3,tune 3,up_to C#4");
    EXPECT_THAT(addSplit(list, 84), ElementsAre(list[0].text, list[1].text, "sine, up_to C6", "sine"));
    EXPECT_THAT(removeSplit(list, 2), ElementsAre(list[0].text, "file x.wav,root C3,tune 3"));
    EXPECT_THAT(removeSplit({list[2]}, 0), ElementsAre("none"));
    EXPECT_EQ(changeSource(list, 1, "square")[1], "square,tune 3,up_to C5");
    EXPECT_THAT(changeSource({}, 0, "saw"), ElementsAre("saw"));
}

}  // namespace
}  // namespace trackside::synth
