#include "widgets/text/editing.h"

#include <gtest/gtest.h>

#include <functional>

#include "tests/widgets/text/marked_text.h"
#include "widgets/text/motion.h"
#include "widgets/text/search.h"

namespace trackside::editor {
namespace {

/// Also checks that one Undo brings back the text and the selection.
template <typename Action, typename... Arguments>
std::string after(const std::string& marked, Action action, Arguments... arguments) {
    Document document = markedDocument(marked);
    action(document, arguments...);
    std::string result = markedText(document);
    document.undo();
    EXPECT_EQ(markedText(document), marked);
    return result;
}

std::string moved(const std::string& marked, Position (*motion)(const TextBuffer&, Position)) {
    Document document = markedDocument(marked);
    moveCursor(document, motion(document.buffer(), document.cursor()));
    return markedText(document);
}

TEST(Motion, MovesByCharactersAndWords) {
    EXPECT_EQ(moved("a|♪b", characterRight), "a♪|b");
    EXPECT_EQ(moved("a♪|b", characterLeft), "a|♪b");
    EXPECT_EQ(moved("a|\nb", characterRight), "a\n|b");
    EXPECT_EQ(moved("ab|", characterRight), "ab|");
    EXPECT_EQ(moved("set|  größe_2, v1", wordRight), "set  größe_2|, v1");
    EXPECT_EQ(moved("set größe_2  |v1", wordLeft), "set |größe_2  v1");
    EXPECT_EQ(moved("  wait| v1", lineHome), "  |wait v1");
    EXPECT_EQ(moved("  |wait v1", lineHome), "|  wait v1");
}

TEST(Motion, KeepsTheScreenColumnAcrossTabs) {
    const TextBuffer buffer("\tnop\n12345678\né");
    EXPECT_EQ(cellOf(buffer.line(0), 2), 5);
    EXPECT_EQ(linesAway(buffer, {0, 2}, 1, 5), (Position{1, 5}));
    EXPECT_EQ(linesAway(buffer, {1, 5}, -1, 5), (Position{0, 2}));
    EXPECT_EQ(linesAway(buffer, {1, 5}, 1, 5), (Position{2, 2}));
    EXPECT_EQ(linesAway(buffer, {1, 5}, -9, 5), Position{});
}

TEST(Editing, TypingIsUndoneAWordAtATime) {
    Document document = markedDocument("|");
    for (const char c : std::string("wait v1")) typeText(document, std::string(1, c));
    document.undo();
    EXPECT_EQ(markedText(document), "wait|");
    document.undo();
    EXPECT_EQ(markedText(document), "|");
}

TEST(Editing, EnterKeepsTheIndentAndLeavesNoBlanksBehind) {
    EXPECT_EQ(after("\tnop|", breakLine, false), "\tnop\n\t|");
    EXPECT_EQ(after("    |", breakLine, false), "\n    |");
    EXPECT_EQ(after("again:|", breakLine, true), "again:\n    |");
}

TEST(Editing, Erases) {
    EXPECT_EQ(after("aé|", eraseCharacter, Direction::Backward), "a|");
    EXPECT_EQ(after("      |x", eraseCharacter, Direction::Backward), "    |x");
    EXPECT_EQ(after("a|\nb", eraseCharacter, Direction::Forward), "a|b");
    EXPECT_EQ(after("a^b\nc|d", eraseCharacter, Direction::Forward), "a|d");
    EXPECT_EQ(after("set vol |v1", eraseWord, Direction::Backward), "set |v1");
}

TEST(Editing, IndentsInTheFilesOwnStyle) {
    EXPECT_EQ(after("ab|", indent), "ab  |");
    EXPECT_EQ(after("\tnop\n|", indent), "\tnop\n\t|");
    EXPECT_EQ(after("^a\n\nb\n|c", indent), "^    a\n\n    b\n|c");
    EXPECT_EQ(after("^\t\ta\n      b\n c|", outdent), "^\ta\n  b\nc|");
}

TEST(Editing, TogglesComments) {
    EXPECT_EQ(after("^  a\n\n    b|", toggleComment, ";"), "^  ; a\n\n  ;   b|");
    EXPECT_EQ(after("^  ; a\n;b|", toggleComment, ";"), "^  a\nb|");
    EXPECT_EQ(after("^; a\nb|", toggleComment, ";"), "^; ; a\n; b|");
}

TEST(Editing, WorksOnWholeLines) {
    EXPECT_EQ(after("a|b\nc", duplicateLines), "ab\na|b\nc");
    EXPECT_EQ(after("a\nb|\ncd", deleteLines), "a\nc|d");
    EXPECT_EQ(after("a\nb|", deleteLines), "a|");
    EXPECT_EQ(after("a|\nb", moveLines, Direction::Forward), "b\na|");
    EXPECT_EQ(after("a\n^b\nc|", moveLines, Direction::Backward), "^b\nc|\na");
    EXPECT_EQ(after("a|\nb", moveLines, Direction::Backward), "a|\nb");
}

TEST(Editing, CutsTheLineWhenNothingIsSelectedAndPastesAnyLineEnds) {
    EXPECT_EQ(textToCopy(markedDocument("a|b\ncd")), "ab\n");
    EXPECT_EQ(after("a|b\ncd", eraseCopied), "c|d");
    EXPECT_EQ(after("c|d", paste, "ab\n", true), "ab\nc|d");
    EXPECT_EQ(after("^x|", paste, "a\r\nb\rc", false), "a\nb\nc|");
    EXPECT_EQ(after("|", paste, "caf\xE9", false), "café|");
}

TEST(Search, HonoursCaseAndWholeWords) {
    const TextBuffer buffer("vol Vol extvol\nÖl öl");
    EXPECT_EQ(findAll(buffer, {"vol"}).size(), 3U);
    EXPECT_EQ(findAll(buffer, {"vol", true}).size(), 2U);
    EXPECT_EQ(findAll(buffer, {"vol", false, true}).size(), 2U);
    EXPECT_EQ(findAll(buffer, {"öL"}).size(), 2U);
    EXPECT_TRUE(findAll(buffer, {""}).empty());
}

TEST(Search, WrapsAroundInBothDirections) {
    Document document = markedDocument("v1 a\nb| v1");
    selectNextMatch(document, {"v1"}, Direction::Forward);
    EXPECT_EQ(markedText(document), "v1 a\nb ^v1|");
    selectNextMatch(document, {"v1"}, Direction::Forward);
    EXPECT_EQ(markedText(document), "^v1| a\nb v1");
    selectNextMatch(document, {"v1"}, Direction::Backward);
    EXPECT_EQ(markedText(document), "v1 a\nb ^v1|");
    EXPECT_FALSE(selectNextMatch(document, {"v2"}, Direction::Forward));
}

TEST(Search, Replaces) {
    EXPECT_EQ(after("^a| a", replaceMatch, Query{"a"}, "aa"), "aa ^a|");
    EXPECT_EQ(after("a a|\na", replaceAll, Query{"a"}, "aa"), "aa aa|\naa");
}

}  // namespace
}  // namespace trackside::editor
