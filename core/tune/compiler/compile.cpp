#include "core/tune/compiler/compile.h"

#include <fstream>

#include "core/base/text_encoding.h"
#include "core/tune/compiler/flow.h"
#include "core/tune/compiler/tracks.h"

namespace trackside::tune {
namespace {

/// Enough of a file to tell how it was saved, cut between characters.
Bytes headOfFile(const std::string& path) {
    Bytes head(std::size_t{64} << 10);
    std::ifstream stream(path, std::ios::binary);
    if (!stream.read(reinterpret_cast<char*>(head.data()), std::ssize(head))) {
        head.resize(stream.gcount());
        return head;
    }
    while (!head.empty() && head.back() >= 0x80) head.resize(head.size() - 2);
    return head;
}

/// 8Beat reads plain bytes, and ends lines only at LF.
std::optional<std::string> troubleWithForm(const std::string& path) {
    const Result<DecodedText> decoded = decodeText(headOfFile(path), path);
    if (!decoded) return std::nullopt;
    const TextForm& form = decoded->form;
    if (form.encoding != Encoding::Utf8 && form.encoding != Encoding::Windows1252) {
        return fmt::format("fine here, but the 8Beat player cannot read {}; it needs UTF-8",
                           trackside::nameOf(form.encoding));
    }
    if (form.lineEnd != LineEnd::Lf) {
        return fmt::format("fine here, but the 8Beat player usually crashes on {} line ends; it needs LF",
                           trackside::nameOf(form.lineEnd));
    }
    if (form.byteOrderMark)
        return "fine here, but the 8Beat player skips the first line of a file that has a byte order mark";
    return std::nullopt;
}

}  // namespace

Opened openTune(const std::string& path, const OpenOptions& options) {
    Result<std::string> text = options.sources.read(path);
    if (!text) return {nullptr, {text.error()}};
    Opened opened = compileTune(path, std::move(*text), options.loop);
    if (std::optional<std::string> trouble = troubleWithForm(path))
        opened.diagnostics.insert(opened.diagnostics.begin(), warningAt({path, 1, 1}, std::move(*trouble)));
    return opened;
}

Opened compileTune(std::string path, std::string text, std::optional<LineRange> loop) {
    Diagnostics diagnostics;
    const auto compiled = std::make_shared<CompiledScore>();
    compiled->score = parseScore(std::move(path), std::move(text), diagnostics);
    const Score& score = compiled->score;

    const auto program = std::make_shared<Program>();
    Reporter report(score.path, diagnostics);
    NoteTable notes(score, *program, report);
    surveyFlow(*compiled, notes, report);
    writeTracks(*program, *compiled, notes, loop, report);
    notes.limitWork();
    report.finish();

    program->modules = {{score.path, 0, static_cast<Address>(program->code.size())}};
    program->autoStart = kConductorTrack;
    program->debug.files.push_back({score.path, *score.text});
    program->inputFiles = {score.path};
    program->score = compiled;
    return {program, std::move(diagnostics)};
}

}  // namespace trackside::tune
