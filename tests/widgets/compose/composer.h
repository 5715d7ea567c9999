#pragma once

#include <string>
#include <string_view>

#include "core/project/open.h"
#include "debugger/debugger.h"
#include "tests/support/places.h"
#include "tests/widgets/harness/harness.h"

namespace trackside::test {

/// One Compose panel with a tune open.
class Composer : public Harness {
public:
    Composer(std::string_view panel, std::string_view tune) : Harness(panel) {
        load(folder.write("tune.ct", tune));
    }

    editor::Document& document() { return *documents().active(); }
    const std::string& text() { return document().text(); }
    /// Lines count from 1 here.
    std::string line(int number) { return std::string(document().buffer().line(number - 1)); }
    void putCursor(int lineNumber, int column = 1) {
        document().setCursor(document().buffer().positionAt(lineNumber, column));
        settle();
    }

    /// The notes that were played by hand, oldest first, each as its instrument and semitone.
    std::string heard() {
        std::string notes;
        for (NoteId id = 1; const NoteRecord* note = debugger().timeline().note(id); ++id) {
            if (note->track == 0)
                notes += note->patch->name + " " + std::to_string(*note->patch->semitone) + ";";
        }
        return notes;
    }

    TempFolder folder;
};

}  // namespace trackside::test
