#pragma once

#include "core/tune/syntax/score.h"

namespace trackside::ui {
class Context;
}

namespace trackside::ui::compose {

/// What a note is made of, a line each: its instrument's parts, then the filters, envelopes and gains in the
/// order in which they apply. A click goes to the definition. It fills the window that it is drawn in.
void drawPartTree(Context& context, const tune::Score& score, const tune::Note& note);

}  // namespace trackside::ui::compose
