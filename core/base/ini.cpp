#include "core/base/ini.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/base/scanning.h"
#include "core/base/strings.h"

namespace trackside {
namespace {

constexpr int kMaxBadIniLines = 50;

std::size_t findOutsideQuotes(std::string_view text, char wanted) {
    bool quoted = false;
    for (std::size_t i = 0; i < text.size(); ++i) {
        if (text[i] == '"') quoted = !quoted;
        if (text[i] == wanted && !quoted) return i;
    }
    return std::string_view::npos;
}

/// Gives what is wrong with the line, or nothing.
std::string_view addIniLine(IniFile& file, std::string_view text, std::string_view content, int line) {
    if (content.starts_with('[')) {
        const std::size_t close = content.find(']');
        file.sections.push_back({trim(content.substr(1, close - 1)), text, line});
        if (close == std::string_view::npos) return "this heading lacks its ']'";
        return close + 1 == content.size() ? "" : "nothing may follow a heading on its line";
    }
    const std::size_t equals = content.find('=');
    if (equals == std::string_view::npos) return "expected 'key=value' or a [Section] heading";
    if (file.sections.empty()) return "this line needs a [Section] heading above it";
    file.sections.back().entries.push_back(
        {trim(content.substr(0, equals)), trim(content.substr(equals + 1)), text, line});
    return {};
}

/// `bytes` and `lines` count up to and with this line.
std::optional<std::string> iniLimitPassed(std::string_view line, std::size_t bytes, int lines) {
    if (line.size() > kMaxIniLineBytes)
        return fmt::format("the line is longer than the limit of {} MB", kMaxIniLineBytes >> 20);
    if (bytes > kMaxIniBytes) return fmt::format("the file passes the limit of {} MB", kMaxIniBytes >> 20);
    if (lines > kMaxIniLines)
        return fmt::format("there are more headings and entries than the limit of {}", kMaxIniLines);
    return std::nullopt;
}

}  // namespace

Place IniFile::placeOf(const IniEntry& entry, std::string_view part) const {
    return placeInLine(path, entry.line, entry.text, part);
}

Place IniFile::placeOf(const IniSection& section) const {
    return placeInLine(path, section.line, section.text, section.name);
}

IniFile parseIni(std::string path, std::string text, Diagnostics& diagnostics, Severity severity) {
    IniFile file{std::move(path), std::make_shared<const std::string>(std::move(text))};
    int line = 0;
    int usedLines = 0;
    int badLines = 0;
    for (std::string_view rest = *file.text; !rest.empty();) {
        const std::string_view whole = takeUntil(rest, '\n');
        ++line;
        const std::string_view content = withoutIniComment(whole);
        if (content.empty() || content.starts_with('#')) continue;
        if (const auto limit = iniLimitPassed(whole, file.text->size() - rest.size(), ++usedLines)) {
            diagnostics.push_back({severity, {file.path, line, 1}, *limit + "; the rest is not read"});
            break;
        }
        std::string_view fault = addIniLine(file, whole, content, line);
        if (fault.empty() || ++badLines > kMaxBadIniLines) continue;
        if (badLines == kMaxBadIniLines) fault = "too many bad lines; the rest are not reported";
        diagnostics.push_back({severity, placeInLine(file.path, line, whole, content), std::string(fault)});
    }
    return file;
}

std::string_view withoutIniComment(std::string_view line) {
    return trim(line.substr(0, findOutsideQuotes(line, ';')));
}

std::vector<std::string_view> splitIniFields(std::string_view value) {
    std::vector<std::string_view> fields;
    if (value.empty()) return fields;
    while (true) {
        const std::size_t comma = findOutsideQuotes(value, ',');
        fields.push_back(trim(value.substr(0, comma)));
        if (comma == std::string_view::npos) return fields;
        value.remove_prefix(comma + 1);
    }
}

std::string_view unquoted(std::string_view field) {
    const bool quoted = field.size() >= 2 && field.starts_with('"') && field.ends_with('"');
    return quoted ? field.substr(1, field.size() - 2) : field;
}

std::string iniField(std::string text) {
    std::ranges::replace(text, '"', '\'');
    return text.find_first_of(",;= \t") == std::string::npos ? text : '"' + text + '"';
}

}  // namespace trackside
