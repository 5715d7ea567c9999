#pragma once

#include <gmock/gmock.h>

#include "tests/support/places.h"
#include "tests/widgets/harness/harness.h"

namespace trackside::editor {

constexpr std::string_view kCountingBank = R"(track Count 1
    loadb v1, 3
again:
    call twice
    dec v1
    test v1
    ifgt again
    end

twice:
    add v2, v1
    return
unused:
    nop
    return
; the end
)";

/// The editor, filling the window.
class EditorFixture : public testing::Test {
protected:
    Document& open(std::string_view text, const std::string& name = "bank.hasm") {
        EXPECT_TRUE(ui.documents().reveal({folder.write(name, text)}));
        ui.settle();
        return document();
    }

    Document& document() { return *ui.documents().active(); }
    int cursorLine() { return document().cursor().line + 1; }

    void goToLine(int line) {
        ui.press(ui::Key::G, ui::kCtrl);
        ui.type(std::to_string(line) + "\n");
    }

    test::TempFolder folder;
    test::Harness ui{"editor"};
};

}  // namespace trackside::editor
