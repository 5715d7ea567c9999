#include "widgets/compose/export/commands.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "core/base/paths.h"
#include "core/base/strings.h"
#include "core/project/build.h"
#include "core/project/render.h"
#include "core/sample/audio_writer.h"
#include "debugger/view.h"
#include "widgets/compose/desk.h"
#include "widgets/compose/export/progress_dialog.h"
#include "widgets/controls/fields.h"
#include "widgets/controls/menus.h"
#include "widgets/shell/context.h"
#include "widgets/text/document_set.h"
#include "widgets/theme/icons.h"

namespace trackside::ui::compose {
namespace {

constexpr double kMostExportSeconds = 24 * 3600;

/// A tune is built afresh, as the loaded program may hold a loop, or be the last one without errors.
struct SoundSource {
    std::string path;
    SourceReader texts;
    ProgramPtr bank;  ///< null for a tune
};

ExportResult renderSound(const SoundSource& source, const std::string& path, RenderOptions options,
                         const GoOn& goOn) {
    Opened opened = source.bank ? Opened{source.bank} : openProgram(source.path, {.sources = source.texts});
    if (!opened.program) return {false, opened.diagnostics};
    options.goOn = goOn;
    Rendered rendered = renderToFile(opened.program, path, options);
    if (rendered.written) append(rendered.diagnostics, std::move(opened.diagnostics));
    return {rendered.written, std::move(rendered.diagnostics)};
}

/// The picker starts beside the source, unless that has never been saved.
std::string suggestedPath(Context& context, const std::string& source, const std::string& name) {
    const editor::Document* document = context.documents().find(source);
    const bool untitled = document != nullptr && document->kind() == editor::Document::Kind::Untitled;
    return untitled ? absolutePath(name) : joinPath(folderOf(source), name);
}

class SoundDialog : public Dialog {
public:
    SoundDialog(Context& context, SoundSource source)
        : Dialog("Export sound", 420), source_(std::move(source)) {
        format_ = static_cast<int>(std::ranges::find(kAudioExtensions, rememberedFormat(context)) -
                                   kAudioExtensions.begin()) %
                  static_cast<int>(kAudioExtensions.size());
        if (!source_.bank) return;
        const Track* wanted = source_.bank->track(context.selection().track);
        if (wanted == nullptr) wanted = source_.bank->defaultTrack();
        for (const auto& [id, track] : source_.bank->tracks) {
            if (&track == wanted) track_ = static_cast<int>(tracks_.size());
            tracks_.push_back(trackName(*source_.bank, id));
        }
    }

    void draw(Context& context) override {
        paragraph(
            fmt::format("{}, in stereo at {} Hz, with all its voices.", fileName(source_.path), kDefaultRate),
            {Color::TextDim});
        if (!source_.bank && hasErrors(context.documents().diagnostics()))
            paragraph("The tune has errors. What they leave out will be missing from the file.",
                      {Color::Warning});
        if (!tracks_.empty()) {
            heading("Track");
            dropdown("Track to export", track_, tracks_, freeRect().width());
        }
        heading("Format");
        segmented("Format", format_,
                  {{"WAV", "16 bits, uncompressed"},
                   {"FLAC", "16 bits, compressed without loss"},
                   {"Ogg", "Vorbis: the smallest"}});
        heading("Length");
        textField("Seconds", seconds_, {.hint = "To the end", .tip = "In seconds", .width = px(110)});
        const std::optional<double> seconds = parseReal(trim(seconds_));
        const bool valid =
            trim(seconds_).empty() || (seconds && *seconds > 0 && *seconds <= kMostExportSeconds);
        ImGui::SameLine();
        label(valid ? fmt::format("seconds. An endless one is cut at {}.", kEndlessPlayTime / kSecond)
                    : fmt::format("Give seconds, such as 2.5, up to {}", kMostExportSeconds),
              {valid ? Color::TextDim : Color::Error});
        ImGui::Dummy(px(0, kGap));
        ImGui::Dummy({});
        sameLineAtRight(buttonWidth("Export…"));
        const bool accepted = button("Export…", {.kind = ButtonKind::Primary, .enabled = valid});
        if (valid && (accepted || context.pressed({Key::Enter}))) askForFile(context, seconds);
    }

private:
    static std::string& rememberedFormat(Context& context) { return context.remembered("export.format"); }

