#include <gmock/gmock.h>

#include <array>
#include <nlohmann/json.hpp>
#include <random>

#include "app/documents/templates.h"
#include "app/settings/settings_store.h"
#include "tests/app/documents/document_window.h"
#include "tests/support/places.h"
#include "tests/support/seed.h"

namespace trackside::app {
namespace {

constexpr int kMutatedStarts = 40;

constexpr std::array kOddNumbers{
    "0", "-1", "0.5", "1e-320", "2147483648", "-2147483649", "18446744073709551615", "1e300", "-1e300"};
constexpr std::array kOddStrings{R"("")", R"("\u0000")", R"("%n##\n\r")", R"("editor")",
                                 R"("-99999999999999999999")"};
constexpr std::array kOddOthers{"null", "true", "[]", "{}", "[{}]", "[[]]", R"({"parts": [{}, {}]})"};

/// Starts the window from settings, a session and a recovery file that each have a value or two replaced.
class MutatedFiles : public testing::Test {
protected:
    /// Mostly by one of the same type, since any other has the whole file refused.
    std::string mutated(const std::string& text) {
        nlohmann::json json = nlohmann::json::parse(text);
        for (unsigned count = random() % 3; count > 0; --count) {
            const nlohmann::json leaves = json.flatten();
            nlohmann::json::json_pointer place(std::next(leaves.begin(), random() % leaves.size()).key());
            if (random() % 16 == 0) place = place.parent_pointer();
            const unsigned kind = random() % 8 == 0 ? random() % 3 : json[place].is_number() ? 0 : 1;
            json[place] = nlohmann::json::parse(kind == 0   ? kOddNumbers[random() % kOddNumbers.size()]
                                                : kind == 1 ? kOddStrings[random() % kOddStrings.size()]
                                                            : kOddOthers[random() % kOddOthers.size()]);
        }
        return json.dump();
    }

    Settings usualSettings() const {
        const std::map<std::string, std::string> panels{
            {"console.history", "print 1"}, {"keyboard.base_key", "48"}, {"timeline.lanes", "players"}};
        return {
            .preferences = {.layouts = {{"Debug", {.parts = {{.tabs = {"editor"}}, {.tabs = {"keyboard"}}}}}},
                            .recentFiles = {source},
                            .remembered = panels},
            .session = {{{source, 9, 5, {source}}}, source, {source}},
            .breakpoints = {{.location = {source, 9}, .condition = "v1 > 2", .hitCondition = "% 5"},
                            {.location = {.address = 3}}},
            .watches = {"v1"}};
    }

    void start(const test::TempFolder& home) {
        Diagnostics warnings;
        SettingsStore store(home.path(), home.path());
        const Settings settings = store.load(warnings);
        ASSERT_TRUE(store.save(settings));
        EXPECT_EQ(store.load(warnings), settings);

        DocumentWindow window(home.path());
        window.ui.context().preferences() = settings.preferences;
        window.service.restore(settings.session);
        for (const BreakpointSpec& each : settings.breakpoints) window.ui.debugger().breakpoints().add(each);
        for (const std::string& watch : settings.watches) window.ui.debugger().watches().add(watch);
        window.service.offerRecovery();
        window.ui.settle();
        if (window.ui.context().showsDialog()) window.ui.press(ui::Key::Enter);
        for (const auto& document : window.ui.documents().all())
            EXPECT_EQ(document->buffer().clamp(document->cursor()), document->cursor());
    }

    test::TempFolder folder;
    const std::string source = folder.write("bank.hasm", templateFor(".hasm"));
    std::mt19937 random{test::seed()};
};

TEST_F(MutatedFiles, NeverStopTheStart) {
    for (int round = 0; round < kMutatedStarts && !HasFailure(); ++round) {
        const std::string choices = mutated(formatSettings(usualSettings(), SettingsPart::Choices));
        const std::string session = mutated(formatSettings(usualSettings(), SettingsPart::Session));
        const std::string draft = mutated(formatDraft({source, false, {}, {1, 2}, "; one\n; two\n"}));
        SCOPED_TRACE(choices + "\n" + session + "\n" + draft);
        const test::TempFolder home;
        home.write("settings.json", choices);
        home.write("session.json", session);
        home.write("recovery/ended-1.json", draft);
        start(home);
    }
    EXPECT_EQ(test::contentsOf(source), templateFor(".hasm"));
}

}  // namespace
}  // namespace trackside::app
