#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include "core/hit/dialect.h"

namespace trackside::assembler {

// clang-format off
enum class Directive : std::uint8_t {
    Version, Dialect, Include, Equ, Track, Entry, Load, Byte, Long, Header, Trailer, LabelId, BaseId, List,
    IniFile, SymbolFile, Binary,
};
// clang-format on

/// One row of the table behind the assembler, hover help, completion and the manual.
struct DirectiveInfo {
    Directive directive;
    std::string_view name;
    std::string_view usage;
    std::string_view summary;
    std::string_view aliases;  ///< separated by spaces
};

/// The newest `version` of the source language.
constexpr int kSourceVersion = 1;

std::span<const DirectiveInfo> allDirectives();
/// By name or alias, in any letter case, with or without a leading dot.
const DirectiveInfo* directiveNamed(std::string_view name);

/// Its operand is a file name or an `.ini` line, not tokens.
bool takesRestOfLine(Directive directive);

/// The dialect that a source names with `dialect`, or that a listing by hitdump implies.
std::optional<hit::Dialect> dialectOfSource(std::string_view text);

}  // namespace trackside::assembler
