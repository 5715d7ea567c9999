#include "core/sample/sample_file.h"

#include <gmock/gmock.h>

#include <cmath>
#include <limits>
#include <thread>

#include "core/base/paths.h"
#include "core/base/random.h"
#include "core/sample/sample_cache.h"
#include "core/sample/sound_file.h"
#include "tests/support/places.h"
#include "tests/support/sounds.h"

namespace trackside {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

void writeWithLibrary(const std::string& path, int format, int channels, const std::vector<float>& values,
                      int rate = 22050) {
    SF_INFO info{.samplerate = rate, .channels = channels, .format = format};
    const SoundFile file(sf_open(path.c_str(), SFM_WRITE, &info), sf_close);
    ASSERT_TRUE(file) << sf_strerror(nullptr);
    for (std::size_t at = 0; at < values.size(); at += 1000 * channels) {
        sf_write_float(file.get(), &values[at], std::min<sf_count_t>(1000 * channels, values.size() - at));
    }
}

std::string faultOf(const std::string& contents) {
    const test::TempFolder folder;
    const Result<SampleFormat> format = sampleFromFile(folder.write("x", contents))->format();
    return format ? "" : toString(format.error());
}

/// Jumps about in a streamed sample, and compares with one pass from the start.
void expectSameInAnyOrder(const std::string& path) {
    const std::vector<float> straight = test::framesOf(*sampleFromFile(path, true));
    const SamplePtr sample = sampleFromFile(path, true);
    const SampleFormat format = *sample->format();
    ASSERT_GT(format.frames, 400'000);
    std::vector<float> part(700 * format.channels);
    Random random(5);
    // More than the blocks that are kept, so that some must be decoded again.
    test::framesOf(*sample);
    for (int i = 0; i < 60; ++i) {
        const std::int64_t frame = i % 20 == 0 ? format.frames - 700 : random.below(format.frames - 700);
        if (i == 50) sample->unload();
        sample->read(frame, part);
        ASSERT_TRUE(std::equal(part.begin(), part.end(), straight.begin() + frame * format.channels))
            << path << " at " << frame;
    }
    EXPECT_TRUE(sample->health());
}

TEST(SampleFile, DecodesEveryCodecVectorExactly) {
    REQUIRE_CORPUS();
    for (const char* name :
         {"xa_mono_tone.xa", "xa_stereo_short_tail.xa", "xa_all_controls.xa", "utk_vowel_half.utk",
          "utk_vowel_full.utk", "utk_all_codes_full.utk", "utk_all_codes_half.utk", "utk_far_lag.utk"}) {
        const std::string path = test::corpusPath(std::string("codecs/") + name);
        const std::string pcm = test::contentsOf(withExtension(path, ".pcm"));
        std::vector<float> expected;
        for (std::size_t at = 0; at < pcm.size(); at += 2) {
            expected.push_back(static_cast<float>(static_cast<std::int16_t>(readU16(asBytes(pcm), at))) /
                               32768);
        }
        EXPECT_TRUE(test::framesOf(*sampleFromFile(path)) == expected) << name;
        EXPECT_TRUE(test::framesOf(*sampleFromFile(path, true)) == expected) << name;
    }
}

TEST(SampleFile, GameCodecsReadAlikeInAnyOrderAndStreamedOrNot) {
    const test::TempFolder folder;
    for (const std::string& contents : {test::noiseXa(450'001, 2), test::noiseUtk(450'001)}) {
        const std::string path = folder.write("long", contents);
        expectSameInAnyOrder(path);
        EXPECT_TRUE(test::framesOf(*sampleFromFile(path)) == test::framesOf(*sampleFromFile(path, true)));
    }
}

TEST(SampleFile, CommonFormatsReadAlikeInAnyOrderAndStayInPhase) {
    const test::TempFolder folder;
    const std::vector<float> tone = test::sine(441.3, 22050, 450'000);
    for (const int format : {SF_FORMAT_WAV | SF_FORMAT_PCM_16, SF_FORMAT_FLAC | SF_FORMAT_PCM_16,
                             SF_FORMAT_WAV | SF_FORMAT_IMA_ADPCM, SF_FORMAT_OGG | SF_FORMAT_VORBIS,
                             SF_FORMAT_MPEG | SF_FORMAT_MPEG_LAYER_III}) {
        const std::string path = folder.path("no extension");
        writeWithLibrary(path, format, 1, tone);
        expectSameInAnyOrder(path);
        const std::vector<float> decoded = test::framesOf(*sampleFromFile(path));
        ASSERT_GE(decoded.size(), tone.size());
        float worst = 0;
        for (std::size_t i = 2000; i < tone.size() - 2000; ++i) {
            worst = std::max(worst, std::abs(decoded[i] - tone[i]));
        }
        EXPECT_LT(worst, 0.04) << std::hex << format;
    }
}

TEST(SampleFile, LossyStereoNoiseReadsAlikeInAnyOrder) {
    const test::TempFolder folder;
    const std::vector<float> noise =
        test::framesOf(*sampleFromFile(folder.write("a.xa", test::noiseXa(410'000, 2))));
    for (const int format : {SF_FORMAT_OGG | SF_FORMAT_VORBIS, SF_FORMAT_MPEG | SF_FORMAT_MPEG_LAYER_III}) {
        writeWithLibrary(folder.path("lossy"), format, 2, noise, 44100);
        expectSameInAnyOrder(folder.path("lossy"));
    }
}

TEST(SampleFile, IsSilentOutsideItsFrames) {
    const test::TempFolder folder;
    writeWithLibrary(folder.path("a.wav"), SF_FORMAT_WAV | SF_FORMAT_FLOAT, 2, {1, 2, 3, 4});
    for (const SamplePtr& sample :
         {sampleFromFile(folder.path("a.wav")), sampleFromFile(folder.path("a.wav"), true),
          sampleFromFrames(8000, 2, {1, 2, 3, 4})}) {
        std::vector<float> out(8, 9);
        sample->read(-1, out);
        EXPECT_THAT(out, ElementsAre(0, 0, 1, 2, 3, 4, 0, 0));
        for (const std::int64_t far : {std::int64_t{2}, std::int64_t{1} << 50, -(std::int64_t{1} << 50)}) {
            out.assign(8, 9);
            sample->read(far, out);
            EXPECT_THAT(out, testing::Each(0));
        }
    }
}

TEST(SampleFile, MixesManyChannelsDownAndLetsNoNanOut) {
    const test::TempFolder folder;
    const float nan = std::numeric_limits<float>::quiet_NaN();
    const float infinity = std::numeric_limits<float>::infinity();
    writeWithLibrary(folder.path("a.wav"), SF_FORMAT_WAV | SF_FORMAT_FLOAT, 4,
                     {1, 0, 0, 0, 1, 1, 1, 1, nan, infinity, 0, 0});
    EXPECT_THAT(test::framesOf(*sampleFromFile(folder.path("a.wav"))), ElementsAre(0.5, 0, 1, 1, 0, 8));
}

TEST(SampleFile, LoadsOnDemandAndHoldsLittleOfALongOne) {
    const test::TempFolder folder;
    const SamplePtr sample = sampleFromFile(folder.path("late.xa"));
    folder.write("late.xa", test::noiseXa(3'000'000, 1));
    const std::size_t before = SampleCache::shared().bytesHeld();
    EXPECT_EQ(sample->format()->frames, 3'000'000);
    EXPECT_FALSE(sample->isLoaded());
    EXPECT_EQ(test::framesOf(*sample).size(), 3'000'000U);
    EXPECT_TRUE(sample->isLoaded());
    EXPECT_LT(SampleCache::shared().bytesHeld() - before, 2'000'000U);
    sample->unload();
    EXPECT_EQ(SampleCache::shared().bytesHeld(), before);
}

TEST(SampleFile, ServesSeveralThreads) {
    const test::TempFolder folder;
    const std::string path = folder.write("a.xa", test::noiseXa(40'000, 1));
    const std::vector<float> expected = test::framesOf(*sampleFromFile(path));
    for (const bool streamed : {false, true}) {
        const SamplePtr sample = sampleFromFile(path, streamed);
        const auto work = [&] {
            for (int i = 0; i < 10; ++i, sample->unload()) EXPECT_TRUE(test::framesOf(*sample) == expected);
        };
        std::thread other(work);
        work();
        other.join();
    }
}

TEST(SampleFile, SaysWhatWasExpectedAndWhere) {
    EXPECT_THAT(faultOf("XAI"), HasSubstr("offset 0x3: error: expected an XA header"));
    EXPECT_THAT(faultOf(test::noiseXa(280, 1).substr(0, 100)), HasSubstr("0x64: error: expected 174 bytes"));
    EXPECT_THAT(faultOf(test::noiseXa(28, 1).replace(10, 1, "\7")), HasSubstr("0xA: error: expected 1 or 2"));
    EXPECT_THAT(faultOf(test::noiseXa(28, 1).replace(15, 1, "\x80")), HasSubstr("rate"));
    EXPECT_THAT(faultOf(test::noiseUtk(10).replace(7, 1, "\x70")), HasSubstr("but the file ends"));
    EXPECT_THAT(faultOf("SPX1...."), HasSubstr("Speex"));
    EXPECT_THAT(faultOf("just some words"), HasSubstr("0x0: error: expected an XA, UTK, WAV"));
    EXPECT_THAT(faultOf(""), HasSubstr("expected an XA, UTK, WAV"));
    EXPECT_THAT(sampleFromFile("/no/such.wav")->format().error().message, HasSubstr("No such file"));
}

TEST(SampleFile, PlaysOnPastDamageAndTellsOfIt) {
    const test::TempFolder folder;
    const SamplePtr sample =
        sampleFromFile(folder.write("a.xa", test::noiseXa(84, 1).replace(39, 1, "\x90")));
    const std::vector<float> frames = test::framesOf(*sample);
    EXPECT_THAT(std::vector(frames.begin() + 28, frames.begin() + 56), testing::Each(0));
    EXPECT_THAT(std::vector(frames.begin() + 56, frames.end()), testing::Contains(testing::Ne(0)));
    EXPECT_EQ(sample->health().error().place.offset, 39U);
}

TEST(SampleFile, FallsSilentIfItsFileChanges) {
    const test::TempFolder folder;
    const SamplePtr sample = sampleFromFile(folder.write("a.xa", test::noiseXa(84, 1)));
    ASSERT_TRUE(sample->format());
    folder.write("a.xa", test::noiseXa(84, 2));
    EXPECT_THAT(test::framesOf(*sample), testing::Each(0));
    EXPECT_THAT(sample->health().error().message, HasSubstr("changed"));
}

TEST(SampleCache, DropsWhatLayUnusedLongest) {
    SampleCache cache(100);
    const Cached<int> first(cache), second(cache), third(cache);
    first.put(std::make_shared<int>(1), 40);
    second.put(std::make_shared<int>(2), 40);
    const std::shared_ptr<int> held = second.get();
    EXPECT_EQ(*first.get(), 1);
    third.put(std::make_shared<int>(3), 40);
    EXPECT_FALSE(second.get());
    EXPECT_EQ(*held, 2);
    EXPECT_TRUE(first.get() && third.get());
    EXPECT_EQ(cache.bytesHeld(), 80U);
}

}  // namespace
}  // namespace trackside
