#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "core/base/diagnostic.h"

namespace trackside {

constexpr std::size_t kMaxIniBytes = std::size_t{8} << 20;
constexpr std::size_t kMaxIniLineBytes = std::size_t{1} << 20;
/// Of headings and entries.
constexpr int kMaxIniLines = 100'000;

/// A `key = value` line. All views point into the file's text, so each still knows its column.
struct IniEntry {
    std::string_view key;    ///< trimmed
    std::string_view value;  ///< trimmed, without its comment
    std::string_view text;   ///< the whole line
    int line = 0;
};

struct IniSection {
    std::string_view name;  ///< what stands between the brackets, trimmed
    std::string_view text;  ///< the whole line of the heading
    int line = 0;
    std::vector<IniEntry> entries;
};

/// A file of `[Section]` headings and `key = value` lines. Copies share the text.
struct IniFile {
    std::string path;
    std::shared_ptr<const std::string> text;
    std::vector<IniSection> sections;  ///< in the file's order; a name may repeat

    /// `part` must be a view into the entry's line, such as its key, its value or a field.
    Place placeOf(const IniEntry& entry, std::string_view part) const;
    Place placeOf(const IniSection& section) const;
};

/// `text` comes from `SourceReader`. A comment starts at a `;` outside double quotes, or at a `#` that opens
/// the line. A line that is neither heading nor entry is reported with `severity` and skipped, and so is all
/// that lies past a limit.
IniFile parseIni(std::string path, std::string text, Diagnostics& diagnostics,
                 Severity severity = Severity::Error);

/// What stands before the comment, trimmed.
std::string_view withoutIniComment(std::string_view line);
/// Splits at commas outside double quotes. Fields are trimmed and keep their quotes; an empty value has none.
std::vector<std::string_view> splitIniFields(std::string_view value);
/// The field without the double quotes around it, if it has any.
std::string_view unquoted(std::string_view field);
/// In double quotes if it would not be one plain field without them. Its own become single ones.
std::string iniField(std::string text);

}  // namespace trackside
