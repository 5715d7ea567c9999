#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "core/base/ini.h"

namespace trackside::synth {

struct Limits {
    double min = 0;
    double max = 0;
    bool whole = true;
};

/// Reads the values of one line, and reports what is wrong with them at their column.
class EntryReader {
public:
    EntryReader(const IniFile& file, const IniEntry& entry, Diagnostics& diagnostics)
        : file_(file), entry_(entry), diagnostics_(diagnostics) {}

    const IniFile& file() const { return file_; }
    const IniEntry& entry() const { return entry_; }
    Place placeOf(std::string_view part) const { return file_.placeOf(entry_, part); }

    std::nullopt_t fail(std::string_view part, std::string message) const;
    void warn(std::string_view part, std::string message) const;
    /// Suggests the nearest of the known words, or else lists them.
    std::nullopt_t failUnknown(std::string_view word, std::string_view what,
                               std::span<const std::string_view> known) const;

    /// The unit may follow the number.
    std::optional<double> number(std::string_view text, std::string_view what, Limits limits,
                                 std::string_view unit = {}) const;
    std::optional<int> key(std::string_view text) const;

private:
    const IniFile& file_;
    const IniEntry& entry_;
    Diagnostics& diagnostics_;
};

struct FirstWord {
    std::string_view word;
    std::string_view rest;
};

/// Both parts are trimmed views into the text.
FirstWord splitFirstWord(std::string_view text);
bool endsWithIgnoringCase(std::string_view text, std::string_view end);

}  // namespace trackside::synth
