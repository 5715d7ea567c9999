#include <gtest/gtest.h>

#include "core/base/strings.h"
#include "core/base/text_encoding.h"

namespace trackside {
namespace {

using namespace std::string_view_literals;

TEST(TextEncoding, ReadsAndWritesBackEveryForm) {
    const std::string text = "; Björn\nwait v1\n";
    for (const Encoding encoding :
         {Encoding::Utf8, Encoding::Utf16Le, Encoding::Utf16Be, Encoding::Windows1252}) {
        for (const LineEnd lineEnd : {LineEnd::Lf, LineEnd::CrLf, LineEnd::Cr}) {
            for (const bool mark : {false, encoding != Encoding::Windows1252}) {
                const TextForm form{encoding, mark, lineEnd};
                const auto decoded = decodeText(*encodeText(text, form, "a"), "a");
                ASSERT_TRUE(decoded);
                EXPECT_EQ(decoded->text, text);
                EXPECT_EQ(decoded->form, form);
            }
        }
    }
}

TEST(TextEncoding, ReadsWindowsBytes) {
    EXPECT_EQ(decodeText(asBytes("\x80 \xF6\r\n"), "a")->text, "€ ö\n");
    EXPECT_EQ(decodeText(asBytes("\xFF\xFEh\0i\0"sv), "a")->text, "hi");
}

TEST(TextEncoding, KeepsTheBytesOfAnotherCodePage) {
    const std::string_view shiftJis = "; \x8F\xAC\x90\xBA\x81\n1=2\n";
    const auto decoded = decodeText(asBytes(shiftJis), "a");
    ASSERT_TRUE(decoded);
    EXPECT_TRUE(decoded->text.ends_with("\n1=2\n"));
    EXPECT_EQ(asText(*encodeText(decoded->text, decoded->form, "a")), shiftJis);
}

TEST(TextEncoding, NamesTheLineOfACharacterThatTheEncodingLacks) {
    const auto bytes = encodeText("a\n音\n", {Encoding::Windows1252}, "a.ct");
    ASSERT_FALSE(bytes);
    EXPECT_EQ(toString(bytes.error()),
              "a.ct:2:1: error: a character on this line does not exist in Windows-1252");
}

TEST(TextEncoding, RefusesBinaryData) {
    EXPECT_FALSE(decodeText(asBytes("HIT!\1\0\0\0\10\0\0\0"sv), "a"));
}

TEST(TextEncoding, PlainSpacesKeepColumns) {
    EXPECT_EQ(withPlainSpaces("a\u00A0ö\u202Fb"), "a ö b");
}

TEST(Strings, ParsesWholeNumbersOnly) {
    EXPECT_EQ(parseInteger("-0x1F"), -31);
    EXPECT_EQ(parseInteger("+12"), 12);
    EXPECT_EQ(parseReal("2.5"), 2.5);
    for (const auto bad : {"", "0x", "12a", "--1", "99999999999999999999"})
        EXPECT_FALSE(parseInteger(bad)) << bad;
    for (const auto bad : {"", "0,5", "nan", "inf"}) EXPECT_FALSE(parseReal(bad)) << bad;
}

TEST(Strings, CountsColumnsInCharacters) {
    const std::string_view line = "öö  wait";
    EXPECT_EQ(columnOf(line, splitWords(line)[1]), 5);
    EXPECT_EQ(offsetOfColumn(line, 5), 6U);
}

TEST(Strings, SuggestsOnlyCloseNames) {
    const std::vector<std::string_view> names = {"wait", "wait_samp", "loadl"};
    EXPECT_EQ(nearestName("wiat", names), "wait");
    EXPECT_EQ(nearestName("WAITSAMP", names), "wait_samp");
    EXPECT_EQ(
        nearestName("wait_smap", std::vector<std::string_view>{"wait_sample", "wait_samp", "wait_snap"}),
        "wait_samp");
    EXPECT_FALSE(nearestName("banana", names));
}

}  // namespace
}  // namespace trackside
