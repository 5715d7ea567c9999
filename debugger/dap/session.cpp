#include "debugger/dap/session.h"

#include <fmt/core.h>

#include "core/base/paths.h"
#include "core/program/source_names.h"

namespace trackside::dap {
namespace {

constexpr int kFramesPerPlayer = 2 * kMaxStackDepth;

}  // namespace

std::vector<PlayerId> Session::threads() const {
    std::vector<PlayerId> ids;
    for (const Player& player : debugger.machine().players) {
        if (player.alive() || player.id == debugger.selected()) ids.push_back(player.id);
    }
    return ids;
}

Json Session::sourceOf(int file) const {
    const SourceFile& source = debugger.program().debug.files[file];
    if (source.isListing)
        return {{"name", fileName(source.path) + ".hasm"},
                {"sourceReference", file + 1},
                {"origin", "disassembly"}};
    return {{"name", shortName(debugger.program().debug, source.path)}, {"path", absolutePath(source.path)}};
}

void Session::addPlace(Json& to, Address address, bool withColumn) const {
    const LineEntry* entry = address != kNoAddress ? debugger.program().debug.entryAt(address) : nullptr;
    if (entry == nullptr) return;
    to["source"] = sourceOf(entry->file);
    to["line"] = entry->line - 1 + lineBase;
    if (withColumn) to["column"] = std::max<int>(entry->column, 1) - 1 + columnBase;
}

int frameId(PlayerId player, int depth) {
    return static_cast<int>(std::int64_t{player} * kFramesPerPlayer + depth);
}

PlayerId playerOfFrame(const Session& session, const Json& arguments) {
    const int frame = arguments.value("frameId", 0);
    return frame >= kFramesPerPlayer ? frame / kFramesPerPlayer : session.debugger.selected();
}

std::string addressText(std::int64_t address) {
    return fmt::format("{}0x{:04X}", address < 0 ? "-" : "", std::abs(address));
}

}  // namespace trackside::dap
