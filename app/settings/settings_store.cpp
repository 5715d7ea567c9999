#include "app/settings/settings_store.h"

#include <filesystem>

#include "core/base/files.h"
#include "core/base/paths.h"
#include "core/base/text_encoding.h"

namespace trackside::app {
namespace {

constexpr std::size_t kMaxSettingsBytes = std::size_t{16} << 20;

ParseOutcome readSettingsFile(const std::string& path, SettingsPart part, Settings& settings) {
    const Result<Bytes> bytes = readFile(path, kMaxSettingsBytes);
    const Result<DecodedText> decoded = bytes ? decodeText(*bytes, path) : bytes.error();
    return decoded ? parseSettings(decoded->text, part, settings) : ParseOutcome::Damaged;
}

}  // namespace

SettingsStore::SettingsStore(const std::string& settingsFolder, const std::string& stateFolder)
    : files_{{{SettingsPart::Choices, joinPath(settingsFolder, "settings.json")},
              {SettingsPart::Session, joinPath(stateFolder, "session.json")}}} {}

std::optional<Diagnostic> SettingsStore::loadFile(File& file, Settings& settings) {
    std::error_code error;
    if (!std::filesystem::exists(file.path, error)) return std::nullopt;
    const ParseOutcome outcome = readSettingsFile(file.path, file.part, settings);
    if (outcome == ParseOutcome::Read) {
        file.text = formatSettings(settings, file.part);
        return std::nullopt;
    }
    if (outcome == ParseOutcome::TooNew) {
        file.writable = false;
        return warningAt({file.path},
                         "this is from a newer Trackside; it is left as it is, and changes are not kept");
    }
    const std::string aside = file.path + ".damaged";
    std::filesystem::rename(file.path, aside, error);
    file.writable = !error;
    return warningAt({file.path}, error ? "this is damaged, and cannot be set aside: " + error.message()
                                        : "this was damaged, and is set aside as " + fileName(aside));
}

Settings SettingsStore::load(Diagnostics& warnings) {
    Settings settings;
    for (File& file : files_) {
        if (std::optional<Diagnostic> warning = loadFile(file, settings))
            warnings.push_back(std::move(*warning));
    }
    return settings;
}

Status SettingsStore::save(const Settings& settings) {
    Status outcome = Done{};
    for (File& file : files_) {
        std::string text = formatSettings(settings, file.part);
        if (!file.writable || text == file.text) continue;
        std::error_code ignored;  // the writing says why
        std::filesystem::create_directories(folderOf(file.path), ignored);
        if (Status written = writeTextFile(file.path, text)) {
            file.text = std::move(text);
        } else {
            outcome = std::move(written);
        }
    }
    return outcome;
}

}  // namespace trackside::app
