#include "core/bank/ini_values.h"

#include <fmt/core.h>

#include "core/base/scanning.h"
#include "core/base/strings.h"

namespace trackside::bank {
namespace {

constexpr int kMaxIniDiagnostics = 200;
constexpr std::size_t kMaxIniSuggestions = 5000;

}  // namespace

bool isNotSet(std::string_view field) {
    return field.empty() || equalsIgnoringCase(field, "default");
}

void IniValues::learnNames() {
    spellings_.clear();
    const auto learn = [this](Kind kind, std::string_view name, std::uint32_t value) {
        names_[static_cast<int>(kind)].emplace(lowerCase(name), value);
        if (spellings_.size() < kMaxIniSuggestions) spellings_.push_back(name);
    };
    for (const auto& [id, patch] : program_.patches) learn(Kind::Patch, patch->name, id);
    for (const auto& [id, track] : program_.tracks) learn(Kind::Track, track.name, id);
    for (const auto& [id, list] : program_.hitLists) learn(Kind::HitList, list.name, id);
    for (const hit::NamedConstant& constant : hit::constantsOf(program_.dialect))
        learn(Kind::Constant, constant.name, constant.value);
    for (const hit::RegisterInfo& info : hit::registersOf(program_.dialect))
        learn(Kind::Constant, info.name, info.id.number);
}

bool IniValues::knows(std::string_view name, Kind kind) const {
    return names_[static_cast<int>(kind)].contains(lowerCase(name));
}

std::optional<std::uint32_t> IniValues::number(const IniLine& line, std::string_view field) {
    const std::optional<std::int64_t> parsed = parseInteger(field);
    if (parsed && *parsed >= INT32_MIN && *parsed <= UINT32_MAX) return static_cast<std::uint32_t>(*parsed);
    report(Severity::Error, line, field,
           fmt::format("expected a whole number that fits in 32 bits, but found '{}'{}", field,
                       decimalCommaHint(field)));
    return std::nullopt;
}

std::optional<std::uint32_t> IniValues::value(const IniLine& line, std::string_view field, Kind likely) {
    const std::string name = lowerCase(unquoted(field));
    const bool isNumeric =
        field.empty() || std::string_view("0123456789+-.").find(field[0]) != std::string_view::npos;
    if (parseInteger(field) || field.empty()) return number(line, field);
    for (const Kind kind : {likely, Kind::Patch, Kind::Track, Kind::HitList, Kind::Constant}) {
        const auto& names = names_[static_cast<int>(kind)];
        if (const auto found = names.find(name); found != names.end()) return found->second;
    }
    if (isNumeric) return number(line, field);
    if (!isFlooded() || !failed_)
        reportUnknown(Severity::Error, line.placeOf(field), "name", field, spellings_);
    return std::nullopt;
}

void IniValues::report(Severity severity, const IniLine& line, std::string_view part, std::string message) {
    if (!isFlooded() || (severity == Severity::Error && !failed_))
        report({severity, line.placeOf(part), std::move(message)});
}

void IniValues::report(Diagnostic diagnostic) {
    // A flood of warnings must not hide that there is an error.
    const bool isFirstError = diagnostic.severity == Severity::Error && !failed_;
    if (isFlooded() && !isFirstError) return;
    failed_ |= isFirstError;
    if (++reported_ == kMaxIniDiagnostics) diagnostic.message += " (further faults are not reported)";
    diagnostics_.push_back(std::move(diagnostic));
}

void IniValues::reportUnknown(Severity severity, const Place& place, std::string_view kind,
                              std::string_view name, std::span<const std::string_view> candidates) {
    Diagnostic diagnostic{severity, place, fmt::format("unknown {} '{}'", kind, name)};
    if (const std::optional<std::string> nearest =
            isFlooded() ? std::nullopt : nearestName(name, candidates)) {
        diagnostic.message += fmt::format("; did you mean '{}'?", *nearest);
        diagnostic.fix = {fmt::format("Change to '{}'", *nearest), place.line, place.column, place.length,
                          *nearest};
    }
    report(std::move(diagnostic));
}

bool IniValues::isFlooded() const {
    return reported_ >= kMaxIniDiagnostics;
}

}  // namespace trackside::bank
