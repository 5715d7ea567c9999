#pragma once

#include "widgets/shell/context.h"
#include "widgets/text/document_set.h"

namespace trackside::editor {

inline bool hasDocument(ui::Context& context) {
    return context.documents().active() != nullptr;
}

inline bool hasEditableDocument(ui::Context& context) {
    return hasDocument(context) && !context.documents().active()->readOnly();
}

/// For a command that is enabled only while there is one.
inline Document& activeDocument(ui::Context& context) {
    return *context.documents().active();
}

}  // namespace trackside::editor
