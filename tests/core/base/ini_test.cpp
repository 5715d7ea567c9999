#include "core/base/ini.h"

#include <gmock/gmock.h>

namespace trackside {
namespace {

using testing::ElementsAre;

TEST(Ini, KeepsThePlaceOfEveryField) {
    Diagnostics diagnostics;
    const IniFile file = parseIni("a.ini", "; note\n[ Patches ]\n 1 = é, \"a;b,c\" ,,x ; rest", diagnostics);
    EXPECT_TRUE(diagnostics.empty());
    ASSERT_EQ(file.sections.size(), 1U);
    EXPECT_EQ(file.sections[0].name, "Patches");
    const IniEntry& entry = file.sections[0].entries.at(0);
    const std::vector<std::string_view> fields = splitIniFields(entry.value);
    EXPECT_EQ(entry.key, "1");
    ASSERT_THAT(fields, ElementsAre("é", "\"a;b,c\"", "", "x"));
    EXPECT_EQ(unquoted(fields[1]), "a;b,c");
    EXPECT_EQ(file.placeOf(entry, fields[1]), (Place{"a.ini", 3, 9, 7}));
}

TEST(Ini, ReportsBadLinesAndGoesOn) {
    Diagnostics diagnostics;
    const IniFile file = parseIni("a.ini", "a=1\n[One\nwords\nb=2\n", diagnostics, Severity::Warning);
    ASSERT_EQ(diagnostics.size(), 3U);
    EXPECT_EQ(toString(diagnostics[1]), "a.ini:2:1: warning: this heading lacks its ']'");
    EXPECT_EQ(file.sections.at(0).name, "One");
    EXPECT_EQ(file.sections.at(0).entries.at(0).key, "b");
}

}  // namespace
}  // namespace trackside
