#include "widgets/text/document_set.h"

#include <gtest/gtest.h>

#include <filesystem>

#include "core/program/program.h"
#include "tests/support/places.h"

namespace trackside::editor {
namespace {

class DocumentSetTest : public testing::Test {
protected:
    void load(SourceFile source) {
        auto program = std::make_shared<Program>();
        program->debug.files = {std::move(source)};
        documents.setProgram(program);
    }

    test::TempFolder folder;
    DocumentSet documents;
    const std::string path = folder.write("a b/трек.hasm", "one\r\ntwo\r\nthree\r\n");
};

TEST_F(DocumentSetTest, OpensAFileOnceUnderAnySpelling) {
    std::filesystem::create_symlink(path, folder.path("link.hasm"));
    Document* document = *documents.open(path);
    EXPECT_EQ(*documents.open(folder.path("link.hasm")), document);
    EXPECT_EQ(document->text(), "one\ntwo\nthree\n");
    EXPECT_EQ(document->form().lineEnd, LineEnd::CrLf);
    EXPECT_FALSE(documents.open(folder.path("missing.hasm")));
    EXPECT_EQ(documents.all().size(), 1U);
}

TEST_F(DocumentSetTest, EditsAFileThatIsNotOpenWithoutSwitchingToIt) {
    Document* first = *documents.open(path);
    const std::string ini = folder.write("bank.ini", "[Tracks]");
    ASSERT_TRUE(documents.edit(ini, {{{}, "; new\n"}}));
    EXPECT_EQ(documents.active(), first);
    EXPECT_TRUE(documents.find(ini)->modified());
    EXPECT_EQ(test::contentsOf(ini), "[Tracks]");
    documents.close(*first);
    EXPECT_EQ(documents.active()->path(), ini);
}

TEST_F(DocumentSetTest, UndoTakesBackAVisualEditOfAnotherFile) {
    Document& source = **documents.open(path);
    source.setText("typed");
    const std::string ini = folder.write("bank.ini", "detune = 1");
    ASSERT_TRUE(documents.edit(ini, {{{}, ";"}}, {.heardAtOnce = true}));
    documents.undo();
    EXPECT_EQ(documents.find(ini)->text(), "detune = 1");
    EXPECT_EQ(source.text(), "typed");
    documents.activate(source);
    documents.undo();
    EXPECT_FALSE(source.modified());
}

TEST_F(DocumentSetTest, BuiltLinesFollowTheEdits) {
    load({path, "one\ntwo\nthree\n"});
    Document& document = **documents.open(path);
    EXPECT_FALSE(documents.differsFromBuilt(document));
    document.replace({}, "new\n");
    document.replace({{2, 0}, {2, 0}}, "changed ");
    EXPECT_TRUE(documents.differsFromBuilt(document));
    EXPECT_EQ(documents.editedLine(document, 3), 4);
    EXPECT_EQ(documents.builtLine(document, 4), 3);
    ASSERT_TRUE(documents.revealBuilt({path, 3, 2}));
    EXPECT_EQ(document.cursor(), (Position{3, 1}));

    load({path, document.text()});
    EXPECT_EQ(documents.editedLine(document, 3), 3);
}

TEST_F(DocumentSetTest, KnowsExactlyWhenTheTextIsTheBuiltOne) {
    load({path, "a b\nc"});
    Document& document = **documents.open(path);
    for (const char* text : {"a b\nc\n", "a b\nc", "a b", "a\u00A0b\nc", "x\nc", "a b\nx", "", "a b\nc"}) {
        document.setText(text);
        EXPECT_EQ(documents.differsFromBuilt(document), withPlainSpaces(text) != "a b\nc") << text;
    }
}

TEST_F(DocumentSetTest, AListingComesFromTheProgramAndFollowsIt) {
    const std::string hit = folder.write("game.hit", "HIT!");
    load({hit, "end", true});
    ASSERT_TRUE(documents.reveal({hit, 1}));
    EXPECT_TRUE(documents.active()->readOnly());
    EXPECT_FALSE(documents.edit(hit, {{{}, "x"}}));
    load({hit, "nop\nend", true});
    EXPECT_EQ(documents.active()->text(), "nop\nend");
}

TEST_F(DocumentSetTest, AFixIsRefusedOnceTheTextHasMovedOn) {
    Diagnostic problem = errorAt({path, 2, 1, 3}, "misspelt");
    problem.fix = Fix{"Change it", 2, 1, 3, "2"};
    documents.setDiagnostics({problem});
    ASSERT_TRUE(documents.applyFix(problem));
    EXPECT_FALSE(documents.applyFix(problem));
    EXPECT_EQ(documents.active()->text(), "one\n2\nthree\n");
}

}  // namespace
}  // namespace trackside::editor
