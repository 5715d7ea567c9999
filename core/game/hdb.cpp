#include "core/game/hdb.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <unordered_map>

#include "core/base/paths.h"
#include "core/base/scanning.h"
#include "core/base/strings.h"
#include "core/game/fields.h"

namespace trackside::game {
namespace {

constexpr std::size_t kMaxHdbSources = 1024;

/// `{line,offset}`
std::optional<LineEntry> parseHdbEntry(std::string_view text) {
    if (!text.starts_with('{') || !text.ends_with('}')) return std::nullopt;
    text = text.substr(1, text.size() - 2);
    const std::optional<std::uint32_t> line = parseWord(trim(takeUntil(text, ',')));
    const std::optional<std::uint32_t> offset = parseWord(trim(text));
    if (!line || !offset || *line > INT32_MAX) return std::nullopt;
    return LineEntry{*offset, static_cast<std::int32_t>(*line), 1};
}

/// The name in `SOURCEFILE name {line,offset}`, which may have blanks. Empty for any other line.
std::string_view sourceNameIn(std::string_view line) {
    return equalsIgnoringCase(takeWord(line), "SOURCEFILE") ? trim(line.substr(0, line.rfind('{'))) : "";
}

/// The sources that an HDB file names, each read once.
struct HdbSources {
    /// Gives its index among the files.
    std::optional<std::uint16_t> add(std::string_view name, const Place& place) {
        const std::optional<StoredFile> file = reading.finder().find(std::array{&folder}, name);
        if (!file) {
            reading.warn(place, fmt::format("the source file {} was not found", quotedText(name)));
            return std::nullopt;
        }
        const auto [index, isNew] = indexes.try_emplace(file->name());
        if (isNew && indexes.size() > kMaxHdbSources) {
            reading.warn(place,
                         fmt::format("there are more source files than the limit of {}", kMaxHdbSources));
        } else if (std::optional<std::string> text = isNew ? reading.text(*file) : std::nullopt) {
            index->second = files.size();
            files.push_back({file->name(), std::move(*text)});
        }
        return index->second;
    }

    Reading& reading;
    FileFinder::Folder& folder;
    std::vector<SourceFile> files;
    std::unordered_map<std::string, std::optional<std::uint16_t>> indexes;
};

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
    HdbSources sources{reading, reading.finder().folder(folderOf(apparentPath(hdb)))};
    std::vector<LineEntry> entries;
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
            entries.push_back(*entry);
            continue;
        }
        if (const std::string_view named = sourceNameIn(content); !named.empty()) {
            source = sources.add(named, place());
        } else {
            reading.warn(place(), "expected 'SOURCEFILE name' or '{line,offset}'");
        }
    }
    if (sources.files.empty() || entries.empty()) return;
    program.debug.files = std::move(sources.files);
    program.debug.lines = withGapsFilled(std::move(entries));
}

}  // namespace trackside::game
