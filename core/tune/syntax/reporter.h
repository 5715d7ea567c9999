#pragma once

#include <fmt/core.h>

#include <cstddef>
#include <string>
#include <string_view>
#include <unordered_map>

#include "core/base/diagnostic.h"
#include "core/tune/syntax/names.h"
#include "core/tune/syntax/word.h"

namespace trackside::tune {

/// The diagnostic that was just made, to which a fix can be added. Does nothing for one that was left out.
class Report {
public:
    Report(Diagnostic* diagnostic, const Word& word) : diagnostic_(diagnostic), word_(word) {}

    explicit operator bool() const { return diagnostic_ != nullptr; }

    void fix(std::string title, const Word& replaced, std::string replacement) const;
    void replaceWith(std::string_view replacement) const;
    /// Offers the name that the word, or the part given, is nearest to, if any is near.
    void suggest(Names names) const { suggest(names, word_); }
    void suggest(Names names, const Word& misspelt) const;

private:
    Diagnostic* diagnostic_;
    Word word_;
};

/// Collects the diagnostics of a tune. Each wording has its own cap, so a flood of one hides no other.
class Reporter {
public:
    Reporter(std::string path, Diagnostics& diagnostics)
        : path_(std::move(path)), diagnostics_(diagnostics) {}

    /// Something had to be left out.
    template <typename... Args>
    Report error(const Word& word, fmt::format_string<Args...> wording, Args&&... args) {
        return add(Severity::Error, kMostMistakes, word, wording, fmt::make_format_args(args...));
    }

    /// A likely mistake that has a meaning.
    template <typename... Args>
    Report warn(const Word& word, fmt::format_string<Args...> wording, Args&&... args) {
        return add(Severity::Warning, kMostMistakes, word, wording, fmt::make_format_args(args...));
    }

    /// A warning about a habit, which tends to recur on every line: mostly one that only 8Beat minds.
    template <typename... Args>
    Report remark(const Word& word, fmt::format_string<Args...> wording, Args&&... args) {
        return add(Severity::Warning, kMostRemarks, word, wording, fmt::make_format_args(args...));
    }

    /// Says how many were left out, and puts all in the order of the file.
    void finish();

private:
    static constexpr std::size_t kMostMistakes = 100;
    static constexpr std::size_t kMostRemarks = 10;

    struct Tally {
        std::size_t shown = 0;
        std::size_t leftOut = 0;
        std::size_t last = 0;  ///< index of the last one shown
    };

    Report add(Severity severity, std::size_t cap, const Word& word, fmt::string_view wording,
               fmt::format_args args);

    std::string path_;
    Diagnostics& diagnostics_;
    std::unordered_map<const char*, Tally> tallies_;
};

}  // namespace trackside::tune
