#include "core/project/disassembly.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/assembler/listing.h"
#include "core/bank/load.h"
#include "core/base/paths.h"
#include "core/hit/container.h"
#include "core/project/build/hot_text.h"

namespace trackside {
namespace {

/// `toFolder` is where the source will be saved, if that is known.
std::string sideLines(const Program& program, const DebugInfo& listing, const std::string& hitPath,
                      const std::optional<std::string>& toFolder, const SourceReader& sources) {
    std::string text;
    const auto ini = std::ranges::find(program.inputFiles, ".ini", extensionOf);
    if (ini != program.inputFiles.end()) {
        const std::string way = toFolder ? relativePath(*ini, *toFolder) : absolutePath(*ini);
        if (way.find_first_of("\"\n") == std::string::npos) text += fmt::format("\ninifile \"{}\"\n", way);
    }
    if (program.dialect == hit::Dialect::Design) return text;
    build::HotText hot;
    const IniFile file = bank::readHotOfSet(hitPath, sources).value_or(IniFile());
    build::carryOver(hot, std::span(&file, 1), {program, listing.labels, folderOf(hitPath), toFolder});
    for (build::HotText::Line& line : build::eventLines(program.events)) {
        if (hot.find("EventMapping", line.key) == nullptr)
            hot.add("EventMapping", std::move(line.key), std::move(line.value));
    }
    return text + hot.asListLines();
}

Disassembly disassembleFor(const std::string& hitPath, const std::optional<std::string>& toFolder,
                           const OpenOptions& options) {
    const Result<Bytes> file = readFile(hitPath, hit::kMaxHitFileBytes);
    if (!file) return {std::nullopt, {file.error()}};
    const hit::Dialect dialect = options.dialect.value_or(hit::guessDialect(*file));
    Diagnostics reportedOnOpening;
    const Result<hit::Container> container = hit::readContainer(*file, hitPath, dialect, reportedOnOpening);
    if (!container) return {std::nullopt, {container.error()}};

    Opened opened = openProgram(hitPath, options);
    // A broken side file costs only its names.
    for (Diagnostic& diagnostic : opened.diagnostics) diagnostic.severity = Severity::Warning;
    const Program bare{dialect,
                       Bytes(container->code.begin(), container->code.end()),
                       {{hitPath, 0, static_cast<Address>(container->code.size())}}};
    const Program& program = opened.program && opened.program->code == bare.code ? *opened.program : bare;
    const bool hasListing = !program.debug.files.empty() && program.debug.files.front().isListing;
    const DebugInfo listing = hasListing ? program.debug : assembler::disassemble(program, *file);
    return {listing.files.front().text + sideLines(program, listing, hitPath, toFolder, options.sources),
            std::move(opened.diagnostics)};
}

}  // namespace

Disassembly disassembleFile(const std::string& hitPath, const OpenOptions& options) {
    return disassembleFor(hitPath, std::nullopt, options);
}

Result<std::string> writeEditableSource(const std::string& hitPath, const OpenOptions& options) {
    const Disassembly disassembly = disassembleFor(hitPath, folderOf(hitPath), options);
    if (!disassembly.source) return disassembly.diagnostics.front();
    std::string path = withExtension(hitPath, ".hasm");
    for (int number = 2; findSideFile(path, ".hasm"); ++number) {
        path = joinPath(folderOf(hitPath), fmt::format("{}-{}.hasm", stemOf(hitPath), number));
    }
    if (const Status written = writeTextFile(path, *disassembly.source); !written) return written.error();
    return path;
}

}  // namespace trackside
