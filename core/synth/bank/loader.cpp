#include "core/synth/bank/loader.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/program/program.h"
#include "core/synth/bank/definition.h"
#include "core/synth/bank/wave_layout.h"
#include "core/synth/setup.h"

namespace trackside::synth {
namespace {

const Definition& definitionWithId(const BankText& bank, Id id) {
    return *std::find_if(bank.definitions.begin(), bank.definitions.end(),
                         [&](const Definition& definition) { return definition.id == id; });
}

/// Every definition has an ID of its own.
void install(Program& program, BankText bank, Diagnostics& diagnostics) {
    auto setup = std::make_shared<Setup>();
    setup->profile = bank.profile;
    setup->updateRate = bank.updateRate.value_or(infoOf(bank.profile).defaultUpdateRate);
    Drafting drafting{bank.profile, trueUpdateRate(*setup), diagnostics};
    WaveLayout layout;
    for (const Definition& definition : bank.definitions) {
        std::optional<Draft> draft = draftInstrument(definition, drafting);
        if (!draft) continue;
        if (std::optional<std::string> fault = layout.add(std::move(*draft))) {
            diagnostics.push_back(errorAt(definition.place, std::move(*fault)));
        }
    }
    layout.finish(*setup);
    for (const std::shared_ptr<const Instrument>& instrument : setup->instruments) {
        auto patch = std::make_shared<Patch>();
        patch->id = instrument->id;
        patch->name = instrument->name;
        patch->definedAt = definitionWithId(bank, instrument->id).place;
        patch->instrument = instrument;
        program.patches[instrument->id] = std::move(patch);
    }
    setup->text = std::make_shared<const BankText>(std::move(bank));
    program.synthSetup = std::move(setup);
}

std::optional<std::string> faultOfId(const Program& program, const BankText& bank,
                                     const Definition& definition) {
    if (definition.id == 0)
        return fmt::format("instrument '{}' needs an ID: add a line such as 'id = 100'", definition.name);
    const Patch* patch = program.patch(definition.id);
    const Definition& first = definitionWithId(bank, definition.id);
    if (!patch && &first == &definition) return std::nullopt;
    return fmt::format("instrument '{}' has the ID of patch '{}'", definition.name,
                       patch ? patch->name : first.name);
}

}  // namespace

void loadInstruments(Program& program, std::span<const IniFile> files, const FindFile& findFile,
                     Diagnostics& diagnostics) {
    BankText bank = readBank(files, findFile, diagnostics);
    if (!bank.mentionsSynthesizer) return;
    std::vector<Definition> usable;
    for (const Definition& definition : bank.definitions) {
        if (std::optional<std::string> fault = faultOfId(program, bank, definition)) {
            diagnostics.push_back(errorAt(definition.place, std::move(*fault)));
        } else {
            usable.push_back(definition);
        }
    }
    bank.definitions = std::move(usable);
    install(program, std::move(bank), diagnostics);
}

void linkInstruments(Program& program, std::span<const std::shared_ptr<const Setup>> setups,
                     Diagnostics& diagnostics) {
    std::vector<std::shared_ptr<const Setup>> banks;
    std::copy_if(setups.begin(), setups.end(), std::back_inserter(banks),
                 [](const auto& setup) { return setup && setup->text; });
    if (banks.empty()) return;
    program.synthSetup = banks.front();
    if (banks.size() == 1) return;

    BankText linked{true, banks.front()->profile, banks.front()->updateRate};
    for (const std::shared_ptr<const Setup>& setup : banks) {
        for (const std::shared_ptr<const Instrument>& instrument : setup->instruments) {
            // Of patches with one ID, the program has kept only one.
            const Patch* kept = program.patch(instrument->id);
            if (!kept || kept->instrument != instrument) continue;
            program.patches.erase(instrument->id);
            linked.definitions.push_back(definitionWithId(*setup->text, instrument->id));
            linked.definitions.back().profile = instrument->profile;
        }
    }
    // Each bank has already given its own warnings.
    Diagnostics faults;
    install(program, std::move(linked), faults);
    std::erase_if(faults, [](const Diagnostic& fault) { return fault.severity == Severity::Warning; });
    append(diagnostics, std::move(faults));
}

}  // namespace trackside::synth
