#include "core/sample/audio_writer.h"

#include <gmock/gmock.h>

#include <cmath>
#include <filesystem>

#include "core/sample/sample_file.h"
#include "tests/support/places.h"
#include "tests/support/sounds.h"

namespace trackside {
namespace {

std::vector<float> afterWriting(const std::vector<float>& values, const std::string& name) {
    const test::TempFolder folder;
    Result<AudioWriter> writer = AudioWriter::create(folder.path(name), 44100, 1);
    EXPECT_TRUE(writer && writer->write(values) && writer->finish());
    return test::framesOf(*sampleFromFile(folder.path(name)));
}

TEST(AudioWriter, KeepsEvery16BitValue) {
    std::vector<float> values;
    for (int value = -32768; value < 32768; ++value) values.push_back(static_cast<float>(value) / 32768);
    EXPECT_TRUE(afterWriting(values, "a.wav") == values);
    EXPECT_TRUE(afterWriting(values, "a.FLAC") == values);
}

TEST(AudioWriter, ClipsAndSilencesNan) {
    const std::vector<float> values = {3, -3, std::nanf(""), 1e-6F};
    EXPECT_THAT(afterWriting(values, "a.wav"), testing::ElementsAre(32767.0F / 32768, -1, 0, 0));
}

TEST(AudioWriter, WritesOgg) {
    const std::vector<float> tone = test::sine(440, 44100, 50'000);
    const std::vector<float> decoded = afterWriting(tone, "a.ogg");
    ASSERT_EQ(decoded.size(), tone.size());
    for (std::size_t i = 1000; i < 49'000; i += 97) ASSERT_NEAR(decoded[i], tone[i], 0.03);
}

TEST(AudioWriter, LeavesTheOldFileUntilItFinishes) {
    const test::TempFolder folder;
    const std::string path = folder.write("a.wav", "old");
    {
        Result<AudioWriter> writer = AudioWriter::create(path, 44100, 1);
        ASSERT_TRUE(writer && writer->write(test::sine(440, 44100, 1000)));
    }
    const SamplePtr damaged =
        sampleFromFile(folder.write("a.xa", test::noiseXa(28, 1).replace(24, 1, "\xF0")));
    EXPECT_FALSE(writeSample(*damaged, path));
    EXPECT_EQ(test::contentsOf(path), "old");
    EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder.path()), {}), 2);
}

TEST(AudioWriter, SaysWhyItCannotWrite) {
    const test::TempFolder folder;
    const auto reason = [&](const std::string& name, int rate) {
        return AudioWriter::create(folder.path(name), rate, 2).error().message;
    };
    EXPECT_THAT(reason("a.mid", 44100), testing::HasSubstr(".wav, .flac or .ogg"));
    EXPECT_THAT(reason("absent/a.wav", 44100), testing::HasSubstr("No such file"));
    EXPECT_THAT(reason("a.ogg", 384000), testing::HasSubstr("rate"));
}

}  // namespace
}  // namespace trackside
