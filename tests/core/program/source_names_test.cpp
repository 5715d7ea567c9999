#include "core/program/source_names.h"

#include <gtest/gtest.h>

namespace trackside {
namespace {

const DebugInfo kNamesakes{
    {{"/p/main.hasm"}, {"/p/a/u.hasm"}, {"/p/b/U.hasm"}, {"/q/b/u.hasm"}, {"/p/menu.hasm"}}};

TEST(SourceNames, AreAsShortAsTellsThemApartAndLeadBack) {
    const std::string names[] = {"main.hasm", "a/u.hasm", "/p/b/U.hasm", "/q/b/u.hasm", "menu.hasm"};
    for (int i = 0; i < std::ssize(names); ++i) {
        EXPECT_EQ(shortName(kNamesakes, kNamesakes.files[i].path), names[i]);
        EXPECT_EQ(*findSource(kNamesakes, names[i]), i);
    }
}

TEST(SourceNames, OneThatFitsSeveralIsRefused) {
    EXPECT_EQ(findSource(kNamesakes, "u.hasm").error().message,
              "u.hasm may be a/u.hasm or /p/b/U.hasm; name its folder too");
    EXPECT_FALSE(kNamesakes.fileIndex("u.hasm"));
    EXPECT_EQ(findSource(kNamesakes, "n.hasm").error().message, "n.hasm is not a source of this program");
}

}  // namespace
}  // namespace trackside
