#include "widgets/voices/instrument_source.h"

#include <imgui.h>

#include <utility>

#include "core/base/paths.h"
#include "core/machine/machine.h"
#include "core/synth/setup.h"
#include "widgets/controls/frame.h"
#include "widgets/shell/context.h"
#include "widgets/text/document_set.h"
#include "widgets/voices/voice_access.h"

namespace trackside::ui {

void InstrumentSource::follow(Context& context, const Patch& patch) {
    path_ = patch.definedAt.file;
    editor::Document* bank = document(context);
    if (bank && !ImGui::IsMouseDown(ImGuiMouseButton_Left) && std::exchange(merging_, false))
        bank->endMerge();
    if (bank && std::exchange(editedVersion_, bank->version()) != bank->version()) {
        Diagnostics shownElsewhere;
        const IniFile file = synth::sectionsOf(path_, withPlainSpaces(bank->text()), inListLines());
        const auto asWritten = [](const IniFile&, const IniEntry&, std::string_view field) {
            return std::string(unquoted(field));
        };
        edited_ = synth::readBank({&file, 1}, asWritten, shownElsewhere);
    }
    const synth::Definition* found = bank ? edited_.find(patch.name) : nullptr;
    if (!found) found = machineOf(context).program->synthSetup->text->find(patch.name);
    definition_ = found ? *found : synth::Definition{.name = patch.name};
}

bool InstrumentSource::inListLines() const {
    return extensionOf(path_) == ".hasm";
}

bool InstrumentSource::editable() const {
    return inListLines() || extensionOf(path_) == ".ini";
}

editor::Document* InstrumentSource::document(Context& context) const {
    return editable() ? context.documents().find(path_) : nullptr;
}

void InstrumentSource::change(Context& context,
                              const std::function<std::string(std::string, const synth::EditTarget&)>& edit) {
    const Result<editor::Document*> bank = context.documents().open(path_);
    if (!bank) return context.notify(bank.error());
    const std::string text = edit((*bank)->text(), {definition_.name, inListLines()});
    if (text == (*bank)->text()) return;
    (*bank)->setText(text, {.mergeKey = "instrument", .heardAtOnce = true});
    merging_ = true;
    requestFrame();
}

}  // namespace trackside::ui
