#pragma once

#include <array>
#include <string_view>

#include "debugger/breakpoints/breakpoint.h"
#include "widgets/theme/icons.h"

namespace trackside::ui {

struct BreakKindLook {
    BreakKind kind;
    std::string_view title;
    std::string_view icon;
    std::string_view tip;
};

/// In the order of `BreakKind`.
constexpr std::array<BreakKindLook, 7> kBreakKindLooks{{
    {BreakKind::Code, "At a place in the code", icon::kCircle, "Stops before the instruction there executes"},
    {BreakKind::Register, "When a register changes", icon::kEye,
     "A watchpoint: stops after an instruction or a fade has changed it"},
    {BreakKind::Note, "On a note", icon::kMusic, "Stops after a note is asked for"},
    {BreakKind::Steal, "On a steal", icon::kBolt, "Stops after a note has taken another's generator"},
    {BreakKind::Refusal, "On a refusal", icon::kBan, "Stops after a note has been given no generator"},
    {BreakKind::Error, "On a track error", icon::kError,
     "Stops when a player fails, even while Stop on errors is off"},
    {BreakKind::TrackStart, "When a track starts", icon::kFlag,
     "Stops before a new player's first instruction"},
}};

constexpr const BreakKindLook& lookOf(BreakKind kind) {
    return kBreakKindLooks[static_cast<std::size_t>(kind)];
}

}  // namespace trackside::ui
