#pragma once

#include "widgets/text/document.h"

namespace trackside::ui {
class Context;
}

namespace trackside::editor {

/// The gutter's menu.
class BreakpointMenu {
public:
    /// Lines count from 0.
    void open(int line);
    void draw(ui::Context& context, Document& document);

private:
    int line_ = 0;
    bool opens_ = false;
};

}  // namespace trackside::editor
