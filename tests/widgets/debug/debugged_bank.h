#pragma once

#include <string_view>

#include "tests/support/places.h"
#include "tests/widgets/harness/harness.h"
#include "widgets/shell/context.h"

namespace trackside::test {

/// `walk` plays a note every 200 ms through a subroutine; `crowd` starts a long note and lives for a second.
constexpr std::string_view kDebuggedSource = R"(list [Instruments] 1=Lead,organ
track walk 1
    load    patch, Lead
    load    v3, 4
again:
    push    v3
    call_mask play, 1 << v1
    pop
    inc     semitone
    dec     v3
    test    v3
    ifgt    again
    end
play:
    load    v1, 100
    note_on v1
    load    v1, 200
    wait    v1
    return
track crowd 2
    load    patch, Lead
    load    priority, 90
    load    v1, 1000
    note_on v1
    wait    v1
    end
)";
constexpr Id kWalk = 1;
constexpr Id kCrowd = 2;
constexpr int kCallLine = 7;
constexpr int kNoteLine = 16;
constexpr int kWaitLine = 18;

/// One panel, with that bank loaded.
struct DebuggedBank : Harness {
    explicit DebuggedBank(std::string_view panelId) : Harness(panelId) {
        load(folder.write("bank.hasm", kDebuggedSource));
    }

    void startPlaying(Id track, int milliseconds) {
        EXPECT_TRUE(debugger().play(track));
        play(milliseconds);
    }

    void pause() {
        debugger().pause();
        settle();
    }

    /// Starts `walk` if nothing runs.
    void runToLine(int line) {
        if (debugger().selected() == 0) {
            EXPECT_TRUE(debugger().start(kWalk));
        }
        EXPECT_TRUE(debugger().runTo({.line = line}));
        finishRun();
    }

    /// In the selected player.
    std::int32_t valueOf(std::string_view expression) {
        return *evaluate(expression, debugger().machine(), debugger().selected());
    }
    int editorLine() { return documents().active()->cursor().line + 1; }

    TempFolder folder;
};

}  // namespace trackside::test
