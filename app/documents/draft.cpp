#include "app/documents/draft.h"

#include <fmt/core.h>

#include <algorithm>
#include <climits>
#include <filesystem>
#include <nlohmann/json.hpp>

namespace trackside::app {
namespace {

constexpr const char* kDraftFormat = "trackside-recovery";

/// The value of an enum that `nameOf` calls so, or its first.
template <typename Enum>
Enum valueNamed(const std::string& name, Enum last) {
    for (int value = 0; value <= static_cast<int>(last); ++value) {
        if (nameOf(static_cast<Enum>(value)) == name) return static_cast<Enum>(value);
    }
    return {};
}

/// 0 if the key is missing. Throws if its value is not a number.
int countAt(const nlohmann::json& object, const char* key) {
    return static_cast<int>(std::clamp<double>(object.value(key, 0.0), 0, INT_MAX));
}

}  // namespace

std::string formatDraft(const Draft& draft) {
    const nlohmann::json json = {{"format", kDraftFormat},
                                 {"version", kDraftVersion},
                                 {"path", draft.path},
                                 {"untitled", draft.untitled},
                                 {"encoding", nameOf(draft.form.encoding)},
                                 {"byteOrderMark", draft.form.byteOrderMark},
                                 {"lineEnd", nameOf(draft.form.lineEnd)},
                                 {"cursorLine", draft.cursor.line},
                                 {"cursorByte", draft.cursor.byte},
                                 {"text", draft.text}};
    return json.dump(1, ' ', false, nlohmann::json::error_handler_t::replace) + "\n";
}

Result<Draft> parseDraft(std::string_view json, const std::string& file) try {
    const nlohmann::json root = nlohmann::json::parse(json);
    if (root.at("format") != kDraftFormat) return errorAt({file}, "this is not a recovery file");
    if (const double version = root.at("version"); version > kDraftVersion) {
        return errorAt({file}, fmt::format("this recovery file has version {:g}, but the newest that this "
                                           "Trackside knows is {}",
                                           version, kDraftVersion));
    }
    const std::string path = root.at("path");
    if (!std::filesystem::path(path).is_absolute())
        return errorAt({file}, "this recovery file is damaged: its path is not a whole one");
    return Draft{path,
                 root.value("untitled", false),
                 {valueNamed(root.value("encoding", ""), Encoding::Windows1252),
                  root.value("byteOrderMark", false), valueNamed(root.value("lineEnd", ""), LineEnd::Cr)},
                 {countAt(root, "cursorLine"), countAt(root, "cursorByte")},
                 root.at("text")};
} catch (const nlohmann::json::exception&) {
    return errorAt({file}, "this recovery file is damaged");
}

}  // namespace trackside::app
