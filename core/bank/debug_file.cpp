#include "core/bank/debug_file.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "core/base/scanning.h"
#include "core/base/strings.h"

namespace trackside::bank {
namespace {

constexpr std::string_view kDebugFileTag = "trackside-hdbg";
constexpr int kDebugFileVersion = 1;
constexpr int kMaxDebugLines = 750'000;
constexpr std::size_t kValuesPerLine = 16;
constexpr std::array<std::string_view, 4> kArrayNames = {"lines", "addresses", "columns", "stops"};

template <typename T>
bool takeNumber(std::string_view& text, T& value, int base = 10) {
    const std::string_view word = takeWord(text);
    const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value, base);
    return error == std::errc() && end == word.data() + word.size();
}

using LineArrays = std::array<std::vector<std::int32_t>, kArrayNames.size()>;

bool takeArray(std::string_view rest, std::vector<std::int32_t>& values) {
    while (!rest.empty()) {
        if (!takeNumber(rest, values.emplace_back()) || values.back() < 0) return false;
    }
    return true;
}

/// A key that this version does not know is skipped.
bool readDebugLine(std::string_view rest, DebugFile& file, LineArrays& arrays) {
    const std::string key = lowerCase(takeWord(rest));
    if (const auto array = std::ranges::find(kArrayNames, key); array != kArrayNames.end()) {
        return takeArray(rest, arrays[array - kArrayNames.begin()]);
    }
    bool sound = true;
    if (key == "source") {
        file.source = rest;
    } else if (key == "source-hash" || key == "code-hash") {
        sound = takeNumber(rest, key == "code-hash" ? file.codeHash : file.sourceHash, 16);
    } else if (key == "dialect") {
        file.dialect = hit::dialectNamed(rest);
        sound = file.dialect.has_value();
    } else if (key == "part") {
        file.parts.emplace_back(rest);
    } else if (key == "wrote") {
        std::uint64_t hash = 0;
        sound = takeNumber(rest, hash, 16);
        file.written[std::string(rest)] = hash;
    } else if (key == "label" || key == "routine") {
        Address address = 0;
        sound = takeNumber(rest, address);
        file.labels.push_back({std::string(rest), address, key == "routine"});
    } else if (key == "track") {
        DebugFile::NamedTrack& track = file.tracks.emplace_back();
        sound = takeNumber(rest, track.id) && takeNumber(rest, track.line);
        track.name = rest;
    } else if (key == "constant") {
        std::int32_t value = 0;
        sound = takeNumber(rest, value);
        file.constants.emplace(lowerCase(rest), value);
    }
    return sound;
}

bool startsWithDebugTag(std::string_view text) {
    return equalsIgnoringCase(trim(text).substr(0, kDebugFileTag.size()), kDebugFileTag);
}

/// Gives what is wrong with a line that starts with the tag.
std::optional<std::string> versionFault(std::string_view line) {
    takeWord(line);
    int version = 0;
    if (!takeNumber(line, version)) return fmt::format("expected '{} {}'", kDebugFileTag, kDebugFileVersion);
    if (version <= kDebugFileVersion) return std::nullopt;
    return fmt::format("this file is of version {}; this Trackside reads up to version {}", version,
                       kDebugFileVersion);
}

void appendArrays(std::string& text, std::span<const LineEntry> entries) {
    std::array<std::string, kArrayNames.size()> rows;
    for (const LineEntry& entry : entries) {
        const std::array<std::int64_t, 4> values = {entry.line, entry.address, entry.column,
                                                    entry.startsLine ? 1 : 0};
        for (std::size_t i = 0; i < rows.size(); ++i) rows[i].append(" ").append(std::to_string(values[i]));
    }
    for (std::size_t i = 0; i < rows.size(); ++i) text.append(kArrayNames[i]).append(rows[i]).append("\n");
}

}  // namespace

std::string formatDebugFile(const DebugFile& file) {
    std::string text =
        fmt::format("{} {}\nsource {}\nsource-hash {:016x}\ncode-hash {:016x}\n", kDebugFileTag,
                    kDebugFileVersion, file.source, file.sourceHash, file.codeHash);
    if (file.dialect) text += fmt::format("dialect {}\n", hit::rulesOf(*file.dialect).option);
    for (const std::string& part : file.parts) text += fmt::format("part {}\n", part);
    for (const auto& [name, hash] : file.written) text += fmt::format("wrote {:016x} {}\n", hash, name);
    for (const auto& track : file.tracks)
        text += fmt::format("track {} {} {}\n", track.id, track.line, track.name);
    for (const Label& label : file.labels) {
        text +=
            fmt::format("{} {} {}\n", label.startsRoutine ? "routine" : "label", label.address, label.name);
    }
    for (const auto& [name, value] : file.constants) text += fmt::format("constant {} {}\n", value, name);
    for (std::size_t at = 0; at < file.lines.size(); at += kValuesPerLine) {
        appendArrays(text,
                     std::span(file.lines).subspan(at, std::min(kValuesPerLine, file.lines.size() - at)));
    }
    return text;
}

Result<std::string> DebugFileReader::readText(const std::string& path) {
    Result<std::string> text = sources_.read(path);
    if (!text || (bytes_ += text->size()) <= kMaxTextFileBytes) return text;
    return errorAt({path},
                   fmt::format("with the others it passes the limit of {} MB", kMaxTextFileBytes >> 20));
}

Result<DebugFile> DebugFileReader::read(const std::string& path) {
    const Result<std::string> text = readText(path);
    if (!text) return text.error();
    if (!startsWithDebugTag(*text))
        return errorAt({path, 1, 1}, fmt::format("expected '{} {}'", kDebugFileTag, kDebugFileVersion));
    DebugFile file;
    LineArrays arrays;
    int number = 0;
    for (std::string_view rest = *text; !rest.empty();) {
        const std::string_view line = trim(takeUntil(rest, '\n'));
        ++number;
        if (++lines_ > kMaxDebugLines)
            return errorAt({path, number, 1},
                           fmt::format("there are more lines than the limit of {}", kMaxDebugLines));
        if (const auto fault = startsWithDebugTag(line) ? versionFault(line) : std::nullopt)
            return errorAt({path, number, 1}, *fault);
        if (!readDebugLine(line, file, arrays)) return errorAt({path, number, 1}, "this line is damaged");
    }
    const auto& [lines, addresses, columns, stops] = arrays;
    if (lines.size() != addresses.size() || lines.size() != columns.size() || lines.size() != stops.size()) {
        return errorAt({path, number, 1}, "the arrays of lines and addresses differ in length");
    }
    for (std::size_t i = 0; i < lines.size(); ++i) {
        file.lines.push_back({static_cast<Address>(addresses[i]), lines[i],
                              static_cast<std::uint16_t>(columns[i]), 0, stops[i] != 0});
    }
    return file;
}

}  // namespace trackside::bank
