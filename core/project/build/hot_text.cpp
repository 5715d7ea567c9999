#include "core/project/build/hot_text.h"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <set>
#include <unordered_set>

#include "core/base/paths.h"
#include "core/base/scanning.h"
#include "core/base/strings.h"

namespace trackside::build {
namespace {

std::string lineKey(std::string_view section, std::string_view key) {
    const std::optional<std::int64_t> number = parseInteger(key);
    return lowerCase(section) + '\n' + (number ? std::to_string(static_cast<Id>(*number)) : lowerCase(key));
}

std::string withSymbolsSettled(std::string_view text, const Program& program,
                               const std::unordered_set<std::string>& kept) {
    std::string result;
    bool quoted = false;
    while (!text.empty()) {
        if (text[0] == '"') quoted = !quoted;
        const bool isSymbol = text[0] == '@' && !quoted;
        const std::string_view part = text.substr(0, isSymbol ? text.find_first_of(", \t-") : 1);
        text.remove_prefix(part.size());
        const std::string name = isSymbol ? lowerCase(part.substr(1)) : "";
        const auto value = isSymbol && !kept.contains(name) ? program.debug.constants.find(name)
                                                            : program.debug.constants.end();
        result +=
            value != program.debug.constants.end() ? std::to_string(static_cast<Id>(value->second)) : part;
    }
    return result;
}

/// Neither a HOT key nor an EVT field can be quoted.
std::string plainEventName(std::string name) {
    std::ranges::replace_if(
        name, [](char c) { return std::string_view(",;=\"").find(c) != std::string_view::npos; }, '_');
    return name.starts_with('[') || name.starts_with('#') ? '_' + name : name;
}

/// Whether anything is found from the set's old folder: a patch that keeps its path, or a record, which has
/// no line.
bool needsOldFolder(const HotText& carried, const Program& program) {
    return std::ranges::any_of(
               carried.sections(),
               [](const auto& section) { return equalsIgnoringCase(section.name, "Patch"); }) ||
           std::ranges::any_of(program.patches,
                               [](const auto& patch) { return patch.second->definedAt.line == 0; }) ||
           std::ranges::any_of(program.hitLists,
                               [](const auto& list) { return list.second.definedAt.line == 0; }) ||
           std::ranges::any_of(program.tracks, [](const auto& track) {
               return track.second.definedAt.line == 0 && !track.second.attributes.empty();
           });
}

void addSampleRoots(HotText& hot, const std::set<std::string>& roots, const HotMove& move) {
    for (const std::string& root : roots) {
        // Such as that of an earlier build, which has since been copied into the game.
        if (std::error_code error; !std::filesystem::is_directory(root, error)) continue;
        const std::string way = move.toFolder ? pathToStore(root, *move.toFolder) : root;
        // Samples are sought in the file's folder and its parents anyway; the later games' records only
        // there.
        const bool isParent = move.toFolder && way.find_first_not_of("./") == std::string::npos;
        if (way == "." || (isParent && move.program.dialect == hit::Dialect::Sims1)) continue;
        if (way.find_first_of("\"\n") == std::string::npos) hot.add("Options", "SampleRoot", '"' + way + '"');
    }
}

}  // namespace

void HotText::set(std::string_view section, std::string key, std::string value) {
    const auto found = lineIndex_.find(lineKey(section, key));
    if (found == lineIndex_.end()) return add(section, std::move(key), std::move(value));
    sections_[sectionIndex_.at(lowerCase(section))].lines[found->second].value = std::move(value);
}

void HotText::add(std::string_view section, std::string key, std::string value) {
    const auto [index, isNew] = sectionIndex_.emplace(lowerCase(section), sections_.size());
    if (isNew) sections_.push_back({std::string(section)});
    std::vector<Line>& lines = sections_[index->second].lines;
    lineIndex_[lineKey(section, key)] = lines.size();
    lines.push_back({std::move(key), std::move(value)});
}

const std::string* HotText::find(std::string_view section, std::string_view key) const {
    const auto found = lineIndex_.find(lineKey(section, key));
    return found == lineIndex_.end()
               ? nullptr
               : &sections_[sectionIndex_.at(lowerCase(section))].lines[found->second].value;
}

std::string HotText::asFile() const {
    std::string text;
    for (const Section& section : sections_) {
        text += fmt::format("{}[{}]\n", text.empty() ? "" : "\n", section.name);
        for (const Line& line : section.lines) text += fmt::format("{}={}\n", line.key, line.value);
    }
    return text;
}

std::string HotText::asListLines() const {
    std::string text;
    for (const Section& section : sections_) {
        text += '\n';
        for (const Line& line : section.lines)
            text += fmt::format("list [{}] {}={}\n", section.name, line.key, line.value);
    }
    return text;
}

void carryOver(HotText& hot, std::span<const IniFile> files, const HotMove& move) {
    std::unordered_set<std::string> kept;
    for (const Label& label : move.labels) kept.insert("tkd_" + lowerCase(label.name));
    std::set<std::string> roots{realPath(move.fromFolder)};
    for (const IniFile& file : files) {
        for (const IniSection& section : file.sections) {
            const bool isElsewhere =
                move.program.dialect == hit::Dialect::Tso && equalsIgnoringCase(section.name, "EventMapping");
            if (isElsewhere || equalsIgnoringCase(section.name, "TrackData")) continue;
            for (const IniEntry& entry : section.entries) {
                if (equalsIgnoringCase(section.name, "Options") &&
                    equalsIgnoringCase(entry.key, "SampleRoot")) {
                    const std::string root = withForwardSlashes(unquoted(entry.value));
                    roots.insert(realPath(joinPath(realPath(move.fromFolder), root)));
                    continue;
                }
                hot.set(section.name, withSymbolsSettled(entry.key, move.program, kept),
                        withSymbolsSettled(entry.value, move.program, kept));
            }
        }
    }
    if (needsOldFolder(hot, move.program)) addSampleRoots(hot, roots, move);
}

std::vector<HotText::Line> eventLines(std::span<const GameEvent> events) {
    HotText lines;
    for (const GameEvent& event : events) {
        const auto& [a, b, c, d] = event.arguments;
        lines.set({}, plainEventName(event.name),
                  fmt::format("{},{:#x},{},{},{},{}", event.type, event.track, a, b, c, d));
    }
    return events.empty() ? std::vector<HotText::Line>() : lines.sections().front().lines;
}

}  // namespace trackside::build
