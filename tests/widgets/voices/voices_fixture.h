#pragma once

#include <gtest/gtest.h>

#include <string>
#include <string_view>

#include "debugger/debugger.h"
#include "tests/support/places.h"
#include "tests/widgets/harness/harness.h"

namespace trackside::ui {

/// One panel on a small bank. `rain` holds a quiet note of `Drone`, and `thunder` a louder one of `Boom`.
class VoicesFixture : public testing::Test {
protected:
    explicit VoicesFixture(std::string_view panel) : ui(panel) {
        bankPath = folder.write("storm.ini",
                                "[Instruments]\n1=Drone,organ\n2=Boom,bass\n\n"
                                "[Instrument Drone]\n"
                                "envelope = 127 50ms, 80 100ms, sustain ; by ear\n"
                                "wave = saw, up_to B3\nwave = sine\n"
                                "detune = 0\npriority_increment = 32\n");
        ui.load(folder.write("storm.hasm",
                             "track rain 10\n load patch, Drone\n load priority, 64\n load semitone, 69\n"
                             " note_on v1\n load v2, 9000\n wait v2\n end\n"
                             "track thunder 11\n load patch, Boom\n load priority, 90\n"
                             " note_on v1\n load v2, 9000\n wait v2\n end\n"));
    }

    void play(Id track, int milliseconds = 300) {
        ASSERT_TRUE(ui.debugger().play(track));
        ui.play(milliseconds);
    }

    const Machine& machine() { return ui.debugger().machine(); }
    std::string bankText() { return (*ui.documents().open(bankPath))->text(); }

    static constexpr Id kRain = 10;
    static constexpr Id kThunder = 11;

    test::TempFolder folder;
    test::Harness ui;
    std::string bankPath;
};

}  // namespace trackside::ui
