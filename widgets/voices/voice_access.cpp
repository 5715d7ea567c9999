#include "widgets/voices/voice_access.h"

#include <algorithm>

#include "core/synth/instrument.h"
#include "core/synth/setup.h"
#include "debugger/debugger.h"
#include "widgets/controls/menus.h"
#include "widgets/shell/context.h"

namespace trackside::ui {

const Machine& machineOf(const Context& context) {
    return *context.view().machine;
}

bool isPaused(const Context& context) {
    return context.view().state == RunState::Paused;
}

void audition(const Context& context, Input input) {
    context.send([input = std::move(input)](Debugger& debugger) { debugger.audition(input); });
}

void changeListening(const Context& context, std::function<void(Listening&)> change) {
    context.send([change = std::move(change)](Debugger& debugger) {
        Listening listening = debugger.monitor().listening();
        change(listening);
        debugger.monitor().setListening(listening);
    });
}

ImU32 hueOfVoice(const Voice& voice) {
    return hueOf(voice.patch->name);
}

PatchPtr firstInstrument(const Program& program) {
    if (!program.synthSetup || program.synthSetup->instruments.empty()) return nullptr;
    const auto found = program.patches.find(program.synthSetup->instruments.front()->id);
    return found != program.patches.end() && found->second->instrument ? found->second : nullptr;
}

void chooseInstrument(Context& context, const Patch& shown) {
    std::vector<std::string> names;
    std::vector<Id> ids;
    if (const auto& setup = machineOf(context).program->synthSetup) {
        for (const auto& instrument : setup->instruments) {
            names.push_back(instrument->name);
            ids.push_back(instrument->id);
        }
    }
    int chosen = static_cast<int>(std::find(ids.begin(), ids.end(), shown.id) - ids.begin());
    if (chosen == std::ssize(ids)) {
        names.push_back(shown.name);
        ids.push_back(shown.id);
    }
    if (dropdown("Instrument", chosen, names, std::min(px(150), ImGui::GetContentRegionAvail().x / 2),
                 "What the keys play. A sample can be chosen in the library.")) {
        context.selection().patch = ids[chosen];
    }
}

}  // namespace trackside::ui
