#include "core/project/lone_sounds.h"

#include <fmt/core.h>

#include <array>
#include <cctype>

#include "core/base/files.h"
#include "core/base/ini.h"
#include "core/base/paths.h"
#include "core/program/attributes.h"
#include "core/sample/sample_file.h"
#include "core/synth/bank/asif.h"
#include "core/synth/bank/loader.h"

namespace trackside {
namespace {

Id nextFreeId(const Program& program, Id after) {
    Id id = after + 1;
    while (program.patches.contains(id) || program.tracks.contains(id) || program.hitLists.contains(id)) ++id;
    return id;
}

/// As a word that an `.ini` file could hold.
std::string instrumentName(const std::string& path) {
    std::string name = stemOf(path);
    for (char& c : name) {
        if (std::isalnum(static_cast<unsigned char>(c)) == 0) c = '_';
    }
    return name.empty() || std::isdigit(static_cast<unsigned char>(name[0])) != 0 ? '_' + name : name;
}

/// By way of the lines that a bank would have for it.
void addLoneInstrument(Program& program, Id id, const std::string& path, Diagnostics& diagnostics) {
    const Result<Bytes> file = readFile(path, synth::kMaxAsifBytes);
    if (const Result<synth::AsifInstrument> asif = file ? synth::readAsif(*file, path) : file.error();
        !asif) {
        diagnostics.push_back(asif.error());
        return;
    }
    Diagnostics faults;
    const std::array files = {
        parseIni(path,
                 fmt::format("[Synthesizer]\nprofile=tool25\n[Instrument {}]\nid={}\nasif=file\n",
                             instrumentName(path), id),
                 faults)};
    Program own{program.dialect};
    synth::loadInstruments(
        own, files, [&path](auto&&...) { return path; }, faults);
    for (const Diagnostic& fault : faults) diagnostics.push_back({fault.severity, {path}, fault.message});
    if (own.patch(id) == nullptr) return;
    Patch patch = *own.patch(id);
    patch.definedAt = {path};
    program.patches[id] = std::make_shared<const Patch>(std::move(patch));
    if (program.synthSetup) {
        synth::linkInstruments(program, std::array{program.synthSetup, own.synthSetup}, diagnostics);
    } else {
        program.synthSetup = own.synthSetup;
    }
    program.inputFiles.push_back(path);
}

}  // namespace

void addLoneSounds(Program& program, const Inputs& inputs, Diagnostics& diagnostics) {
    const bool wasEmpty = program.tracks.empty() && program.patches.empty();
    Id id = 0;
    for (const StoredFile& file : inputs.samples) {
        id = nextFreeId(program, id);
        program.patches[id] = std::make_shared<const Patch>(Patch{
            id, stemOf(game::apparentPath(file)), {file.name()}, file.name(), {}, sampleFromFile(file)});
    }
    for (const std::string& path : inputs.instruments) {
        id = nextFreeId(program, id);
        addLoneInstrument(program, id, path, diagnostics);
    }
    if (!wasEmpty || program.patches.size() != 1) return;
    const Patch& patch = *program.patches.begin()->second;
    Track& track = program.tracks[patch.id] = {patch.id, patch.name, patch.definedAt};
    setAttribute(track.attributes, program.dialect, "patch", patch.id);
    program.autoStart = track.id;
}

}  // namespace trackside
