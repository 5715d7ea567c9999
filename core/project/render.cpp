#include "core/project/render.h"

#include <algorithm>

#include "core/base/paths.h"
#include "core/program/preloader.h"
#include "core/sample/audio_writer.h"

namespace trackside {
namespace {

bool isMadeFrom(const Program& program, const std::string& path) {
    // The names are compared first, as a game has too many samples to look at each.
    const std::string name = fileName(realPath(path));
    const auto isThePath = [&](const std::string& file) {
        return file.ends_with(name) && samePath(file, path);
    };
    return std::ranges::any_of(program.patches, [&](const auto& entry) {
        return entry.second->sample && isThePath(entry.second->sample->filePath());
    });
}

}  // namespace

Rendered renderToFile(const ProgramPtr& program, const std::string& path, const RenderOptions& options) {
    if (isMadeFrom(*program, path))
        return {false, {errorAt({path}, "the output would replace one of the bank's own samples")}};
    const Preloader preloader(*program);
    Result<Performance> performance = Performance::start(program, options.what);
    if (!performance) return {false, {performance.error()}};
    Result<AudioWriter> writer = AudioWriter::create(path, options.format.rate, options.format.channels());
    if (!writer) return {false, {writer.error()}};

    const bool chipIsHeard =
        options.listening.chipOnly || std::ranges::any_of(program->patches, [](const auto& entry) {
            return entry.second->instrument != nullptr;
        });
    Mixer mixer(options.format);
    mixer.setListening(options.listening);
    Status written = Done{};
    for (bool more = true; more && written; mixer.output().clear()) {
        if (options.goOn && !options.goOn(performance->progress())) return {};
        more = performance->advance(&mixer, chipIsHeard);
        written = writer->write(mixer.output());
    }
    if (written) written = writer->finish();
    return written ? Rendered{true, performance->diagnostics()} : Rendered{false, {written.error()}};
}

}  // namespace trackside
