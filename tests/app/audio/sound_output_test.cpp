#include "app/audio/sound_output.h"

#include <gtest/gtest.h>

#include <atomic>
#include <mutex>

#include "tests/support/waiting.h"

namespace trackside::app {
namespace {

using State = SoundStatus::State;
using namespace std::chrono_literals;

/// A sound server that a test can stop, freeze and bring back.
struct MockServer {
    std::atomic<bool> up = true;
    std::atomic<bool> frozen = false;
    std::atomic<bool> running = true;
    std::atomic<int> open = 0;
    std::mutex mutex;
    SoundChoice asked;
} server;

struct MockStream : SoundStream {
    explicit MockStream(const std::shared_ptr<Feed>& feed) {
        ++server.open;
        server.running = true;
        thread = std::thread([this, feed] {
            for (std::array<float, 64> samples{}; !closing || server.frozen;
                 std::this_thread::sleep_for(100us)) {
                if (server.frozen || !server.running) continue;
                feed->fill(samples, false);
                for (int i = 0; i < 10 && !server.up; ++i) feed->noteError();
            }
        });
    }

    ~MockStream() override {
        closing = true;
        thread.join();
        --server.open;
    }

    void setRunning(bool running) override { server.running = running; }

    std::atomic<bool> closing = false;
    std::thread thread;
};

Result<std::unique_ptr<SoundStream>> openMock(const SoundChoice& choice, const std::shared_ptr<Feed>& feed) {
    const std::lock_guard lock(server.mutex);
    server.asked = choice;
    if (!server.up || server.frozen) return failure("no server");
    std::unique_ptr<SoundStream> stream = std::make_unique<MockStream>(feed);
    stream->device = {"mock", choice.device.name};
    stream->bufferFrames = choice.bufferFrames;
    return stream;
}

class SoundOutputTest : public testing::Test {
protected:
    void start(std::chrono::milliseconds longestStall = 60s, std::chrono::milliseconds retryInterval = 2ms) {
        const SoundSystem system{openMock,     [] { return std::vector<SoundDevice>{{"mock", "Speakers"}}; },
                                 2ms,          retryInterval,
                                 longestStall, 4ms};
        output.emplace(
            SoundChoice{},
            SoundClient{[this](std::span<float>) { ++reads; }, [this] { return busy.load(); }, [] {}},
            system);
    }

    bool reaches(State state) {
        return test::eventually([&] { return output->status().state == state; });
    }

    void TearDown() override {
        output.reset();
        server.up = true;
        server.frozen = false;
        EXPECT_TRUE(test::eventually([] { return server.open == 0; }));
    }

    std::atomic<bool> busy = true;
    std::atomic<int> reads = 0;
    std::optional<SoundOutput> output;
};

TEST_F(SoundOutputTest, ADeviceThatComesLateIsUsed) {
    server.up = false;
    start();
    ASSERT_TRUE(reaches(State::Absent));
    EXPECT_EQ(output->status().problem, "no server");
    server.up = true;
    EXPECT_TRUE(reaches(State::Playing));
    EXPECT_TRUE(test::eventually([&] { return reads > 0; }));
}

TEST_F(SoundOutputTest, AFailingStreamIsReopenedOnTheSameSystem) {
    start();
    ASSERT_TRUE(reaches(State::Playing));
    server.up = false;
    ASSERT_TRUE(reaches(State::Lost));
    server.up = true;
    ASSERT_TRUE(reaches(State::Playing));
    const std::lock_guard lock(server.mutex);
    EXPECT_EQ(server.asked.device.system, "mock");
}

TEST_F(SoundOutputTest, AStreamThatHangsIsLeftBehindAndReadsNoMore) {
    start(50ms);
    ASSERT_TRUE(reaches(State::Playing));
    server.frozen = true;
    ASSERT_TRUE(reaches(State::Lost));
    output.reset();
    const int readsAtEnd = reads;
    server.frozen = false;
    ASSERT_TRUE(test::eventually([] { return server.open == 0; }));
    EXPECT_EQ(reads, readsAtEnd);
}

TEST_F(SoundOutputTest, TheStreamRestsInSilenceUntilItIsWoken) {
    busy = false;
    start(60s, 1h);
    ASSERT_TRUE(reaches(State::Playing));
    ASSERT_TRUE(test::eventually([] { return !server.running; }));
    busy = true;
    output->wake();
    EXPECT_TRUE(test::eventually([] { return server.running.load(); }));
}

TEST_F(SoundOutputTest, ALossIsNoticedAtRestToo) {
    busy = false;
    start();
    ASSERT_TRUE(reaches(State::Playing));
    ASSERT_TRUE(test::eventually([] { return !server.running; }));
    server.up = false;
    EXPECT_TRUE(reaches(State::Lost));
}

TEST_F(SoundOutputTest, AChoiceOpensThatDeviceAndBuffer) {
    start();
    output->lookForDevices();
    ASSERT_TRUE(test::eventually([&] { return output->status().devices.has_value(); }));
    output->choose({output->status().devices->front(), 1024});
    ASSERT_TRUE(test::eventually([&] { return output->status().bufferFrames == 1024; }));
    EXPECT_EQ(output->status().device.name, "Speakers");
}

}  // namespace
}  // namespace trackside::app
