#include "app/cli/commands.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstdio>

#include "app/cli/progress_line.h"
#include "app/window/window.h"
#include "core/base/paths.h"
#include "core/project/build.h"
#include "core/project/disassembly.h"
#include "core/project/file_kind.h"
#include "core/project/note_list.h"
#include "core/project/render.h"
#include "core/sample/audio_writer.h"
#include "core/sample/sample_file.h"

namespace trackside::cli {
namespace {

void writeOut(std::string_view text) {
    std::fwrite(text.data(), 1, text.size(), stdout);
}

/// Output that is cut short, as by a full disk, must not pass for whole.
int finishOutput(int status) {
    if (std::fflush(stdout) == 0 && std::ferror(stdout) == 0) return status;
    return report({failure("cannot write to standard output")});
}

PlayOptions playOptions(const Request& request) {
    return {request.play, request.length(), request.seed};
}

/// A file with errors is still played as far as it can be.
template <typename Work>
int withProgram(const Request& request, Work work) {
    const Opened opened = openProgram(request.files, request.openOptions());
    const int status = report(opened.diagnostics);
    return opened.program ? std::max(status, report(work(opened.program))) : kExitFault;
}

bool replacesInput(const Request& request) {
    return !request.output.empty() && std::ranges::any_of(request.files, [&](const std::string& file) {
        return samePath(file, request.output);
    });
}

int wrongOutput(const Request& request, std::string cause) {
    report({errorAt({request.output}, std::move(cause))});
    return kExitWrongCall;
}

int decodeSample(const Request& request) {
    const SamplePtr sample = sampleFromFile(request.files.front());
    Status status = writeSample(*sample, request.output);
    if (status) status = sample->health();
    return status ? kExitFine : report({status.error()});
}

}  // namespace

OpenOptions Request::openOptions() const {
    return {.dialect = hit::dialectNamed(dialect), .root = root};
}

std::optional<Micros> Request::length() const {
    return seconds ? std::optional<Micros>(std::llround(*seconds * kSecond)) : std::nullopt;
}

int report(const Diagnostics& diagnostics) {
    for (const Diagnostic& diagnostic : diagnostics)
        std::fputs((toString(diagnostic) + "\n").c_str(), stderr);
    return hasErrors(diagnostics) ? kExitFault : kExitFine;
}

int openWindow(const Request& request) {
    return app::runWindow(
        {request.files, request.play, request.openOptions().dialect, request.root, request.seed});
}

int check(const Request& request) {
    int status = kExitFine;
    for (const std::string& file : request.files)
        status = std::max(status, report(openProgram(file, request.openOptions()).diagnostics));
    return status;
}

int build(const Request& request) {
    if (replacesInput(request)) return wrongOutput(request, "the output would replace the input");
    return report(buildBank(request.files.front(), request.output, request.openOptions()).diagnostics);
}

int disassemble(const Request& request) {
    const Disassembly disassembly = disassembleFile(request.files.front(), request.openOptions());
    if (disassembly.source) writeOut(*disassembly.source);
    return finishOutput(report(disassembly.diagnostics));
}

int render(const Request& request) {
    if (replacesInput(request)) return wrongOutput(request, "the output would replace the input");
    if (std::ranges::count(kAudioExtensions, extensionOf(request.output)) == 0)
        return wrongOutput(request, "the name must end in .wav, .flac or .ogg");
    if (request.files.size() == 1 && kindOfFile(request.files.front()) == FileKind::Sample)
        return decodeSample(request);
    return withProgram(request, [&](const ProgramPtr& program) {
        ProgressLine progress;
        const RenderOptions options{
            playOptions(request), {request.rate, request.raw}, {.chipOnly = request.chip}, [&](double share) {
                return progress.show(share);
            }};
        return renderToFile(program, request.output, options).diagnostics;
    });
}

int listEvents(const Request& request) {
    return finishOutput(withProgram(request, [&](const ProgramPtr& program) {
        return listNotes(program, playOptions(request), writeOut);
    }));
}

}  // namespace trackside::cli
