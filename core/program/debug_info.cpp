#include "core/program/debug_info.h"

#include <algorithm>

#include "core/base/strings.h"
#include "core/program/source_names.h"

namespace trackside {

const LineEntry* DebugInfo::entryAt(Address address) const {
    const auto after = std::ranges::upper_bound(lines, address, {}, &LineEntry::address);
    return after == lines.begin() || after[-1].line == 0 ? nullptr : &after[-1];
}

bool DebugInfo::startsLine(Address address) const {
    const LineEntry* entry = entryAt(address);
    return entry != nullptr && entry->address == address && entry->startsLine;
}

Place DebugInfo::placeOf(Address address) const {
    const LineEntry* entry = entryAt(address);
    return entry != nullptr ? Place{files[entry->file].path, entry->line, entry->column} : Place{};
}

std::optional<int> DebugInfo::fileIndex(const std::string& path) const {
    const Result<int> index = findSource(*this, path);
    return index ? std::optional(*index) : std::nullopt;
}

const LineEntry* DebugInfo::entryForLine(int file, int line) const {
    const LineEntry* best = nullptr;
    for (const LineEntry& entry : lines) {
        if (entry.file != file || !entry.startsLine || entry.line < line) continue;
        if (entry.line == line) return &entry;
        if (best == nullptr || entry.line < best->line) best = &entry;
    }
    if (best == nullptr) return nullptr;
    const Label* routine = routineAt(best->address);
    if (routine == nullptr || routine->address != best->address) return best;

    // The code below opens a routine. The line belongs to it only if it lies at or below the routine's name.
    const std::vector<std::string_view> text = splitLines(files[file].text);
    for (int above = std::min<int>(best->line, text.size()); above > line; --above) {
        const std::string_view code = text[above - 1].substr(0, text[above - 1].find(';'));
        for (const std::string_view word : splitWords(code)) {
            if (equalsIgnoringCase(word.substr(0, word.find_first_of(":,")), routine->name)) return nullptr;
        }
    }
    return best;
}

const Label* DebugInfo::labelNamed(std::string_view name) const {
    auto found = std::ranges::find(labels, name, &Label::name);
    if (found == labels.end()) {
        found = std::ranges::find_if(
            labels, [&](const Label& label) { return equalsIgnoringCase(label.name, name); });
    }
    return found == labels.end() ? nullptr : &*found;
}

const Label* DebugInfo::routineAt(Address address) const {
    for (auto label = std::ranges::upper_bound(labels, address, {}, &Label::address);
         label != labels.begin();) {
        if ((--label)->startsRoutine) return &*label;
    }
    return nullptr;
}

}  // namespace trackside
