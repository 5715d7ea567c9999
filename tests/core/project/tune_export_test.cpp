#include <gmock/gmock.h>

#include <filesystem>

#include "core/machine/inputs.h"
#include "core/mixer/mixer.h"
#include "core/project/build.h"
#include "tests/support/opening.h"
#include "tests/support/places.h"

namespace trackside {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

constexpr std::string_view kExportedTune =
    "instrument p &PIANO\ninstrument k &KICKDRUM\nNUM_VOICES 2\nTIME_STEP_MS 40\nTAB | A4 60 p | C3 30 k |\n";
constexpr std::string_view kLaterRow = "TAB | E5 50 p | - |\n";

class TuneExport : public testing::Test {
protected:
    std::vector<std::string> build(const std::string& text) {
        return test::messagesOf(buildBank(folder_.write("my tune.ct", text), "").diagnostics);
    }

    ProgramPtr open(const std::string& name) {
        const Opened opened = openProgram(folder_.path(name));
        EXPECT_THAT(test::messagesOf(opened.diagnostics), ElementsAre());
        return opened.program;
    }

    static std::vector<float> soundOf(const ProgramPtr& program) {
        Machine machine(program);
        Observer observer;
        applyInput(machine, input::StartTrack{program->autoStart}, observer);
        Mixer mixer;
        run(machine, {.until = {kSecond}, .haltsWhenIdle = true, .sink = &mixer}, observer);
        return mixer.output();
    }

    std::ptrdiff_t wavCount() const {
        return std::distance(std::filesystem::directory_iterator(folder_.path("my tune.samples")), {});
    }

    const std::string longer_ = std::string(kExportedTune).append(kLaterRow);
    test::TempFolder folder_;
};

TEST_F(TuneExport, SoundsTheSameAndKnowsEveryCellOfTheTune) {
    EXPECT_THAT(build(longer_), ElementsAre());
    const ProgramPtr tune = open("my tune.ct");
    const ProgramPtr bank = open("my tune.hit");
    ASSERT_TRUE(tune && bank);
    const std::vector<float> sound = soundOf(tune);
    EXPECT_THAT(sound, testing::Contains(testing::Gt(0.01F)));
    EXPECT_TRUE(soundOf(bank) == sound);
    for (Address address = 0; address < tune->code.size(); ++address) {
        EXPECT_EQ(bank->debug.placeOf(address), tune->debug.placeOf(address));
        EXPECT_EQ(bank->debug.startsLine(address), tune->debug.startsLine(address));
    }
    for (const auto& [id, patch] : tune->patches) EXPECT_EQ(bank->patch(id)->semitone, patch->semitone);
}

TEST_F(TuneExport, ClearsAwayItsOwnOldNotesAndRefusesToReplaceAPersonsFile) {
    build(longer_);
    EXPECT_EQ(wavCount(), 3);
    EXPECT_THAT(build(std::string(kExportedTune)), ElementsAre());
    EXPECT_EQ(wavCount(), 2);
    std::filesystem::remove(folder_.path("my tune.hdbg"));
    EXPECT_THAT(build(std::string(kExportedTune)), ElementsAre());

    folder_.write("my tune.ini", "; mine");
    EXPECT_THAT(build(longer_), ElementsAre(HasSubstr("nothing was written")));
    EXPECT_EQ(wavCount(), 2);
}

}  // namespace
}  // namespace trackside
