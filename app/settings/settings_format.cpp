#include "app/settings/settings_format.h"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <stdexcept>
#include <type_traits>

namespace trackside::app {
namespace {

using SettingsJson = nlohmann::json;

/// Only layouts nest, by one level for each split.
constexpr int kMaxSettingsDepth = 50;
constexpr double kLargestSettingsNumber = 2e9;
constexpr float kSmallestShare = 1e-3F;
constexpr float kLargestShare = 1e6F;

// Each `fields` is the one list of a type's keys, for reading and for writing.

void fields(ui::Layout& layout, auto&& field) {
    field("share", layout.share);
    field("stacked", layout.stacked);
    field("parts", layout.parts);
    field("tabs", layout.tabs);
    field("front", layout.front);
    layout.share = std::clamp(layout.share, kSmallestShare, kLargestShare);
}

void fields(Session::Tab& tab, auto&& field) {
    field("path", tab.path);
    field("line", tab.line);
    field("column", tab.column);
    field("program", tab.program);
}

void fields(BreakpointSpec& breakpoint, auto&& field) {
    std::string kind(nameOf(breakpoint.kind));
    std::int64_t address = breakpoint.location.address ? std::int64_t{*breakpoint.location.address} : -1;
    field("kind", kind);
    field("file", breakpoint.location.file);
    field("line", breakpoint.location.line);
    field("label", breakpoint.location.label);
    field("address", address);
    field("register", breakpoint.registerName);
    field("condition", breakpoint.condition);
    field("hits", breakpoint.hitCondition);
    field("log", breakpoint.logMessage);
    field("track", breakpoint.track);
    field("enabled", breakpoint.enabled);
    breakpoint.kind = breakKindNamed(kind).value();
    breakpoint.location.line = std::max(breakpoint.location.line, 0);
    if (address >= 0) breakpoint.location.address = static_cast<Address>(address);
}

void choiceFields(Settings& settings, auto&& field) {
    ui::Preferences& preferences = settings.preferences;
    std::string theme = preferences.theme == ui::Theme::Light ? "light" : "dark";
    field("theme", theme);
    field("zoom", preferences.zoom);
    field("showsWelcome", preferences.showsWelcome);
    field("soundSystem", settings.sound.device.system);
    field("soundDevice", settings.sound.device.name);
    field("bufferFrames", settings.sound.bufferFrames);
    preferences.theme = theme == "light" ? ui::Theme::Light : ui::Theme::Dark;
    preferences.zoom = std::clamp(preferences.zoom, ui::kMinZoom, ui::kMaxZoom);
    settings.sound.bufferFrames =
        std::clamp(settings.sound.bufferFrames, kBufferSizes.front(), kBufferSizes.back());
}

void sessionFields(Settings& settings, auto&& field) {
    field("tabs", settings.session.tabs);
    field("active", settings.session.active);
    field("program", settings.session.program);
    field("breakpoints", settings.breakpoints);
    field("watches", settings.watches);
    field("stopsOnErrors", settings.stopsOnErrors);
    field("recentFiles", settings.preferences.recentFiles);
    field("workspace", settings.preferences.workspace);
    field("layouts", settings.preferences.layouts);
    field("panels", settings.preferences.remembered);
    field("windowWidth", settings.window.width);
    field("windowHeight", settings.window.height);
    field("maximised", settings.window.maximised);
    std::vector<std::string>& recent = settings.preferences.recentFiles;
    recent.resize(std::min(recent.size(), ui::kMaxRecentFiles));
}

void partFields(Settings& settings, SettingsPart part, auto&& field) {
    if (part == SettingsPart::Choices) return choiceFields(settings, field);
    sessionFields(settings, field);
}

template <typename T>
constexpr bool kIsPlainValue = std::is_arithmetic_v<T> || std::is_same_v<T, std::string>;

struct FieldWriter {
    template <typename T>
    void operator()(const std::string& key, T& value) const {
        write(object[key], value);
    }

    template <typename T>
    static void write(SettingsJson& json, T& value) {
        if constexpr (kIsPlainValue<T>) {
            json = value;
        } else if constexpr (requires { typename T::mapped_type; }) {
            json = SettingsJson::object();
            for (auto& entry : value) write(json[entry.first], entry.second);
        } else if constexpr (requires { typename T::value_type; }) {
            json = SettingsJson::array();
            for (auto& item : value) write(json.emplace_back(), item);
        } else {
            fields(value, FieldWriter{json});
        }
    }

    SettingsJson& object;
};

/// Throws on a value of the wrong type.
struct FieldReader {
    template <typename T>
    void operator()(const std::string& key, T& value) const {
        if (object.contains(key)) read(object[key], value);
    }

    template <typename T>
    void read(const SettingsJson& json, T& value) const {
        if constexpr (std::is_same_v<T, bool> || std::is_same_v<T, std::string>) {
            json.get_to(value);
        } else if constexpr (std::is_arithmetic_v<T>) {
            value = static_cast<T>(
                std::clamp(json.get<double>(), -kLargestSettingsNumber, kLargestSettingsNumber));
        } else if constexpr (requires { typename T::mapped_type; }) {
            value.clear();
            for (const auto& entry : json.get_ref<const SettingsJson::object_t&>())
                read(entry.second, value[entry.first]);
        } else if constexpr (requires { typename T::value_type; }) {
            value.clear();
            for (const SettingsJson& item : json.get_ref<const SettingsJson::array_t&>())
                read(item, value.emplace_back());
        } else {
            if (!json.is_object()) throw std::invalid_argument("not an object");
            if (depth == kMaxSettingsDepth) throw std::invalid_argument("nested too deeply");
            fields(value, FieldReader{json, depth + 1});
        }
    }

    const SettingsJson& object;
    int depth = 0;
};

}  // namespace

std::string formatSettings(const Settings& settings, SettingsPart part) {
    SettingsJson json{{"version", kSettingsVersion}};
    Settings copy = settings;
    partFields(copy, part, FieldWriter{json});
    return json.dump(1, ' ', false, SettingsJson::error_handler_t::replace) + '\n';
}

ParseOutcome parseSettings(std::string_view text, SettingsPart part, Settings& settings) try {
    const SettingsJson json = SettingsJson::parse(text);
    if (json.at("version").get<double>() > kSettingsVersion) return ParseOutcome::TooNew;
    Settings read = settings;
    partFields(read, part, FieldReader{json});
    settings = std::move(read);
    return ParseOutcome::Read;
} catch (const std::exception&) {
    return ParseOutcome::Damaged;
}

}  // namespace trackside::app
