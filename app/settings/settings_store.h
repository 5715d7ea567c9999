#pragma once

#include <array>
#include <optional>
#include <string>

#include "app/settings/settings_format.h"
#include "core/base/result.h"

namespace trackside::app {

/// `settings.json` and `session.json` on disk.
class SettingsStore {
public:
    SettingsStore(const std::string& settingsFolder, const std::string& stateFolder);

    /// A damaged file is renamed, and one from a newer release is neither read nor ever overwritten. Either
    /// gives a warning and the defaults.
    Settings load(Diagnostics& warnings);
    /// Writes only a file that would change.
    Status save(const Settings& settings);

private:
    struct File {
        SettingsPart part;
        std::string path;
        std::string text;  ///< as last read or written
        bool writable = true;
    };

    static std::optional<Diagnostic> loadFile(File& file, Settings& settings);

    std::array<File, 2> files_;
};

}  // namespace trackside::app
