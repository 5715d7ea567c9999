#pragma once

#include <string>
#include <string_view>

#include "app/settings/settings.h"

namespace trackside::app {

constexpr int kSettingsVersion = 1;

/// The settings are kept as two JSON files.
enum class SettingsPart {
    Choices,  ///< theme, zoom and sound device
    Session,  ///< open files, breakpoints, watches and layout
};

enum class ParseOutcome { Read, Damaged, TooNew };

std::string formatSettings(const Settings& settings, SettingsPart part);
/// Changes `settings` only if all of the text could be read. Missing keys keep their values, and unknown ones
/// are ignored.
ParseOutcome parseSettings(std::string_view text, SettingsPart part, Settings& settings);

}  // namespace trackside::app
