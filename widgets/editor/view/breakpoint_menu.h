#pragma once

#include <optional>

#include "debugger/breakpoints/breakpoint.h"
#include "widgets/editor/text/document.h"
#include "widgets/editor/view/viewport.h"

namespace trackside::ui {
class Context;
}

namespace trackside::editor {

/// The gutter's menu, and the form for a breakpoint's condition, hit count and log message.
class BreakpointMenu {
public:
    enum class Field { Condition, HitCount, LogMessage };

    /// Lines count from 0.
    void open(int line);
    void openForm(ui::Context& context, const Document& document, int line, Field focus);
    void draw(ui::Context& context, Document& document, const Viewport& viewport);

private:
    void drawMenu(ui::Context& context, Document& document);
    void drawForm(ui::Context& context, const Document& document);
    std::string faultInForm(ui::Context& context, const Document& document) const;

    int line_ = 0;
    bool opensMenu_ = false;
    bool opensForm_ = false;
    Field focus_ = Field::Condition;
    std::optional<int> editedId_;
    BreakpointSpec spec_;
};

}  // namespace trackside::editor
