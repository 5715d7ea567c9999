#include "core/project/build.h"

#include <fmt/core.h>

#include "core/base/paths.h"
#include "core/hit/container.h"
#include "core/project/build/bank_files.h"
#include "core/project/build/game_files.h"
#include "core/project/build/output.h"
#include "core/project/file_kind.h"

namespace trackside {
namespace {

Built buildTune(const std::string& source, const std::string& out, const OpenOptions& options,
                const std::function<bool(double)>& goOn) {
    if (options.dialect.value_or(hit::Dialect::Design) != hit::Dialect::Design) {
        return {
            .diagnostics = {errorAt({source}, "a tune needs instructions that only the design dialect has")}};
    }
    Opened opened = openProgram(source, options);
    Built built{.diagnostics = std::move(opened.diagnostics)};
    if (!opened.program || hasErrors(built.diagnostics)) return built;
    const Bytes file = build::hitFileOf(*opened.program);
    if (file.size() > hit::kMaxHitFileBytes) {
        built.diagnostics.push_back(
            errorAt({source}, fmt::format("the code has {} bytes; the limit for a HIT file is {} MB",
                                          file.size(), hit::kMaxHitFileBytes >> 20)));
        return built;
    }
    build::writeOutput(
        {source, out, *opened.program, file, build::sideFilesOfProgram(*opened.program, out), {source}, goOn},
        options.sources, built);
    return built;
}

Built buildSource(const std::string& source, const std::string& out, const OpenOptions& options) {
    Built built;
    const std::optional<bank::Bank> bank =
        bank::loadSource(source, {options.dialect, options.sources}, built.diagnostics);
    if (!bank) return built;
    build::Output output{source, out, bank->program, bank->file, {}, bank->program.inputFiles};
    Opened opened;
    if (bank->program.dialect == hit::Dialect::Design) {
        output.sideFiles = build::sideFilesOfSource(*bank, out);
    } else {
        // Only as it is opened does a game's source meet the symbols and events of its set.
        opened = openProgram(source, options);
        built.diagnostics = std::move(opened.diagnostics);
        if (!opened.program) return built;
        output.sideFiles =
            build::sideFilesOfGame(*bank, *opened.program, out, options.sources, built.diagnostics);
        output.inputs = opened.program->inputFiles;
    }
    build::writeOutput(std::move(output), options.sources, built);
    return built;
}

}  // namespace

Built buildBank(const std::string& source, const std::string& out, const OpenOptions& options,
                const std::function<bool(double)>& goOn) {
    const std::string path = out.empty() ? withExtension(source, ".hit") : out;
    switch (kindOfFile(source)) {
        case FileKind::Tune: return buildTune(source, path, options, goOn);
        case FileKind::Source: return buildSource(source, path, options);
        case FileKind::Hit:
            return {.diagnostics = {errorAt({source}, "this is built already; disasm gives its source")}};
        default: return {.diagnostics = {errorAt({source}, "expected a source (.hasm) or a tune (.ct)")}};
    }
}

}  // namespace trackside
