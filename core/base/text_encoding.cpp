#include "core/base/text_encoding.h"

#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <array>

namespace trackside {
namespace {

using namespace std::string_view_literals;

struct EncodingFacts {
    Encoding encoding;
    const char* name;
    std::string_view mark;
};

// UTF-32LE stands before UTF-16LE, whose mark begins its own.
constexpr std::array kEncodings = {
    EncodingFacts{Encoding::Utf8, "UTF-8", "\xEF\xBB\xBF"sv},
    EncodingFacts{Encoding::Utf32Le, "UTF-32LE", "\xFF\xFE\0\0"sv},
    EncodingFacts{Encoding::Utf32Be, "UTF-32BE", "\0\0\xFE\xFF"sv},
    EncodingFacts{Encoding::Utf16Le, "UTF-16LE", "\xFF\xFE"sv},
    EncodingFacts{Encoding::Utf16Be, "UTF-16BE", "\xFE\xFF"sv},
    EncodingFacts{Encoding::Windows1252, "Windows-1252", ""sv},
};

const EncodingFacts& factsOf(Encoding encoding) {
    return *std::ranges::find(kEncodings, encoding, &EncodingFacts::encoding);
}

struct Conversion {
    std::string text;
    std::size_t consumed = 0;
};

/// Five bytes mean nothing in Windows-1252, and iconv refuses them. Windows reads them as the control
/// characters of their own numbers, and so do we, so that a comment in another code page costs nothing.
constexpr std::string_view kWindowsGaps = "\x81\x8D\x8F\x90\x9D";
constexpr char kLeadOfGaps = '\xC2';

bool startsWithGap(std::string_view utf8) {
    return utf8.size() > 1 && utf8[0] == kLeadOfGaps && kWindowsGaps.find(utf8[1]) != std::string_view::npos;
}

/// Converts up to the first character that cannot be converted.
Conversion convert(std::string_view input, Encoding from, Encoding to) {
    iconv_t converter = iconv_open(factsOf(to).name, factsOf(from).name);
    if (converter == reinterpret_cast<iconv_t>(-1)) return {};
    Conversion result;
    char* in = const_cast<char*>(input.data());
    std::size_t inLeft = input.size();
    std::array<char, 16384> chunk{};
    for (std::size_t produced = 1; inLeft > 0 && produced > 0;) {
        char* out = chunk.data();
        std::size_t outLeft = chunk.size();
        iconv(converter, &in, &inLeft, &out, &outLeft);
        produced = chunk.size() - outLeft;
        result.text.append(chunk.data(), produced);
        if (produced > 0 || to != Encoding::Windows1252 || !startsWithGap({in, inLeft})) continue;
        result.text += in[1];
        produced = 1;
        in += 2;
        inLeft -= 2;
    }
    iconv_close(converter);
    result.consumed = input.size() - inLeft;
    return result;
}

/// By table, as iconv would stop at every gap.
Conversion fromWindows1252(std::string_view input) {
    static const auto characters = [] {
        std::array<std::string, 128> made;
        for (std::size_t i = 0; i < made.size(); ++i) {
            const auto byte = static_cast<char>(0x80 + i);
            made[i] = convert({&byte, 1}, Encoding::Windows1252, Encoding::Utf8).text;
            if (made[i].empty()) made[i] = {kLeadOfGaps, byte};
        }
        return made;
    }();
    Conversion result{.consumed = input.size()};
    for (const char c : input) {
        if ((c & 0x80) == 0) {
            result.text += c;
        } else {
            for (const char part : characters[c & 0x7F]) result.text += part;
        }
    }
    return result;
}

bool isAscii(std::string_view text) {
    unsigned char seen = 0;
    for (const char c : text) seen |= static_cast<unsigned char>(c);
    return seen < 0x80;
}

/// Our formats are mostly ASCII, so unmarked UTF-16 shows as a zero in every other byte.
Encoding guessEncoding(std::string_view raw) {
    const std::string_view head = raw.substr(0, 512);
    std::array<std::size_t, 2> zeros{};
    for (std::size_t i = 0; i < head.size(); ++i) zeros[i % 2] += head[i] == '\0' ? 1 : 0;
    if (zeros[1] > head.size() / 4 && zeros[0] <= head.size() / 16) return Encoding::Utf16Le;
    if (zeros[0] > head.size() / 4 && zeros[1] <= head.size() / 16) return Encoding::Utf16Be;
    if (isAscii(raw) || convert(raw, Encoding::Utf8, Encoding::Utf32Le).consumed == raw.size()) {
        return Encoding::Utf8;
    }
    return Encoding::Windows1252;
}

LineEnd unifyLineEnds(std::string& text) {
    if (text.find('\r') == std::string::npos) return LineEnd::Lf;
    std::array<std::size_t, 3> counts{};
    std::size_t length = 0;
    for (std::size_t i = 0; i < text.size(); ++i) {
        char c = text[i];
        if (c == '\n') ++counts[static_cast<int>(LineEnd::Lf)];
        if (c == '\r') {
            const bool pair = i + 1 < text.size() && text[i + 1] == '\n';
            ++counts[static_cast<int>(pair ? LineEnd::CrLf : LineEnd::Cr)];
            i += pair ? 1 : 0;
            c = '\n';
        }
        text[length++] = c;
    }
    text.resize(length);
    return static_cast<LineEnd>(std::ranges::max_element(counts) - counts.begin());
}

}  // namespace

Result<DecodedText> decodeText(ByteView bytes, const std::string& path) {
    std::string_view raw = asText(bytes);
    DecodedText decoded;
    const auto* marked = std::ranges::find_if(kEncodings, [&](const EncodingFacts& facts) {
        return !facts.mark.empty() && raw.starts_with(facts.mark);
    });
    decoded.form.byteOrderMark = marked != kEncodings.end();
    decoded.form.encoding = decoded.form.byteOrderMark ? marked->encoding : guessEncoding(raw);
    if (decoded.form.byteOrderMark) raw.remove_prefix(marked->mark.size());

    if (decoded.form.encoding == Encoding::Utf8 && isAscii(raw)) {
        decoded.text = raw;
    } else {
        Conversion conversion = decoded.form.encoding == Encoding::Windows1252
                                    ? fromWindows1252(raw)
                                    : convert(raw, decoded.form.encoding, Encoding::Utf8);
        if (conversion.consumed != raw.size()) {
            return errorAt(
                byteOffset(path, bytes.size() - raw.size() + conversion.consumed),
                fmt::format("expected text, but this is not valid {}", nameOf(decoded.form.encoding)));
        }
        decoded.text = std::move(conversion.text);
    }
    decoded.form.lineEnd = unifyLineEnds(decoded.text);
    if (const std::size_t zero = decoded.text.find('\0'); zero != std::string::npos) {
        const auto line = 1 + std::count(decoded.text.data(), decoded.text.data() + zero, '\n');
        return errorAt({path, static_cast<int>(line)}, "expected text, but found a zero byte");
    }
    return decoded;
}

Result<Bytes> encodeText(std::string_view text, const TextForm& form, const std::string& path) {
    const std::string_view lineEnd = std::array{"\n"sv, "\r\n"sv, "\r"sv}[static_cast<int>(form.lineEnd)];
    std::string lines;
    for (const char c : text) lines += c == '\n' ? lineEnd : std::string_view(&c, 1);

    const Conversion conversion = convert(lines, Encoding::Utf8, form.encoding);
    if (conversion.consumed != lines.size()) {
        const auto line = 1 + std::count(lines.data(), lines.data() + conversion.consumed, lineEnd.back());
        return errorAt({path, static_cast<int>(line)},
                       fmt::format("a character on this line does not exist in {}", nameOf(form.encoding)));
    }
    Bytes bytes;
    // Without a mark, UTF-16 that is not mostly ASCII would be read back as something else.
    const bool isUtf16 = form.encoding == Encoding::Utf16Le || form.encoding == Encoding::Utf16Be;
    const bool needsMark = isUtf16 && !text.empty() && guessEncoding(conversion.text) != form.encoding;
    if (form.byteOrderMark || needsMark) appendText(bytes, factsOf(form.encoding).mark);
    appendText(bytes, conversion.text);
    return bytes;
}

std::string withPlainSpaces(std::string text) {
    if (isAscii(text)) return text;
    constexpr std::array kSpaces = {"\u00A0"sv, "\u2002"sv, "\u2003"sv, "\u2007"sv, "\u2009"sv,
                                    "\u200B"sv, "\u202F"sv, "\u3000"sv, "\uFEFF"sv};
    const auto mayStartSpace = [](char c) {
        return c == '\xC2' || c == '\xE2' || c == '\xE3' || c == '\xEF';
    };
    std::size_t length = 0;
    for (std::string_view rest = text; !rest.empty();) {
        const auto* space =
            mayStartSpace(rest.front())
                ? std::ranges::find_if(kSpaces,
                                       [&](std::string_view s) {
                                           return rest.size() > 1 && rest[1] == s[1] && rest.starts_with(s);
                                       })
                : kSpaces.end();
        text[length++] = space == kSpaces.end() ? rest.front() : ' ';
        rest.remove_prefix(space == kSpaces.end() ? 1 : space->size());
    }
    text.resize(length);
    return text;
}

std::string_view nameOf(Encoding encoding) {
    return factsOf(encoding).name;
}

std::string_view nameOf(LineEnd lineEnd) {
    return std::array{"LF"sv, "CRLF"sv, "CR"sv}[static_cast<int>(lineEnd)];
}

}  // namespace trackside