    void askForFile(Context& context, std::optional<double> seconds) {
        close();
        RenderOptions options;
        options.listening.chipOnly = context.view().listening.chipOnly;
        if (seconds) options.what.length = static_cast<Micros>(*seconds * kSecond);
        if (!tracks_.empty())
            options.what.play = {std::to_string(std::next(source_.bank->tracks.begin(), track_)->first)};
        std::vector<std::string> extensions(kAudioExtensions.begin(), kAudioExtensions.end());
        std::swap(extensions.front(), extensions[format_]);
        rememberedFormat(context) = extensions.front();
        context.pickFile(
            {.kind = FileRequest::Kind::Save,
             .title = "Export sound",
             .start = suggestedPath(context, source_.path, stemOf(source_.path) + extensions.front()),
             .extensions = extensions,
             .chosen = [&context, source = source_, options](const std::string& path) {
                 context.show(makeProgressDialog(context, path, [=](const GoOn& goOn) {
                     return renderSound(source, path, options, goOn);
                 }));
             }});
    }

    SoundSource source_;
    std::vector<std::string> tracks_;
    int track_ = 0;
    int format_ = 0;
    std::string seconds_;
};

void exportSound(Context& context) {
    if (const editor::Document* tune = activeTune(context))
        return context.show(
            std::make_unique<SoundDialog>(context, SoundSource{tune->path(), context.documents().sources()}));
    context.whenBuilt(
        [&context] {
            const ProgramPtr& program = context.documents().program();
            if (!program || program->inputFiles.empty()) return;
            context.show(std::make_unique<SoundDialog>(
                context, SoundSource{program->modules.empty() ? program->inputFiles.front()
                                                              : program->modules.front().path,
                                     {},
                                     program}));
        },
        Subject::ActiveFile);
}

ExportResult writeBank(const SoundSource& tune, const std::string& path, bool saved, const GoOn& goOn) {
    Built built = buildBank(tune.path, path, {.sources = tune.texts}, goOn);
    return {!built.files.empty(), std::move(built.diagnostics),
            fmt::format(" and {} beside it{}", counted(std::ssize(built.files) - 1, "file"),
                        saved ? "" : ". Save the tune to step through it from there")};
}

void exportBank(Context& context) {
    const editor::Document& document = *activeTune(context);
    const SoundSource tune{document.path(), context.documents().sources()};
    const bool saved = !document.modified() && document.kind() == editor::Document::Kind::File;
    context.pickFile({.kind = FileRequest::Kind::Save,
                      .title = "Export as a HIT bank",
                      .start = suggestedPath(context, tune.path, stemOf(tune.path) + ".hit"),
                      .extensions = {".hit"},
                      .chosen = [&context, tune, saved](const std::string& path) {
                          context.show(makeProgressDialog(context, path, [=](const GoOn& goOn) {
                              return writeBank(tune, path, saved, goOn);
                          }));
                      }});
}

}  // namespace

void addExportCommands(Commands& commands) {
    commands.add(
        {.id = "file.export_sound",
         .title = "Export sound…",
         .menu = Menu::File,
         .group = 5,
         .icon = icon::kExport,
         .keys = {{Key::E, kCtrl}},
         .help = "Writes the tune, or a track of the bank, as WAV, FLAC or Ogg",
         .run = exportSound,
         .enabled = [](Context& c) { return c.documents().active() != nullptr || c.documents().program(); }});
    commands.add({.id = "file.export_bank",
                  .title = "Export the tune as a HIT bank…",
                  .menu = Menu::File,
                  .group = 5,
                  .icon = icon::kFileArchive,
                  .help = "Writes its bytecode and its notes as files that play by themselves",
                  .run = exportBank,
                  .enabled = [](Context& c) { return activeTune(c) != nullptr; }});
}

}  // namespace trackside::ui::compose
