#include "app/documents/project.h"

#include <algorithm>

#include "core/base/paths.h"
#include "core/project/file_kind.h"

namespace trackside::app {

bool Project::isTune() const {
    return paths.size() == 1 && extensionOf(paths.front()) == ".ct";
}

const SourceFile* Project::sourceAt(const std::string& path) const {
    if (!built.program) return nullptr;
    const std::vector<SourceFile>& sources = built.program->debug.files;
    const auto found =
        std::ranges::find(sources, path, [](const SourceFile& source) { return absolutePath(source.path); });
    return found == sources.end() ? nullptr : &*found;
}

int Project::errorCount() const {
    return static_cast<int>(std::ranges::count(built.diagnostics, Severity::Error, &Diagnostic::severity));
}

const SourceFile* Project::mainSource() const {
    if (!built.program || built.program->debug.files.empty()) return nullptr;
    const std::vector<SourceFile>& sources = built.program->debug.files;
    const auto namesake = std::ranges::find_if(
        sources, [&](const SourceFile& source) { return stemOf(source.path) == stemOf(paths.front()); });
    return namesake == sources.end() ? &sources.front() : &*namesake;
}

Build build(const std::vector<std::string>& paths, const OpenOptions& options) {
    Build result{openProgram(paths, options)};
    for (const Diagnostic& diagnostic : result.opened.diagnostics) {
        if (diagnostic.place.line > 0) result.files.insert(absolutePath(diagnostic.place.file));
    }
    if (!result.opened.program) return result;
    const Program& program = *result.opened.program;
    for (const std::string& file : program.inputFiles) result.files.insert(absolutePath(file));
    for (const SourceFile& source : program.debug.files) result.files.insert(absolutePath(source.path));
    for (const auto& entry : program.patches) {
        if (entry.second->sample) result.samples.insert(entry.second->sample->filePath());
    }
    result.samples.erase("");
    return result;
}

std::string mainFileOf(const std::string& path) {
    if (kindOfFile(path) != FileKind::SideFile) return path;
    return findSideFile(path, ".hasm").value_or(findSideFile(path, ".hit").value_or(path));
}

bool isCollection(const std::string& path) {
    const FileKind kind = kindOfFile(path);
    return kind == FileKind::Folder || kind == FileKind::Archive;
}

}  // namespace trackside::app
