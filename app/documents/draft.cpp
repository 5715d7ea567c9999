#include "app/documents/draft.h"

#include <fmt/core.h>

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

Result<Draft> parseDraft(std::string_view json, const std::string& file) {
    try {
        const nlohmann::json root = nlohmann::json::parse(json);
        if (root.at("format") != kDraftFormat) return errorAt({file}, "this is not a recovery file");
        if (const int version = root.at("version"); version > kDraftVersion) {
            return errorAt({file}, fmt::format("this recovery file has version {}, but the newest that this "
                                               "Trackside knows is {}",
                                               version, kDraftVersion));
        }
        return Draft{root.at("path"),
                     root.value("untitled", false),
                     {valueNamed(root.value("encoding", ""), Encoding::Windows1252),
                      root.value("byteOrderMark", false), valueNamed(root.value("lineEnd", ""), LineEnd::Cr)},
                     {root.value("cursorLine", 0), root.value("cursorByte", 0)},
                     root.at("text")};
    } catch (const nlohmann::json::exception&) {
        return errorAt({file}, "this recovery file is damaged");
    }
}

}  // namespace trackside::app
