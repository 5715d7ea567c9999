#include "app/documents/builder.h"

#include <gmock/gmock.h>

#include <semaphore>

#include "app/documents/templates.h"
#include "core/base/paths.h"
#include "tests/support/places.h"

namespace trackside::app {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

class BuilderTest : public testing::Test {
protected:
    editor::Document& open(const std::string& name, std::string_view text) {
        editor::Document& document = **documents.open(folder.write(name, text));
        documents.activate(document);
        return document;
    }

    editor::Document& load(const std::string& name) {
        editor::Document& document = open(name, templateFor(extensionOf(name)));
        EXPECT_TRUE(builder.loadNow(builder.projectOf(document.path()), false));
        given.clear();
        return document;
    }

    /// Runs frames until no build is under way or waiting. Gives what the debugger got.
    std::vector<std::string> settle(AtStake atStake = AtStake::Run) {
        for (int quiet = 0; quiet < 2;) {
            builder.update(now += 1, atStake);
            quiet = builder.busy() ? 0 : quiet + 1;
            if (builder.busy()) woken.acquire();
        }
        return std::exchange(given, {});
    }

    static void change(editor::Document& document, std::string_view from, std::string_view to,
                       const editor::EditOptions& options = {}) {
        std::string text = document.text();
        document.setText(text.replace(text.find(from), from.size(), to), options);
    }

    test::TempFolder folder;
    editor::DocumentSet documents;
    std::vector<std::string> given;
    std::counting_semaphore<> woken{0};
    double now = 0;
    Builder builder{documents,
                    {},
                    {.load = [this](const ProgramPtr&) { given.emplace_back("load"); },
                     .reload = [this](const ProgramPtr&) { given.emplace_back("reload"); },
                     .reported = [this](const Project&) { given.emplace_back("report"); },
                     .built = [] {},
                     .wake = [this] { woken.release(); }}};
};

TEST_F(BuilderTest, TheTemplatesBuildWithoutAWord) {
    for (const char* name : {"new.hasm", "new.ct"}) {
        load(name);
        settle();
        EXPECT_THAT(documents.diagnostics(), IsEmpty()) << toString(documents.diagnostics().front());
        EXPECT_NE(documents.program()->defaultTrack(), nullptr);
    }
}

TEST_F(BuilderTest, ABankIsCheckedAfterAPauseAndReloadedOnlyOnRequest) {
    editor::Document& bank = load("a.hasm");
    change(bank, "wait_samp", "wait_smap");
    EXPECT_NEAR(*builder.update(now, AtStake::Run), Builder::kCheckDelaySeconds, 1e-9);
    EXPECT_THAT(settle(), IsEmpty());
    EXPECT_TRUE(hasErrors(documents.diagnostics()));
    builder.rebuild(*builder.active(), true);
    EXPECT_THAT(settle(), ElementsAre("report"));

    change(bank, "wait_smap", "nop");
    EXPECT_THAT(settle(), IsEmpty());
    EXPECT_THAT(documents.diagnostics(), IsEmpty());
    builder.rebuild(*builder.active(), true);
    EXPECT_THAT(settle(), ElementsAre("reload", "report"));
    EXPECT_FALSE(documents.differsFromBuilt(bank));
}

TEST_F(BuilderTest, AVisualEditOfABankIsHeardAtOnceAndSoIsItsUndoing) {
    editor::Document& bank = load("a.hasm");
    change(bank, "Bell,bell", "Bell,flute", {.heardAtOnce = true});
    EXPECT_THAT(settle(), ElementsAre("reload"));
    bank.undo();
    EXPECT_THAT(settle(), ElementsAre("reload"));
}

TEST_F(BuilderTest, ATuneReloadsByItselfUnlessItIsBroken) {
    editor::Document& tune = load("a.ct");
    change(tune, "C5 190", "D5 190");
    EXPECT_FALSE(builder.update(now, AtStake::Run)) << "a tune is built without a pause";
    EXPECT_THAT(settle(), ElementsAre("reload"));
    change(tune, "D5 190 LEAD", "D5 19x LEAD");
    EXPECT_THAT(settle(), IsEmpty());
    EXPECT_FALSE(builder.loadNow(*builder.active(), true));
    change(tune, "19x", "195");
    EXPECT_THAT(settle(), ElementsAre("reload"));
}

TEST_F(BuilderTest, ATuneWithErrorsRunsFromRestAndCanThenBeEditedLive) {
    editor::Document& tune = load("a.ct");
    change(tune, "B4 390", "B4 39x");
    EXPECT_TRUE(builder.loadNow(*builder.active(), false));
    change(tune, "C5 190", "D5 190");
    EXPECT_THAT(settle(), ElementsAre("reload", "reload"));
}

TEST_F(BuilderTest, ASaveReloadsOnlyWhatIsBehind) {
    editor::Document& bank = load("a.hasm");
    change(bank, "wait_samp", "nop");
    settle();
    builder.noteSaved(bank.path());
    EXPECT_THAT(settle(), ElementsAre("reload"));
    builder.noteSaved(bank.path());
    EXPECT_THAT(settle(), IsEmpty());
}

TEST_F(BuilderTest, ALoopReachesTheTunesOptions) {
    load("a.ct").setLoop(editor::LineSpan{11, 12});
    EXPECT_THAT(settle(), ElementsAre("reload"));
    EXPECT_EQ(builder.loaded()->options.loop, (LineRange{12, 13}));
}

TEST_F(BuilderTest, AnotherTabIsLoadedOnlyOnceTheMachineRests) {
    load("a.ct");
    editor::Document& bank = open("b.hasm", "track T 1\n  end\n");
    EXPECT_THAT(settle(AtStake::Run), IsEmpty());
    EXPECT_THAT(settle(AtStake::Nothing), ElementsAre("load"));
    EXPECT_TRUE(documents.fileIndex(bank));
}

TEST_F(BuilderTest, ARecordingOutlastsALookAtAnotherTabButNotAnEditThere) {
    load("a.ct");
    editor::Document& bank = open("b.hasm", "track T 1\n  end\n");
    EXPECT_THAT(settle(AtStake::Recording), IsEmpty());
    change(bank, "end", "nop\n  end");
    EXPECT_THAT(settle(AtStake::Recording), ElementsAre("load"));
}

TEST_F(BuilderTest, IncludesAndSideFilesBelongToTheirBank) {
    folder.write("part.hasm", "sub:\n  return\n");
    folder.write("main.ini", "[Options]\n");
    editor::Document& main = open("main.hasm", "track T 1\n  call sub\n  end\ninclude part.hasm\n");
    EXPECT_THAT(settle(AtStake::Nothing), ElementsAre("load"));
    open("main.ini", "[Options]\n");
    EXPECT_THAT(settle(AtStake::Nothing), IsEmpty());
    change(open("part.hasm", "sub:\n  return\n"), "sub", "renamed");
    EXPECT_THAT(settle(AtStake::Nothing), IsEmpty());
    ASSERT_FALSE(documents.diagnostics().empty());
    EXPECT_EQ(documents.diagnostics().front().place.file, main.path());
}

TEST_F(BuilderTest, ClosingTheLastTabUnloadsItsProgram) {
    editor::Document& tune = load("a.ct");
    const std::string path = tune.path();
    documents.close(tune);
    builder.noteClosed(path, false);
    EXPECT_THAT(settle(), ElementsAre("load"));
    EXPECT_TRUE(documents.program()->tracks.empty());
    EXPECT_THAT(builder.projects(), IsEmpty());
}

}  // namespace
}  // namespace trackside::app
