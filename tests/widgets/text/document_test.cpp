#include "widgets/text/document.h"

#include <gtest/gtest.h>

#include "core/base/random.h"
#include "tests/widgets/text/marked_text.h"

namespace trackside::editor {
namespace {

TEST(TextBuffer, ConvertsColumnsInCharactersToBytes) {
    const TextBuffer buffer("first\nBjörn ♪ x");
    EXPECT_EQ(buffer.text(buffer.rangeAt(2, 3, 5)), "örn ♪");
    EXPECT_EQ(buffer.columnAt(buffer.end()), 10);
    EXPECT_EQ(buffer.clamp({1, 3}), (Position{1, 2}));
    EXPECT_EQ(buffer.positionAt(9, 1), buffer.end());
    EXPECT_EQ(buffer.positionAt(0, 0), Position{});
}

TEST(TextBuffer, TheSmallestEditNeverSplitsACharacter) {
    const TextBuffer buffer("a\nöx\nb");
    const TextEdit edit = buffer.editToward("a\näx\nb");
    EXPECT_EQ(buffer.text(edit.range), "ö");
    EXPECT_EQ(edit.text, "ä");
    EXPECT_EQ(TextBuffer("ä").editToward("Ĥ").text, "Ĥ");
}

TEST(TextBuffer, AFixBelowTheLastLineOpensANewOne) {
    Document document("/a.ct", "TAB -");
    document.apply({document.buffer().editFor({"Add END", 2, 1, 0, "END\n"})});
    EXPECT_EQ(document.text(), "TAB -\nEND\n");
}

TEST(Document, SeveralEditsAreOneStepAndCarryTheCursorAlong) {
    Document document = markedDocument("one\ntwo th|ree");
    document.apply({{{{1, 0}, {1, 3}}, "2"}, {{{0, 0}, {0, 0}}, "zero\n"}});
    EXPECT_EQ(markedText(document), "zero\none\n2 th|ree");
    document.undo();
    EXPECT_EQ(markedText(document), "one\ntwo th|ree");
    EXPECT_FALSE(document.canUndo());
}

TEST(Document, ADragIsOneStepAndIsHeardAgainWhenUndone) {
    Document document("/a.ini", "attack = 10");
    const EditOptions drag{.mergeKey = "attack", .heardAtOnce = true};
    for (const char* text : {"attack = 11", "attack = 120", "attack = 9"}) document.setText(text, drag);
    document.endMerge();
    document.setText("attack = 5", drag);
    document.undo();
    EXPECT_EQ(document.text(), "attack = 9");
    document.undo();
    EXPECT_EQ(document.text(), "attack = 10");
    EXPECT_EQ(document.versionToHear(), document.version());
}

TEST(Document, IsUnmodifiedExactlyAtTheSavedStep) {
    Document document("/a.hasm", "a");
    document.setText("ab", {.mergeKey = "typing"});
    document.markSaved("/a.hasm");
    document.setText("abc", {.mergeKey = "typing"});
    EXPECT_TRUE(document.modified());
    document.undo();
    EXPECT_FALSE(document.modified());
    document.undo();
    document.setText("ax");
    EXPECT_TRUE(document.modified());
    EXPECT_FALSE(document.canRedo());
}

TEST(Document, TheLoopedLinesMoveWithTheText) {
    Document document("/a.ct", "a\nb\nc\nd");
    document.setLoop(LineSpan{1, 2});
    document.apply({{{}, "above\n"}, {{{2, 0}, {2, 0}}, "within\n"}});
    EXPECT_EQ(document.loop(), (LineSpan{2, 4}));
    document.undo();
    EXPECT_EQ(document.loop(), (LineSpan{1, 2}));
}

TEST(Document, AnEditThatChangesNothingIsNoStep) {
    Document document("/a.hasm", "same");
    const std::uint64_t version = document.version();
    document.setText("same");
    EXPECT_EQ(document.version(), version);
    EXPECT_FALSE(document.canUndo());
}

TEST(Document, AListingRefusesEditsButCanBeReloaded) {
    Document document("/a.hit", "end", Document::Kind::Listing);
    EXPECT_FALSE(document.setText("nop"));
    document.reload("nop\nend");
    EXPECT_EQ(document.text(), "nop\nend");
    EXPECT_FALSE(document.modified());
}

TEST(Document, ReloadingCanBeUndone) {
    Document document("/a.hasm", "old");
    document.setText("my edits");
    document.reload("theirs");
    EXPECT_FALSE(document.modified());
    document.undo();
    EXPECT_EQ(document.text(), "my edits");
    EXPECT_TRUE(document.modified());
}

/// Makes the same random edits, few or very many at once, in the document and in a plain string.
void editAtRandom(Document& document, std::string& model, Random& random) {
    const std::array<std::string, 5> pieces = {"", "x", "\n", "ab\ncd", "\n\nlonger text\n"};
    const auto upTo = [&](int most) { return static_cast<int>(random.below(most + 1)); };
    const int stride = upTo(3) == 0 ? 3 : 300;
    std::vector<TextEdit> edits;
    const std::string before = model;
    for (int end = static_cast<int>(before.size()) - upTo(5); end >= 0;) {
        const int begin = std::max(0, end - upTo(4));
        const std::string& text = pieces[upTo(4)];
        edits.push_back(
            {{endOfText({}, before.substr(0, begin)), endOfText({}, before.substr(0, end))}, text});
        model.replace(begin, end - begin, text);
        end = begin - 1 - upTo(stride);
    }
    document.apply(edits);
}

TEST(Document, RandomEditsMatchAPlainStringAndAllUndoAndRedo) {
    Random random(7);
    std::string model(300, 'a');
    Document document("/a.hasm", model);
    std::vector<std::string> versions = {model};
    while (versions.size() < 12) {
        const std::uint64_t version = document.version();
        editAtRandom(document, model, random);
        ASSERT_EQ(document.text(), model);
        if (document.version() != version) versions.push_back(model);
    }
    for (auto version = versions.rbegin(); version != versions.rend(); ++version, document.undo()) {
        ASSERT_EQ(document.text(), *version);
    }
    for (const std::string& version : versions) {
        ASSERT_EQ(document.text(), version);
        document.redo();
    }
}

}  // namespace
}  // namespace trackside::editor
