#include "app/documents/document_commands.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/base/paths.h"
#include "core/base/strings.h"
#include "core/project/build.h"
#include "core/project/file_kind.h"
#include "widgets/editor/commands/active_document.h"
#include "widgets/theme/icons.h"

namespace trackside::app {
namespace {

using editor::hasDocument;
using editor::hasEditableDocument;
using ui::Context;
using ui::kCtrl;
using ui::Key;
using ui::kShift;
using ui::Menu;
namespace icon = ui::icon;

/// A copy, as saving and closing change or end the document's own.
std::string activePath(Context& context) {
    return context.documents().active()->path();
}

void addNewFileCommands(ui::Commands& commands, DocumentService& service) {
    commands.add({.id = "file.new_bank",
                  .title = "New bank",
                  .menu = Menu::File,
                  .group = 0,
                  .icon = icon::kFileCode,
                  .keys = {{Key::N, kCtrl}},
                  .help = "Starts a bank in assembly that plays as it is",
                  .run = [&service](Context&) { service.openNew(".hasm"); }});
    commands.add({.id = "file.new_tune",
                  .title = "New tune",
                  .menu = Menu::File,
                  .group = 0,
                  .icon = icon::kMusic,
                  .keys = {{Key::N, kCtrl | kShift}},
                  .help = "Starts a tune that plays as it is",
                  .run = [&service](Context&) { service.openNew(".ct"); }});
}

void addFileCommands(ui::Commands& commands, DocumentService& service) {
    Saver& saver = service.saver();
    commands.add({.id = "file.save",
                  .title = "Save",
                  .menu = Menu::File,
                  .group = 3,
                  .icon = icon::kSave,
                  .keys = {{Key::S, kCtrl}},
                  .help = "Saves the file, and rebuilds",
                  .run = [&saver](Context& c) { saver.save(activePath(c)); },
                  .enabled = hasEditableDocument});
    commands.add({.id = "file.save_as",
                  .title = "Save as…",
                  .menu = Menu::File,
                  .group = 3,
                  .keys = {{Key::S, kCtrl | kShift}},
                  .run = [&saver](Context& c) { saver.saveAs(activePath(c)); },
                  .enabled = hasEditableDocument});
    commands.add({.id = "file.save_all",
                  .title = "Save all",
                  .menu = Menu::File,
                  .group = 3,
                  .keys = {{Key::S, kCtrl | ui::kAlt}},
                  .run = [&saver](Context&) { saver.saveAll(); },
                  .enabled = hasDocument});
    commands.add(
        {.id = "file.make_editable",
         .title = "Turn the listing into source",
         .menu = Menu::File,
         .group = 3,
         .icon = icon::kEdit,
         .help = "Writes a .hasm file beside the HIT file that builds to the same bytes, and opens it",
         .run = [&service](Context&) { service.makeListingEditable(); },
         .enabled = [](Context& c) { return hasDocument(c) && c.documents().active()->readOnly(); }});
    commands.add({.id = "file.close",
                  .title = "Close file",
                  .menu = Menu::File,
                  .group = 8,
                  .icon = icon::kClose,
                  .keys = {{Key::W, kCtrl}},
                  .run = [&saver](Context& c) { saver.close(activePath(c)); },
                  .enabled = hasDocument});
}

void addDialectCommand(ui::Commands& commands, Builder& builder, std::optional<hit::Dialect> dialect) {
    const std::string option(dialect ? hit::rulesOf(*dialect).option : "detect");
    commands.add(
        {.id = "build.dialect." + option,
         .title = dialect ? fmt::format("Read as dialect: {}", hit::rulesOf(*dialect).title)
                          : "Read as dialect: detect",
         .help = "For a HIT file whose game was guessed wrongly, or a source that names none",
         .run =
             [&builder, dialect](Context&) {
                 builder.active()->options.dialect = dialect;
                 builder.rebuild(*builder.active(), true);
             },
         .enabled =
             [&builder](Context&) { return builder.active() != nullptr && !builder.active()->isTune(); },
         .checked =
             [&builder, dialect](Context&) {
                 return builder.active() != nullptr && builder.active()->options.dialect == dialect;
             }});
}

void askForRoot(Context& context, Builder& builder) {
    context.pickFile({.kind = ui::FileRequest::Kind::OpenFolder,
                      .title = "The folder that sample paths start from",
                      .chosen = [&builder, paths = builder.active()->paths](const std::string& folder) {
                          Project& project = builder.projectOf(paths);
                          project.options.root = folder;
                          builder.rebuild(project, true);
                      }});
}

bool isBuiltFromSavedSource(Context& context, Builder& builder) {
    const Project* project = builder.active();
    if (project == nullptr || project->paths.size() != 1) return false;
    const editor::Document* source = context.documents().find(project->paths.front());
    const bool isFile = source != nullptr && source->kind() == editor::Document::Kind::File;
    return isFile && kindOfFile(source->path()) == FileKind::Source;
}

void writeHitFile(Context& context, const std::string& source, const std::string& out,
                  const OpenOptions& options) {
    const Built built = buildBank(source, out, options);
    if (!built.files.empty()) {
        context.notify(fmt::format("Wrote {} and {} beside it", fileName(out),
                                   counted(std::ssize(built.files) - 1, "file")));
    }
    // What the source alone earns is in the Problems panel already.
    const Diagnostics& listed = context.documents().diagnostics();
    for (const Diagnostic& problem : built.diagnostics) {
        const bool isListed =
            std::ranges::find(listed, problem.message, &Diagnostic::message) != listed.end();
        if (built.files.empty() ? problem.severity == Severity::Error : !isListed)
            return context.notify(problem);
    }
}

/// Beside the source, unless a file that we did not build lies there, such as the game's own.
std::string suggestedHitFile(const std::string& source) {
    std::string beside = withExtension(source, ".hit");
    if (!findSideFile(source, ".hit") || findSideFile(source, ".hdbg")) return beside;
    return joinPath(joinPath(folderOf(source), "mod"), fileName(beside));
}

/// Saves first: the debug information that it writes is good only for the text on disk.
void askToWriteHitFile(Context& context, DocumentService& service) {
    const Project& project = *service.builder().active();
    const auto write = [&context, source = project.paths.front(), options = project.options](
                           const std::string& out) { writeHitFile(context, source, out, options); };
    service.saver().saveAll([&context, write, start = suggestedHitFile(project.paths.front())] {
        context.pickFile({.kind = ui::FileRequest::Kind::Save,
                          .title = "Write the HIT file",
                          .start = start,
                          .extensions = {".hit"},
                          .chosen = write});
    });
}

void addBuildCommands(ui::Commands& commands, Builder& builder) {
    commands.add({.id = "build.rebuild",
                  .title = "Build",
                  .menu = Menu::Run,
                  .group = 0,
                  .icon = icon::kBuild,
                  .keys = {{Key::F7}},
                  .help = "Builds the text as it stands. What is playing carries on in the new code",
                  .inToolbar = true,
                  .run = [&builder](Context&) { builder.rebuild(*builder.active(), true); },
                  .enabled = [&builder](Context&) { return builder.active() != nullptr; }});
    commands.add(
        {.id = "build.root",
         .title = "Set the game's folder…",
         .menu = Menu::File,
         .group = 6,
         .icon = icon::kGame,
         .help = "Where to look for samples that are not found near the HIT file",
         .run = [&builder](Context& c) { askForRoot(c, builder); },
         .enabled =
             [&builder](Context&) { return builder.active() != nullptr && !builder.active()->isTune(); }});
    addDialectCommand(commands, builder, std::nullopt);
    for (const hit::DialectRules& rules : hit::allDialects())
        addDialectCommand(commands, builder, rules.dialect);
}

}  // namespace

void addDocumentCommands(ui::Commands& commands, DocumentService& service) {
    addNewFileCommands(commands, service);
    addFileCommands(commands, service);
    addBuildCommands(commands, service.builder());
    commands.add(
        {.id = "file.write_hit",
         .title = "Write the HIT file…",
         .menu = Menu::File,
         .group = 5,
         .icon = icon::kBuild,
         .keys = {{Key::F7, kCtrl}},
         .help = "Saves, and builds the bank into a HIT file with its side files, in its game's format",
         .run = [&service](Context& c) { askToWriteHitFile(c, service); },
         .enabled = [&service](Context& c) { return isBuiltFromSavedSource(c, service.builder()); }});
}

}  // namespace trackside::app
