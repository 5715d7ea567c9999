#include "core/assembler/source_files.h"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "core/base/strings.h"

namespace trackside::assembler {
namespace {

constexpr int kMaxSourceErrors = 500;
constexpr int kMaxSourceWarnings = 200;
/// Past this, unknown names get no suggestion, so that a huge broken file is still quick to check.
constexpr std::size_t kMaxNamesCompared = 1000000;

}  // namespace

std::uint16_t SourceFiles::add(std::string path, std::string text) {
    files_.push_back({std::move(path), std::make_shared<const std::string>(std::move(text))});
    return static_cast<std::uint16_t>(files_.size() - 1);
}

int SourceFiles::columnOf(const Spot& spot) {
    const char* const start = spot.text.data();
    // Going on from the last spot keeps a long line with many spots linear.
    if (spot.file != lastMeasured_.file || spot.line != lastMeasured_.line ||
        start < lastMeasured_.text.data()) {
        const std::string_view before(files_[spot.file].text->data(), start);
        lastMeasured_ = spot.at(before.substr(before.rfind('\n') + 1));
        lastColumn_ = 1;
    }
    lastColumn_ += characterCount({lastMeasured_.text.data(), start});
    lastMeasured_ = spot;
    return lastColumn_;
}

Place SourceFiles::placeOf(const Spot& spot) {
    return {files_[spot.file].path, spot.line, columnOf(spot), characterCount(spot.text)};
}

void SourceFiles::error(const Spot& spot, std::string message, const std::string& replacement) {
    error(spot, std::move(message), spot, replacement);
}

void SourceFiles::error(const Spot& spot, std::string message, const Spot& fixed,
                        const std::string& replacement) {
    if (errors_ == kMaxSourceErrors) {
        giveUp(spot, fmt::format("more than {} errors; the rest are not reported", kMaxSourceErrors));
    }
    if (gaveUp_) return;
    ++errors_;
    report(Severity::Error, spot, std::move(message), fixed, replacement);
}

void SourceFiles::warn(const Spot& spot, std::string message, const std::string& replacement) {
    warn(spot, std::move(message), spot, replacement);
}

void SourceFiles::warn(const Spot& spot, std::string message, const Spot& fixed,
                       const std::string& replacement) {
    if (++warnings_ < kMaxSourceWarnings)
        report(Severity::Warning, spot, std::move(message), fixed, replacement);
    if (warnings_ == kMaxSourceWarnings) {
        report(Severity::Warning, spot, "too many warnings; the rest are not reported", spot, {});
    }
}

void SourceFiles::unknown(const Spot& spot, std::string_view kind,
                          std::span<const std::string_view> candidates) {
    namesCompared_ += candidates.size();
    const std::optional<std::string> nearest =
        namesCompared_ <= kMaxNamesCompared ? nearestName(spot.text, candidates) : std::nullopt;
    const std::string hint = nearest ? fmt::format("; did you mean '{}'?", *nearest) : "";
    error(spot, fmt::format("unknown {} '{}'{}", kind, spot.text, hint), nearest.value_or(""));
}

void SourceFiles::giveUp(const Spot& spot, std::string message) {
    if (gaveUp_) return;
    gaveUp_ = true;
    ++errors_;
    report(Severity::Error, spot, std::move(message), spot, {});
}

void SourceFiles::report(Severity severity, const Spot& spot, std::string message, const Spot& fixed,
                         const std::string& replacement) {
    Diagnostic diagnostic{severity, placeOf(spot), std::move(message)};
    if (!replacement.empty()) {
        const Place place = placeOf(fixed);
        diagnostic.fix = {fmt::format("Change to '{}'", replacement), place.line, place.column, place.length,
                          replacement};
    }
    diagnostics_.emplace_back(spot.file, std::move(diagnostic));
}

Diagnostics SourceFiles::takeDiagnostics() {
    std::ranges::stable_sort(diagnostics_, {}, [](const auto& item) {
        return std::tuple(item.first, item.second.place.line, item.second.place.column);
    });
    Diagnostics sorted;
    for (auto& item : diagnostics_) sorted.push_back(std::move(item.second));
    diagnostics_.clear();
    return sorted;
}

}  // namespace trackside::assembler
