#pragma once

#include "widgets/compose/desk.h"

namespace trackside::ui::compose {

/// Asks for the length and the instrument of the selected notes. For a faulty cell it goes to the text.
void showNoteForm(Context& context, Desk& desk);

}  // namespace trackside::ui::compose
