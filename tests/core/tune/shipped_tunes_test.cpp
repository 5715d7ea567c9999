#include <gmock/gmock.h>

#include <map>
#include <set>

#include "core/project/build.h"
#include "core/tune/sound/kernels.h"
#include "core/tune/syntax/names.h"
#include "core/tune/syntax/tokenizer.h"
#include "tests/core/tune/tunes.h"
#include "tests/support/places.h"

namespace trackside::test {
namespace {

std::vector<std::string> shippedTunes() {
    return filesEndingIn(projectPath("assets/tunes"), ".ct");
}

TEST(ShippedTunes, EarnNoWarningAndAreNeitherFaintNorClipped) {
    ASSERT_EQ(shippedTunes().size(), 3U);
    for (const std::string& path : shippedTunes()) {
        const Opened opened = tune::openTune(path);
        for (const Diagnostic& diagnostic : opened.diagnostics) ADD_FAILURE() << toString(diagnostic);
        PlayedTune played(opened.program, OutputFormat{});
        const std::vector<float>& sound = played.playAll().sound();
        EXPECT_NEAR(static_cast<double>(played.machine.now.time) / kSecond, 45, 15) << path;
        EXPECT_NEAR(tune::kernels::peakOf(sound), 0.55, 0.25) << path;
    }
}

TEST(ShippedTunes, BetweenThemUseEveryFeature) {
    std::set<std::string, std::less<>> used;
    for (const std::string& path : shippedTunes()) {
        const std::string text = contentsOf(path);
        for (const std::string_view line : splitLines(text)) {
            for (const tune::Token& token : tune::tokenizeLine(line)) {
                std::string_view word = line.substr(token.offset, token.size);
                if (token.kind == tune::TokenKind::Key) word.remove_suffix(1);
                if (word.starts_with('&')) word.remove_prefix(1);
                used.emplace(word);
            }
        }
    }
    // The older spellings earn a warning, as 8Beat no longer reads them.
    used.insert({"VOLUME", "vol"});
    const auto expectAll = [&](tune::Names names) {
        for (const std::string_view name : names) EXPECT_TRUE(used.contains(name)) << name;
    };
    expectAll(tune::namesIn(tune::allKeywords()));
    expectAll(tune::namesIn(tune::allModifiers()));
    expectAll(tune::namesIn(tune::paramKeys()));
    for (const tune::Names names : std::initializer_list<tune::Names>{
             tune::kWaveformNames, tune::kLibraryNames, tune::kFrequencyEffectNames,
             tune::kAmplitudeEffectNames, tune::kPhaseEffectNames, tune::kFilterFamilyNames,
             tune::kFilterShapeNames, tune::kCurveNames}) {
        expectAll(names);
    }
}

TEST(ShippedTunes, ExportAsBanksThatSoundTheSame) {
    const TempFolder folder;
    const std::string source =
        folder.write("song.ct", contentsOf(projectPath("assets/tunes/paper_lanterns.ct")));
    ASSERT_FALSE(hasErrors(buildBank(source, folder.path("out/song.hit")).diagnostics));
    const Opened bank = openProgram(folder.path("out/song.hit"));
    for (const Diagnostic& diagnostic : bank.diagnostics) ADD_FAILURE() << toString(diagnostic);
    ASSERT_NE(bank.program, nullptr);

    const ProgramPtr tune = tune::openTune(source).program;
    PlayedTune original(tune, kRawSum);
    PlayedTune exported(bank.program, kRawSum);
    EXPECT_TRUE(exported.playAll().sound() == original.playAll().sound());
    EXPECT_EQ(exported.lines(), original.lines());
    EXPECT_THAT(bank.program->debug.files.at(0).path, testing::EndsWith("song.ct"));
    for (const LineEntry& entry : tune->debug.lines) {
        EXPECT_EQ(bank.program->debug.startsLine(entry.address), entry.startsLine) << entry.line;
    }
}

TEST(CancellingAnExport, ChangesNoFile) {
    const TempFolder folder;
    const auto build = [&](const std::string& waveform, double stopAt) {
        const std::string source = folder.write(
            "song.ct", "instrument S " + waveform + "\nNUM_VOICES 3\nTAB | C4 9 S | D4 9 S | E4 9 S |\n");
        return buildBank(source, folder.path("song.hit"), {}, [=](double done) { return done < stopAt; });
    };
    const auto contents = [&] {
        std::map<std::string, std::string> files;
        for (const std::string& path : filesEndingIn(folder.path(), "")) {
            if (!path.ends_with(".ct")) files[path] = path.ends_with(".samples") ? "" : contentsOf(path);
        }
        return files;
    };
    EXPECT_THAT(build("SINE", 0.5).files, testing::IsEmpty());
    EXPECT_THAT(contents(), testing::IsEmpty());
    EXPECT_EQ(build("SINE", 2).files.size(), 6U);
    const auto before = contents();
    EXPECT_THAT(build("SQUARE", 0.5).files, testing::IsEmpty());
    EXPECT_TRUE(contents() == before);
}

}  // namespace
}  // namespace trackside::test
