#pragma once

#include <imgui.h>

#include <string>

namespace trackside {
struct Breakpoint;
}

namespace trackside::ui {

/// How a breakpoint in the code looks, in a gutter and in the list of them.
struct BreakpointMark {
    bool enabled = true;
    bool works = true;  ///< false without code, or with a faulty condition
    bool conditional = false;
    bool logs = false;
    std::string description;
};

constexpr float kBreakpointRadius = 5.5F;

BreakpointMark markOf(const Breakpoint& breakpoint);
/// A disc, or a diamond if it logs; hollow without code; struck through if disabled; `=` for a condition.
void paintBreakpoint(const BreakpointMark& mark, ImVec2 centre);

}  // namespace trackside::ui
