#include "tests/fuzz/targets/stored.h"

#include "app/documents/draft.h"
#include "app/settings/settings_format.h"
#include "tests/fuzz/targets/tools.h"

namespace trackside::fuzz {

void runSettings(std::string_view input) {
    for (const app::SettingsPart part : {app::SettingsPart::Choices, app::SettingsPart::Session}) {
        app::Settings read;
        if (app::parseSettings(input, part, read) != app::ParseOutcome::Read) {
            require(read == app::Settings{}, "settings that are refused change nothing");
            continue;
        }
        app::Settings again;
        require(app::parseSettings(app::formatSettings(read, part), part, again) == app::ParseOutcome::Read,
                "saved settings can be read");
    }
}

void runDraft(std::string_view input) {
    const Result<app::Draft> draft = app::parseDraft(input, "draft");
    if (!draft) return;
    const Result<app::Draft> again = app::parseDraft(app::formatDraft(*draft), "draft");
    require(again && *again == *draft, "a saved draft reads back the same");
}

}  // namespace trackside::fuzz
