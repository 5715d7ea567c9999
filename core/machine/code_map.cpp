#include "core/machine/code_map.h"

#include <algorithm>

namespace trackside {
namespace {

/// The addresses of the instructions of the line that `entry` is part of.
std::vector<Address> instructionsOfLine(const Program& program, const LineEntry* entry) {
    const auto sameLine = [&](const LineEntry* other) {
        return other != nullptr && other->line == entry->line && other->file == entry->file;
    };
    const LineEntry* first = entry;
    while (!first->startsLine && first != program.debug.lines.data() && sameLine(first - 1)) --first;
    std::vector<Address> addresses;
    for (Address address = first->address; sameLine(program.debug.entryAt(address));) {
        const std::optional<hit::Instruction> instruction = program.instructionAt(address);
        if (!instruction) break;
        addresses.push_back(address);
        address += instruction->size;
    }
    return addresses;
}

/// Unlike a breakpoint, a place can be on a line that no step stops at, such as a tune's change of tempo.
const LineEntry* codeOfLine(const DebugInfo& debug, int file, int line) {
    const auto own = std::ranges::find_if(
        debug.lines, [&](const LineEntry& entry) { return entry.file == file && entry.line == line; });
    return own != debug.lines.end() ? &*own : debug.entryForLine(file, line);
}

}  // namespace

CodeMap::CodeMap(ProgramPtr before, ProgramPtr after) : before_(std::move(before)), after_(std::move(after)) {
    for (const SourceFile& file : before_->debug.files) {
        const std::optional<int> now = after_->debug.fileIndex(file.path);
        files_.push_back(now);
        lines_.push_back(now ? LineMap(file.text, after_->debug.files[*now].text) : LineMap());
    }
}

std::optional<Address> CodeMap::ahead(Address address) const {
    const std::optional<Match> found = match(address);
    if (!found) return std::nullopt;
    // The start of a line stays its start, however the rest has changed.
    const LineEntry* entry = after_->debug.entryAt(found->address);
    if (entry == nullptr || !before_->debug.startsLine(address)) return found->address;
    const std::vector<Address> line = instructionsOfLine(*after_, entry);
    return line.empty() ? found->address : line.front();
}

std::optional<CodeMap::Passed> CodeMap::passed(Address address) const {
    const std::optional<Match> found = match(address);
    const std::optional<hit::Instruction> instruction =
        found ? after_->instructionAt(found->address) : std::nullopt;
    if (!instruction) return std::nullopt;
    return Passed{found->address, found->address + (found->deleted ? 0 : instruction->size)};
}

int CodeMap::lineNow(int fileBefore, int line) const {
    return lines_[fileBefore].forwardOrNext(line);
}

std::optional<CodeMap::Match> CodeMap::match(Address address) const {
    if (before_->moduleAt(address) == nullptr) return std::nullopt;
    if (before_->code == after_->code) return Match{address, false};
    const LineEntry* entry = before_->debug.entryAt(address);
    if (entry == nullptr) return matchWithoutLine(address);
    if (!files_[entry->file]) return std::nullopt;
    const LineEntry* now = codeOfLine(after_->debug, *files_[entry->file], lineNow(entry->file, entry->line));
    if (now == nullptr) return std::nullopt;
    if (lines_[entry->file].forward(entry->line) != now->line) {
        // Going on below is only right inside the same routine.
        const Label* was = before_->debug.routineAt(address);
        const Label* is = after_->debug.routineAt(now->address);
        const bool sameRoutine = was == nullptr || (is != nullptr && is->name == was->name);
        return sameRoutine ? std::optional(Match{now->address, true}) : std::nullopt;
    }

    const std::vector<Address> from = instructionsOfLine(*before_, entry);
    const std::vector<Address> to = instructionsOfLine(*after_, now);
    const auto index = static_cast<std::size_t>(std::ranges::find(from, address) - from.begin());
    if (index == from.size() || to.empty()) return std::nullopt;
    if (index + 1 == from.size()) return Match{to.back(), false};
    if (from.size() == to.size() || index == 0) return Match{to[index], false};
    return std::nullopt;
}

// A compiler's own tracks have no lines. They keep their places as long as their instructions stay the same.
std::optional<CodeMap::Match> CodeMap::matchWithoutLine(Address address) const {
    const Track* was = before_->trackAt(address);
    const Track* is = was != nullptr ? after_->track(was->id) : nullptr;
    if (is == nullptr || !is->entry) return std::nullopt;
    for (Address offset = 0; offset <= address - *was->entry;) {
        const std::optional<hit::Instruction> old = before_->instructionAt(*was->entry + offset);
        const std::optional<hit::Instruction> now = after_->instructionAt(*is->entry + offset);
        if (!old || !now || old->info != now->info) return std::nullopt;
        offset += old->size;
    }
    return Match{*is->entry + (address - *was->entry), false};
}

}  // namespace trackside
