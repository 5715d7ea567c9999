#include "core/base/line_map.h"

#include <gtest/gtest.h>

#include "core/base/random.h"
#include "core/base/strings.h"

namespace trackside {
namespace {

TEST(LineMap, FollowsInsertedDeletedAndChangedLines) {
    const LineMap map("a\nb\nc\nd\ne\nf", "new\na\nc\nD\ne\nf");
    EXPECT_EQ(map.forward(1), 2);
    EXPECT_FALSE(map.forward(2));
    EXPECT_EQ(map.forwardOrNext(2), 3);
    EXPECT_EQ(map.forward(4), 4);
    EXPECT_EQ(map.backward(6), 6);
    EXPECT_FALSE(map.backward(1));
}

TEST(LineMap, KeepsEveryLineThatAnEditLeftAlone) {
    Random random(1);
    for (int round = 0; round < 200; ++round) {
        std::string before, after;
        std::vector<std::pair<int, int>> kept;
        for (int x = 1, y = 1, name = 0; name < 30; ++name) {
            const std::string line = std::to_string(name) + "\n";
            const auto fate = random.below(5);
            if (fate > 1) kept.emplace_back(x, y);
            if (fate != 0) before += line, ++x;
            if (fate != 1) after += line, ++y;
        }
        const LineMap map(before, after);
        for (const auto& [x, y] : kept) {
            ASSERT_EQ(map.forward(x), y);
            ASSERT_EQ(map.backward(y), x);
        }
    }
}

}  // namespace
}  // namespace trackside
