#pragma once

#include <string>
#include <string_view>

#include "core/base/result.h"
#include "core/base/text_encoding.h"
#include "widgets/text/position.h"

namespace trackside::app {

/// The newest version of the recovery file.
constexpr int kDraftVersion = 1;

/// A document's unsaved text, as a recovery file holds it.
struct Draft {
    std::string path;
    bool untitled = false;
    TextForm form;
    editor::Position cursor;
    std::string text;

    bool operator==(const Draft&) const = default;
};

std::string formatDraft(const Draft& draft);
/// `file` is only for the message.
Result<Draft> parseDraft(std::string_view json, const std::string& file);

}  // namespace trackside::app
