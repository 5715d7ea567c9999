#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "core/base/ini.h"
#include "core/hit/registers.h"
#include "core/program/program.h"

namespace trackside::bank {

/// An entry with the file that holds it.
struct IniLine {
    const IniFile* file = nullptr;
    const IniEntry* entry = nullptr;

    Place placeOf(std::string_view part) const { return file->placeOf(*entry, part); }
};

/// Reads the numbers and names in a bank's `.ini`, and reports what is wrong with them.
class IniValues {
public:
    enum class Kind : std::uint8_t { Patch, Track, HitList, Constant };

    IniValues(const Program& program, Diagnostics& diagnostics)
        : program_(program), diagnostics_(diagnostics) {}

    /// Takes in the names that the program has now.
    void learnNames();
    bool knows(std::string_view name, Kind kind) const;

    std::optional<std::uint32_t> number(const IniLine& line, std::string_view field);
    /// A number or a name; of two things with that name, the one of the `likely` kind.
    std::optional<std::uint32_t> value(const IniLine& line, std::string_view field, Kind likely);

    void report(Severity severity, const IniLine& line, std::string_view part, std::string message);
    void report(Diagnostic diagnostic);
    /// "unknown KIND 'name'", with the nearest candidate as its fix.
    void reportUnknown(Severity severity, const Place& place, std::string_view kind, std::string_view name,
                       std::span<const std::string_view> candidates);
    /// Past this nothing more is reported.
    bool isFlooded() const;

private:
    const Program& program_;
    Diagnostics& diagnostics_;
    std::array<std::unordered_map<std::string, std::uint32_t>, 4> names_;  ///< for each kind, in lower case
    std::vector<std::string_view> spellings_;
    int reported_ = 0;
    bool failed_ = false;
};

/// Empty or `default`: the special value that leaves a register as it is.
bool isNotSet(std::string_view field);

}  // namespace trackside::bank
