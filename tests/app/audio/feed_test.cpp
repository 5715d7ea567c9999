#include "app/audio/feed.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <new>

#include "core/project/open.h"
#include "debugger/engine/engine.h"
#include "tests/support/places.h"
#include "tests/support/waiting.h"

namespace {

thread_local std::size_t heapCallsOfThread = 0;

}  // namespace

void* operator new(std::size_t size, const std::nothrow_t&) noexcept {
    ++heapCallsOfThread;
    return std::malloc(std::max<std::size_t>(size, 1));
}

void* operator new(std::size_t size) {
    if (void* memory = operator new(size, std::nothrow)) return memory;
    throw std::bad_alloc();
}

void operator delete(void* memory) noexcept {
    ++heapCallsOfThread;
    std::free(memory);
}

void operator delete(void* memory, std::size_t) noexcept {
    operator delete(memory);
}

namespace trackside::app {
namespace {

TEST(Feed, TheCallbackNeitherAllocatesNorFrees) {
    const std::size_t callsAtStart = heapCallsOfThread;
    const Opened demo = openProgram(test::projectPath("assets/demo/demo.hasm"));
    ASSERT_GT(heapCallsOfThread, callsAtStart) << "the counting does not work";
    Engine engine;
    engine.call([&](Debugger& debugger) { debugger.load(demo.program); });
    Feed feed([&](std::span<float> samples) { engine.readAudio(samples); });

    std::size_t heapCalls = 0;
    int loudBuffers = 0;
    std::array<float, 2048> samples{};
    EXPECT_TRUE(test::eventually([&] {
        engine.call([](Debugger& debugger) {
            if (!debugger.wantsTime())
                debugger.report(debugger.play(debugger.program().findTrack("storm")->id));
        });
        const std::size_t before = heapCallsOfThread;
        feed.fill(samples, false);
        heapCalls += heapCallsOfThread - before;
        loudBuffers += *std::max_element(samples.begin(), samples.end()) > 0;
        return loudBuffers == 5;
    }));
    EXPECT_EQ(heapCalls, 0);
}

TEST(Feed, GivesSilenceOnceDetached) {
    Feed feed([](std::span<float> samples) { std::fill(samples.begin(), samples.end(), 1.0F); });
    std::array<float, 2> samples{};
    feed.fill(samples, true);
    EXPECT_EQ(samples[1], 1);
    feed.detach();
    feed.fill(samples, false);
    EXPECT_EQ(samples[1], 0);
    EXPECT_EQ(feed.underruns(), 1);
}

}  // namespace
}  // namespace trackside::app
