#pragma once

#include <span>

#include "widgets/compose/sound/note_analysis.h"
#include "widgets/controls/text.h"

namespace trackside::ui::compose {

/// The whole note beside a few of its cycles. `playheads` are shares of its length.
void drawWaveform(Rect rect, const NoteAnalysis& analysis, ImU32 hue, std::span<const double> playheads);
/// With the filters' response over it.
void drawSpectrum(const Rect& rect, const NoteAnalysis& analysis, ImU32 hue);

}  // namespace trackside::ui::compose
