#include "widgets/text/edited_lines.h"

#include <gtest/gtest.h>

#include <array>
#include <random>

#include "core/base/text_encoding.h"
#include "tests/support/seed.h"

namespace trackside::editor {
namespace {

std::string fewShortLines(std::mt19937& random) {
    constexpr std::array kPieces{"\n", "\n", "\n", "a\n", "b\n", "a", " ", "\u00A0"};
    std::string text;
    for (unsigned count = random() % 5; count > 0; --count) text += kPieces[random() % kPieces.size()];
    return text;
}

TEST(EditedLines, AgreeWithAMapOfTheWholeTexts) {
    std::mt19937 random(test::seed());
    for (int round = 0; round < 2000; ++round) {
        const std::string head = fewShortLines(random);
        const std::string tail = fewShortLines(random);
        const std::string built = withPlainSpaces(head + fewShortLines(random) + tail);
        const TextBuffer edited(head + fewShortLines(random) + tail);
        const LineMap whole(built, withPlainSpaces(edited.text()));
        const EditedLines lines(built, edited);
        SCOPED_TRACE(testing::PrintToString(std::pair(built, edited.text())));
        for (int line = 1; line <= TextBuffer(built).lineCount(); ++line)
            ASSERT_EQ(lines.editedLine(line), whole.forwardOrNext(line)) << line;
        for (int line = 1; line <= edited.lineCount(); ++line)
            ASSERT_EQ(lines.builtLine(line), whole.backward(line)) << line;
    }
}

}  // namespace
}  // namespace trackside::editor
