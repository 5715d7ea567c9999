#pragma once

#include <functional>
#include <string>

#include "debugger/breakpoints/breakpoint.h"

namespace trackside::ui {

class Context;

struct BreakpointForm {
    enum class Field { Subject, Condition, HitCount, LogMessage, Track, Player };

    std::string title;
    BreakpointSpec spec;
    /// Whether the caller knows the kind and the place, so that the form does not ask for them.
    bool placed = false;
    Field focus = Field::Subject;
    /// Gets what was entered, once that is free of faults.
    std::function<void(const BreakpointSpec&)> accept;
};

/// The one dialog in which breakpoints of every kind are made and changed.
void showBreakpointForm(Context& context, BreakpointForm form);

}  // namespace trackside::ui
