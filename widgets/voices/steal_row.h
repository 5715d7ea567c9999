#pragma once

#include "widgets/theme/geometry.h"
#include "widgets/voices/steal_log.h"

namespace trackside::ui {

class Context;

/// A row of the Steals panel, at the cursor: its sentence, and links to its notes' lines. Gives where it is.
Rect drawStealRow(Context& context, const View& view, const StealEntry& entry, bool banded);
/// For rows that are not laid out.
float usualStealRowHeight();

}  // namespace trackside::ui
