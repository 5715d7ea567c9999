#include "core/game/hdb.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "core/base/paths.h"
#include "core/base/scanning.h"
#include "core/base/strings.h"
#include "core/game/fields.h"

namespace trackside::game {
namespace {

constexpr std::size_t kMaxHdbSources = 4096;

/// `{line,offset}`
std::optional<LineEntry> parseHdbEntry(std::string_view text) {
    if (!text.starts_with('{') || !text.ends_with('}')) return std::nullopt;
    text = text.substr(1, text.size() - 2);
    const std::optional<std::uint32_t> line = parseWord(trim(takeUntil(text, ',')));
    const std::optional<std::uint32_t> offset = parseWord(trim(text));
    if (!line || !offset || *line > INT32_MAX) return std::nullopt;
    return LineEntry{*offset, static_cast<std::int32_t>(*line), 1};
}

/// Gives its index among the files.
std::optional<std::uint16_t> addHdbSource(DebugInfo& debug, std::string_view name, const std::string& folder,
                                          const Place& place, Reading& reading) {
    const std::array folders = {&reading.finder().folder(folder)};
    const std::optional<StoredFile> file = reading.finder().find(folders, name);
    if (!file) {
        reading.warn(place, fmt::format("the source file {} was not found", quotedText(name)));
        return std::nullopt;
    }
    const auto known = std::ranges::find(debug.files, file->name(), &SourceFile::path);
    if (known != debug.files.end()) return known - debug.files.begin();
    if (debug.files.size() == kMaxHdbSources) {
        reading.warn(place, fmt::format("more than {} source files; this one is left out", kMaxHdbSources));
        return std::nullopt;
    }
    std::optional<std::string> text = reading.text(*file);
    if (!text) return std::nullopt;
    debug.files.push_back({file->name(), std::move(*text)});
    return debug.files.size() - 1;
}

/// In an HDB file an address belongs to the first entry at or above it; in a program, to the last below.
std::vector<LineEntry> withGapsFilled(std::vector<LineEntry> entries) {
    std::ranges::stable_sort(entries, {}, &LineEntry::address);
    std::vector<LineEntry> lines;
    Address next = 0;
    for (const LineEntry& entry : entries) {
        if (entry.address < next) continue;
        if (entry.address > next) lines.push_back({next, entry.line, entry.column, entry.file, false});
        lines.push_back(entry);
        next = entry.address + 1;
    }
    lines.push_back({.address = next, .startsLine = false});
    return lines;
}

}  // namespace

void addHdb(Program& program, const StoredFile& hdb, Reading& reading) {
    const std::string text = reading.text(hdb).value_or("");
    const std::string name = hdb.name();
    DebugInfo found;
    std::optional<std::uint16_t> source;
    std::string_view rest = text;
    for (int line = 1; !rest.empty(); ++line) {
        const std::string_view whole = takeUntil(rest, '\n');
        const std::string_view content = trim(whole);
        if (content.empty()) continue;
        const auto place = [&] { return placeInLine(name, line, whole, content); };
        if (std::optional<LineEntry> entry = parseHdbEntry(content)) {
            if (entry->address > program.code.size()) {
                reading.warn(place(),
                             "this offset lies outside the HIT file, so the file is stale and is not used");
                return;
            }
            if (!source) entry->line = 0;
            entry->file = source.value_or(0);
            found.lines.push_back(*entry);
            continue;
        }
        const std::vector<std::string_view> words = splitWords(content.substr(0, content.find('{')));
        if (words.size() == 2 && equalsIgnoringCase(words[0], "SOURCEFILE")) {
            source = addHdbSource(found, words[1], folderOf(apparentPath(hdb)), place(), reading);
        } else {
            reading.warn(place(), "expected 'SOURCEFILE name' or '{line,offset}'");
        }
    }
    if (found.files.empty() || found.lines.empty()) return;
    program.debug.files = std::move(found.files);
    program.debug.lines = withGapsFilled(std::move(found.lines));
}

}  // namespace trackside::game
