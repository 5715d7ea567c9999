#include <fmt/core.h>
#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>

#include "core/base/pitch.h"
#include "core/synth/bank/definition.h"
#include "tests/core/synth/rig.h"
#include "tests/support/places.h"
#include "tests/support/sounds.h"

namespace trackside::synth {
namespace {

LoadedBank allBuiltIn(const std::string& options = "") {
    std::string text = options + "[Instruments]\n";
    int id = 0;
    for (const Definition& definition : builtInBank().definitions)
        text += fmt::format("{}={}\n", ++id, definition.name);
    return LoadedBank(text);
}

TEST(BuiltInInstruments, AreReadWithoutFaultAndFitInWaveRamTogether) {
    Diagnostics diagnostics;
    const IniFile file =
        parseIni("", test::contentsOf(test::projectPath("assets/instruments/instruments.ini")), diagnostics);
    EXPECT_EQ(readBank({&file, 1}, {}, diagnostics).definitions.size(), builtInBank().definitions.size());
    EXPECT_TRUE(diagnostics.empty());

    const LoadedBank bank = allBuiltIn();
    EXPECT_EQ(bank.messages(), "");
    EXPECT_GE(bank.program.patches.size(), 8U);
}

TEST(BuiltInInstruments, AreInTune) {
    for (const Definition& definition : builtInBank().definitions) {
        if (definition.name == "drum" || definition.name == "wind") continue;
        const LoadedBank bank("[Instrument Steady]\nid=1\ndetune=0\nvibrato_depth=0\nlike=" +
                              definition.name);
        for (const int key : {36, 61, 91}) {
            Rig rig(bank.program.synthSetup);
            rig.play(bank.instrument(1), key);
            rig.listen(0.05);
            EXPECT_NEAR(centsOff(rig.listen(0.4), hertzOfSemitone(key)), 0, 2)
                << definition.name << ' ' << key;
        }
    }
}

TEST(BuiltInInstruments, AreAboutEquallyLoudAndAllEnd) {
    const LoadedBank bank = allBuiltIn();
    for (const auto& [id, patch] : bank.program.patches) {
        Rig rig(bank.program.synthSetup);
        rig.play(*patch->instrument, 60);
        double loudest = 0;
        for (int i = 0; i < 25; ++i) loudest = std::max(loudest, test::rmsOf(rig.listen(0.05)));
        EXPECT_NEAR(20 * std::log10(loudest), -6.5, 2.5) << patch->name;
        rig.synth.noteOff(0, 60);
        rig.synth.skip(3 * static_cast<int>(doc::kFrameRate));
        EXPECT_EQ(rig.synth.generator(0).stage, Stage::Free) << patch->name;
    }
}

TEST(BuiltInInstruments, KeepTheirLevelAndTimingInABankWithOtherOptions) {
    const auto levelOf = [](const LoadedBank& bank) {
        Rig rig(bank.program.synthSetup);
        rig.play(*bank.program.findPatch("piano")->instrument, 60);
        return test::rmsOf(rig.listen(1));
    };
    EXPECT_NEAR(levelOf(allBuiltIn("[Synthesizer]\nprofile=tool25\n")), levelOf(allBuiltIn()), 0.01);
}

}  // namespace
}  // namespace trackside::synth
