#include "core/project/build/output.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <filesystem>

#include "core/bank/debug_set.h"
#include "core/base/paths.h"
#include "core/base/text_encoding.h"
#include "core/sample/audio_writer.h"
#include "core/sample/sample_file.h"

namespace trackside::build {
namespace {

constexpr int kMaxKeptFileMessages = 10;

bool fileExists(const std::string& path) {
    std::error_code error;
    return std::filesystem::exists(path, error);
}

/// To within the rounding of a 16-bit file.
bool soundsTheSame(const Sample& a, const Sample& b) {
    const Result<SampleFormat> format = a.format();
    const Result<SampleFormat> other = b.format();
    if (!format || !other || format->rate != other->rate || format->channels != other->channels ||
        format->frames != other->frames) {
        return false;
    }
    constexpr std::int64_t kBlockFrames = 4096;
    std::vector<float> left(kBlockFrames * format->channels);
    std::vector<float> right(left.size());
    for (std::int64_t frame = 0; frame < format->frames; frame += kBlockFrames) {
        a.read(frame, left);
        b.read(frame, right);
        if (!std::ranges::equal(left, right, [](float x, float y) { return std::abs(x - y) <= 0x1p-15F; }))
            return false;
    }
    return true;
}

/// Samples take most of a build's time, so all are written under other names before any file is replaced.
std::string draftOf(const SideFile& file) {
    return joinPath(folderOf(file.path), ".new-" + fileName(file.path));
}

Status saveSideFile(const SideFile& file) {
    if (file.sample) {
        std::error_code error;
        std::filesystem::rename(draftOf(file), file.path, error);
        if (error) return errorAt({file.path}, "cannot write the file: " + error.message());
        return Done{};
    }
    if (!file.forGame) return writeTextFile(file.path, file.text);
    Result<Bytes> bytes = encodeText(file.text, {Encoding::Windows1252, false, LineEnd::CrLf}, file.path);
    if (!bytes) bytes = encodeText(file.text, {Encoding::Utf8, false, LineEnd::CrLf}, file.path);
    return bytes ? writeFile(file.path, *bytes) : bytes.error();
}

class OutputWriter {
public:
    OutputWriter(Output output, const SourceReader& sources, Built& built)
        : output_(std::move(output)),
          sources_(sources),
          built_(built),
          record_(output_.path, sources),
          debugFiles_(bank::makeDebugFiles(output_.program, output_.hitFile, output_.path)) {}

    void write() {
        if (!hitPathIsFree()) return;
        std::erase_if(output_.sideFiles, [this](SideFile& file) { return !mayWrite(file); });
        if (hasErrors(built_.diagnostics)) return;
        if (writeDrafts()) replaceFiles();
        removeDrafts();
    }

private:
    /// False if that failed or was cancelled.
    bool writeDrafts() {
        double done = 0;
        for (const SideFile& file : output_.sideFiles) {
            if (output_.goOn && !output_.goOn(done++ / static_cast<double>(output_.sideFiles.size())))
                return false;
            if (!file.sample) continue;
            std::error_code reportedByTheWrite;
            std::filesystem::create_directories(folderOf(file.path), reportedByTheWrite);
            if (const Status status = writeSample(*file.sample, draftOf(file)); !status) {
                built_.diagnostics.push_back(errorAt({file.path}, status.error().message));
                return false;
            }
        }
        return true;
    }

    void removeDrafts() const {
        std::error_code ignored;
        for (const SideFile& file : output_.sideFiles) {
            if (!file.sample) continue;
            std::filesystem::remove(draftOf(file), ignored);
            const std::string folder = folderOf(file.path);
            if (is_directory(std::filesystem::symlink_status(folder, ignored)))
                std::filesystem::remove(folder, ignored);  // only if empty
        }
    }

