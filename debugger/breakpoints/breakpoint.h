#pragma once

#include <optional>
#include <string>

#include "core/machine/player.h"
#include "debugger/breakpoints/location.h"

namespace trackside {

enum class BreakKind : std::uint8_t { Code, Register, Note, Steal, Refusal, Error, TrackStart };

/// A breakpoint as the user gives it.
struct BreakpointSpec {
    BreakKind kind = BreakKind::Code;
    Location location;         ///< of Code, in the text that the newest program was built from
    std::string registerName;  ///< of Register, which is a watchpoint
    std::string condition;
    /// Which hits stop: `5` or `>= 5` from the fifth on, `== 5`, `> 5`, `< 5`, `<= 5`, or `% 5` for every
    /// fifth.
    std::string hitCondition;
    /// If given, it is printed with its `{expressions}` filled in, and nothing stops.
    std::string logMessage;
    PlayerId player = 0;  ///< 0 for any
    std::string track;    ///< name or ID; empty for any
    bool enabled = true;
    /// The hits after the first number, up to the second, pass.
    std::pair<std::int64_t, std::int64_t> ignored;

    bool operator==(const BreakpointSpec&) const = default;
};

struct Breakpoint {
    int id = 0;
    BreakpointSpec spec;
    std::optional<Address> address;  ///< of Code, in the machine's program
    Place place;                     ///< of that address, or else the line that was asked for
    std::string sourceName;          ///< of that place's file, as `shortName` gives it
    std::int64_t hits = 0;           ///< up to the present moment
    std::string problem;             ///< why it cannot work; empty if it can
};

/// `code`, `register`, `note`, `steal`, `refusal`, `error`, `start`
std::string_view nameOf(BreakKind kind);
std::optional<BreakKind> breakKindNamed(std::string_view name);
/// What it stops at, with its conditions: `at demo.hasm:12 if v1 > 2`.
std::string describe(const Breakpoint& breakpoint);

/// Whether the hit of this number, counted from 1, stops.
Result<bool> passesHitCondition(std::string_view hitCondition, std::int64_t hit);

}  // namespace trackside
