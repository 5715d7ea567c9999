#pragma once

#include <string>
#include <string_view>

#include "core/base/bytes.h"
#include "core/base/result.h"

namespace trackside {

enum class Encoding { Utf8, Utf16Le, Utf16Be, Utf32Le, Utf32Be, Windows1252 };
enum class LineEnd { Lf, CrLf, Cr };

/// How a text file was saved, so that it can be saved the same way again.
struct TextForm {
    Encoding encoding = Encoding::Utf8;
    bool byteOrderMark = false;
    LineEnd lineEnd = LineEnd::Lf;  ///< the commonest in the file

    bool operator==(const TextForm&) const = default;
};

struct DecodedText {
    std::string text;  ///< UTF-8 with `\n` line ends
    TextForm form;
};

/// The one reader of text. Bytes that are not UTF-8 and carry no mark are taken for Windows-1252.
Result<DecodedText> decodeText(ByteView bytes, const std::string& path);

/// Fails, naming the line, if the encoding lacks a character of the text.
Result<Bytes> encodeText(std::string_view text, const TextForm& form, const std::string& path);

/// Turns no-break and other typographic spaces into plain ones, for parsers. Columns stay the same.
std::string withPlainSpaces(std::string text);

std::string_view nameOf(Encoding encoding);
std::string_view nameOf(LineEnd lineEnd);

}  // namespace trackside
