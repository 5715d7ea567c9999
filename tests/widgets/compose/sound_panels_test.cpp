#include <gtest/gtest.h>

#include <algorithm>

#include "core/tune/syntax/score.h"
#include "tests/support/waiting.h"
#include "tests/widgets/compose/composer.h"
#include "widgets/compose/sound/note_analysis.h"

namespace trackside {
namespace {

using ui::Key;

constexpr std::string_view kShapedNotes = R"(instrument PAD ((0.5, HUM), (0.25, BUZZ)) adsr:0 flt:0
instrument HUM SINE
instrument BUZZ SAWTOOTH
instrument HORN &TRUMPET
adsr 0 [LIN 100]  [EXP 200] [50] [LOG 300] ; soft
filter 0 Butterworth LowPass 2 2 0 0.1 false
NUM_VOICES 1
TIME_STEP_MS 1000
TAB | A4 1000 PAD |
TAB | A4 350 PAD |
TAB | A4 500 HUM |
TAB | A4 500 HORN |
)";

class EnvelopePanel : public testing::Test {
protected:
    /// In the first note's milliseconds, and percent.
    void dragHandle(std::string_view handle, float ms, float percent) {
        const ImVec2 span = ui.rectOf("End of decay").centre() - ui.rectOf("End of attack").centre();
        const ImVec2 from = ui.rectOf(handle).centre();
        ui.drag(from, from + ImVec2(span.x / 200 * ms, -span.y / 50 * percent));
    }

    tune::Adsr adsr() {
        Diagnostics diagnostics;
        return tune::parseScore("tune.ct", ui.text(), diagnostics).adsrs.at(0).adsr;
    }

    void SetUp() override { ui.putCursor(9); }

    test::Composer ui{"envelope", kShapedNotes};
};

TEST_F(EnvelopePanel, ADragChangesOneNumberAndIsOneUndoStep) {
    dragHandle("Start of release", 0, 20);
    EXPECT_EQ(ui.line(5), "adsr 0 [LIN 100]  [EXP 200] [70] [LOG 300] ; soft");
    EXPECT_EQ(ui.heard(), "PAD 69;");
    ui.press(Key::Z, ui::kCtrl);
    EXPECT_EQ(ui.text(), kShapedNotes);
}

TEST_F(EnvelopePanel, HandlesSetTheTimes) {
    dragHandle("Start of release", -100, 0);
    dragHandle("End of attack", 50, 0);
    EXPECT_NEAR(adsr().release.ms, 400, 2);
    EXPECT_NEAR(adsr().attack.ms, 150, 2);
    EXPECT_EQ(adsr().decay.ms, 200);
    EXPECT_FALSE(adsr().attack.end);
}

TEST_F(EnvelopePanel, NamesTheOtherInstrumentThatSharesIt) {
    EXPECT_FALSE(ui.shows("also"));
    ui.document().replace({{0, 0}, {0, 0}}, "instrument BASS SINE adsr:0\n");
    ui.putCursor(10);
    EXPECT_TRUE(ui.shows("adsr 0, also BASS"));
}

TEST_F(EnvelopePanel, ChoosesACurve) {
    ui.click("Decay curve");
    ui.click("Decay LOG");
    EXPECT_EQ(ui.line(5), "adsr 0 [LIN 100]  [LOG 200] [50] [LOG 300] ; soft");
}

TEST_F(EnvelopePanel, AShortNoteSqueezesIt) {
    ui.putCursor(10);
    EXPECT_TRUE(ui.shows("squeezed from 600 ms"));
    EXPECT_TRUE(ui.shows("attack 50 ms"));
    EXPECT_FALSE(ui.find("End of decay"));
    ui.click("Squeeze into the note");
    EXPECT_TRUE(ui.shows("decay 200 ms"));
}

TEST_F(EnvelopePanel, FollowsTheSoundingNoteWithAPlayhead) {
    ui.press(Key::F5);
    ui.play(300);
    EXPECT_NEAR(ui.rectOf("Envelope playhead").min.x, ui.rectOf("End of decay").centre().x, 2);
    ui.play(2800);
    EXPECT_TRUE(ui.shows("HORN"));
    EXPECT_TRUE(ui.shows("built in"));
    EXPECT_FALSE(ui.find("Start of release"));
}

TEST_F(EnvelopePanel, OffersAnEnvelopeWhereThereIsNone) {
    ui.putCursor(11);
    ui.click("Add an envelope");
    EXPECT_EQ(ui.line(2), "instrument HUM SINE adsr:1");
    EXPECT_EQ(ui.line(6), "adsr 1 [LIN 10] [LIN 125] [70] [LIN 150]");
    EXPECT_TRUE(ui.find("Start of release"));
}

TEST(EnvelopeOfABank, IsThatOfTheSoundingInstrument) {
    const test::TempFolder folder;
    test::Harness ui("envelope");
    ui.load(
        folder.write("bank.hasm",
                     "list [Instruments] 1=Reed,clarinet\nlist [Instruments] 2=Chime,bell\n"
                     "track ring 1\n  loadb patch, 2\n  loadl v1, 200\n  note_on v1\n  wait v1\n  end\n"));
    EXPECT_TRUE(ui.shows("Reed"));
    ui.press(Key::F5);
    ui.play(50);
    EXPECT_TRUE(ui.shows("Chime"));
}

TEST(InstrumentPanel, ShowsThePartsPlaysThemAndGoesToTheirLines) {
    test::Composer ui("instrument", kShapedNotes);
    EXPECT_TRUE(ui.shows("0.25 × sawtooth"));
    EXPECT_TRUE(test::eventually([&] {
        ui.rest(0.05F);
        return ui.shows("— filter");
    }));
    ui.type(" q");
    EXPECT_EQ(ui.heard(), "PAD 69;PAD 60;");
    ui.click("Part filter 0");
    EXPECT_EQ(ui.document().cursor().line, 5);
}

TEST(NoteAnalysis, FindsASinesPitchAndLevelAndAFiltersEdge) {
    using ui::compose::NoteAnalysis;
    tune::NoteRecipe recipe{tune::finishSource({"S"}), 440, 500};
    const NoteAnalysis plain(recipe);
    const auto pointOf = [](double hz) {
        return ui::compose::shareOfFrequency(hz) * (NoteAnalysis::kPoints - 1);
    };
    const auto peak = std::ranges::max_element(plain.spectrumDb);
    EXPECT_NEAR(static_cast<double>(peak - plain.spectrumDb.begin()), pointOf(440), 1);
    EXPECT_NEAR(*peak, 0, 1.5);
    EXPECT_TRUE(plain.filterDb.empty());

    recipe.instrument.filter = tune::FilterSpec{.order = 2, .cutoff = 2};
    const NoteAnalysis filtered(recipe);
    EXPECT_NEAR(filtered.filterDb[static_cast<std::size_t>(pointOf(880))] - filtered.filterDb[0], -3, 0.3);
}

}  // namespace
}  // namespace trackside