    void replaceFiles() {
        if (!save(output_.path, [this] { return writeFile(output_.path, output_.hitFile); })) return;

        std::map<std::string, std::uint64_t>& written = debugFiles_.front().contents.written;
        for (const SideFile& file : output_.sideFiles) {
            if (!save(file.path, [&file] { return saveSideFile(file); })) break;
            written[relativePath(file.path, folderOf(output_.path))] =
                bank::BuildRecord::hashOfFile(file.path, {}).value_or(0);
        }
        if (!hasErrors(built_.diagnostics)) removeLeftovers(written);
        for (const bank::NamedDebugFile& file : debugFiles_) {
            const std::string path = findSideFile(file.path, ".hdbg").value_or(file.path);
            if (!save(path, [&] { return writeTextFile(path, bank::formatDebugFile(file.contents)); }))
                return;
        }
    }

    bool isInput(const std::string& path) const {
        return std::ranges::any_of(output_.inputs,
                                   [&](const std::string& input) { return samePath(input, path); });
    }

    bool hitPathIsFree() {
        const std::string& path = output_.path;
        const auto isOut = [&](const auto& file) {
            return extensionOf(file.path) == extensionOf(path) && samePath(file.path, path);
        };
        if (!isInput(path) && std::ranges::none_of(output_.sideFiles, isOut) &&
            std::ranges::none_of(debugFiles_, isOut))
            return true;
        built_.diagnostics.push_back(errorAt(
            {path},
            "the build needs this file for something else; give the output a name that ends in .hit"));
        return false;
    }

    bool mayWrite(SideFile& file) {
        if (!file.sample) file.path = findSideFile(file.path, extensionOf(file.path)).value_or(file.path);
        if (!fileExists(file.path)) return true;
        const bool wasRead = !file.sample && isInput(file.path);
        if (!wasRead && record_.wrote(file.path)) return true;
        const Result<std::string> theirs = file.sample ? std::string() : sources_.read(file.path);
        const bool isSame = file.sample ? soundsTheSame(*file.sample, *sampleFromFile(file.path))
                                        : theirs && *theirs == file.text;
        if (isSame) return !wasRead;
        const std::optional<Loss> loss = file.lossIfKept(theirs ? *theirs : "");
        if (!loss || (++kept_ > kMaxKeptFileMessages && hasErrors(built_.diagnostics))) return false;
        const std::string_view outcome =
            loss->severity == Severity::Error
                ? "nothing was written: build under another name, or move this file away"
                : "to have it replaced, move it away";
        built_.diagnostics.push_back(
            {loss->severity,
             {file.path},
             fmt::format("this file is not a build's own, so it is kept, but {}; {}", loss->what, outcome)});
        return false;
    }

    /// What the last build of this source wrote and this one does not, such as the WAV file of a deleted
    /// note.
    void removeLeftovers(const std::map<std::string, std::uint64_t>& written) const {
        if (!record_.builtFrom(output_.source)) return;
        for (const auto& [name, hash] : record_.files()) {
            const std::string path = joinPath(folderOf(output_.path), name);
            const bool isOursToRemove =
                extensionOf(name) == ".wav" && folderOf(name) == stemOf(output_.path) + ".samples";
            std::error_code ignored;
            if (isOursToRemove && !written.contains(name) && record_.wrote(path))
                std::filesystem::remove(path, ignored);
        }
    }

    bool save(const std::string& path, const std::function<Status()>& writeIt) {
        std::error_code reportedByTheWrite;
        if (!folderOf(path).empty()) std::filesystem::create_directories(folderOf(path), reportedByTheWrite);
        const Status status = writeIt();
        if (status) built_.files.push_back(path);
        if (!status) built_.diagnostics.push_back(status.error());
        return static_cast<bool>(status);
    }

    Output output_;
    const SourceReader& sources_;
    Built& built_;
    bank::BuildRecord record_;
    std::vector<bank::NamedDebugFile> debugFiles_;
    int kept_ = 0;
};

}  // namespace

void writeOutput(Output output, const SourceReader& sources, Built& built) {
    OutputWriter(std::move(output), sources, built).write();
}

}  // namespace trackside::build
