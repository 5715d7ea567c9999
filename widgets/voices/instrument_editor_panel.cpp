#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/base/paths.h"
#include "core/machine/machine.h"
#include "core/synth/bank/edits.h"
#include "core/synth/formulas.h"
#include "widgets/controls/buttons.h"
#include "widgets/controls/frame.h"
#include "widgets/controls/gauges.h"
#include "widgets/controls/text_fitting.h"
#include "widgets/shell/context.h"
#include "widgets/text/document_set.h"
#include "widgets/theme/icons.h"
#include "widgets/voices/envelope_editor.h"
#include "widgets/voices/instrument_source.h"
#include "widgets/voices/key_player.h"
#include "widgets/voices/panels.h"
#include "widgets/voices/split_bar.h"
#include "widgets/voices/voice_access.h"

namespace trackside::ui {
namespace {

constexpr float kLeastEnvelopeHeight = 64;
constexpr float kSettingHeight = 42;
constexpr float kSettingWidth = 84;
constexpr std::array kSettings{&synth::kPriorityIncrementField, &synth::kVibratoDepthField,
                               &synth::kVibratoRateField, &synth::kBendRangeField, &synth::kDetuneField};

/// An ASIF instrument has values that its text does not show.
double settingOf(const synth::NumberField& field, const synth::Definition& definition,
                 const synth::Instrument& instrument, double updateRate) {
    if (definition.asifPath.empty() || definition.*field.member) return field.of(definition);
    if (&field == &synth::kPriorityIncrementField) return instrument.priorityIncrement;
    if (&field == &synth::kVibratoDepthField) return instrument.vibratoDepth;
    if (&field == &synth::kBendRangeField) return instrument.pitchBendRange;
    if (&field == &synth::kVibratoRateField)
        return instrument.vibratoSpeed * synth::vibratoHertzPerUnit(instrument.profile, updateRate);
    return field.usual;
}

class InstrumentEditorPanel final : public Panel {
public:
    void update(Context& context) override { player_.releaseIfHidden(context); }

    void addCommands(Commands& commands) override {
        const auto add = [&](const char* id, const char* title, std::vector<Chord> keys,
                             bool (editor::Document::*can)() const, void (editor::Document::*act)()) {
            commands.add({.id = id,
                          .title = title,
                          .keys = std::move(keys),
                          .panel = std::string(kInstrumentEditorPanel),
                          .run = [this, act](Context& context) { (source_.document(context)->*act)(); },
                          .enabled =
                              [this, can](Context& context) {
                                  return source_.document(context) && (source_.document(context)->*can)();
                              }});
        };
        add(kUndo, "Undo in the instrument's bank", {{Key::Z, kCtrl}}, &editor::Document::canUndo,
            &editor::Document::undo);
        add(kRedo, "Redo in the instrument's bank", {{Key::Y, kCtrl}, {Key::Z, kCtrl | kShift}},
            &editor::Document::canRedo, &editor::Document::redo);
    }

    void draw(Context& context) override {
        const PatchPtr patch = chosenInstrument(context);
        if (!patch && context.view().program().score)
            return emptyState(icon::kSliders, "This editor is for a bank's instruments",
                              "A tune's own are in the Compose workspace: press Ctrl+2.");
        if (!patch) {
            return emptyState(
                icon::kSliders, "No instruments",
                "Add one to the bank's .ini: under [Instruments], a line such as 100 = Melody, flute.");
        }
        source_.follow(context, *patch);
        const double updateRate = machineOf(context).synth.updateRate();
        const bool fromAsif = !source_.definition().asifPath.empty();
        const synth::EnvelopeSteps steps = envelopeSteps(
            source_.definition(),
            fromAsif ? std::optional(stepsOf(patch->instrument->envelope, updateRate)) : std::nullopt);
        drawHeader(context, *patch, steps);

        Rect room = freeRect();
        const int perRow = std::clamp(static_cast<int>(room.width() / px(kSettingWidth)), 1,
                                      static_cast<int>(kSettings.size()));
        const int settingRows = (static_cast<int>(kSettings.size()) + perRow - 1) / perRow;
        const float wavesHeight =
            fromAsif ? px(kRowHeight) : 3 * px(kRowHeight + 3) + lineHeight(Font::MonoSmall);
        const float below = wavesHeight + static_cast<float>(settingRows) * px(kSettingHeight) + 2 * px(kGap);
        drawEnvelope(context, room.cutTop(std::max(room.height() - below, px(kLeastEnvelopeHeight))), *patch,
                     steps);
        room.cutTop(px(kGap));
        drawWaveLists(context, room.cutTop(wavesHeight), *patch);
        room.cutTop(px(kGap));
        drawSettings(context, room, perRow, *patch);
        player_.playComputerKeys(context, patch);
    }

private:
    static constexpr const char* kUndo = "instrument.undo";
    static constexpr const char* kRedo = "instrument.redo";

    static PatchPtr chosenInstrument(Context& context) {
        const PatchPtr patch = chosenPatch(context);
        return patch && patch->instrument ? patch : firstInstrument(*machineOf(context).program);
    }

    void setEnvelope(Context& context, const synth::EnvelopeSteps& before,
                     const synth::EnvelopeSteps& after) {
        source_.change(context, [&](std::string text, const synth::EditTarget& target) {
            return withEnvelope(std::move(text), target, before, after);
        });
    }

    void drawHeader(Context& context, const Patch& patch, const synth::EnvelopeSteps& steps) {
        chooseInstrument(context, patch);
        const Place& place = source_.definition().place;
        const std::string where =
            place.line > 0 ? fmt::format("{}:{}", fileName(place.file), place.line) : fileName(place.file);
        sameLineIfFits(textWidth(where));
        if (link(where, source_.editable()
                            ? "Go to the instrument's text."
                            : "To change this instrument, name its file in a bank with asif = FILE.")) {
            if (const Status shown = context.documents().reveal(place); !shown) context.notify(shown.error());
        }
        if (!source_.editable()) return;
        sameLineAtRight(px(32) + textWidth("Sustain") +
                        2 * (ImGui::GetFrameHeight() + ImGui::GetStyle().ItemSpacing.x));
        if (bool holds = sustains(steps);
            toggle("Sustain", holds, "Whether a note holds its level until it is released, or dies away.")) {
            setEnvelope(context, steps, toggleSustain(steps));
        }
        const editor::Document* bank = source_.document(context);
        ImGui::SameLine();
        if (iconButton(icon::kUndo, "Undo", {.keys = "Ctrl+Z", .enabled = bank && bank->canUndo()}))
            context.run(kUndo);
        ImGui::SameLine();
        if (iconButton(icon::kRepeat, "Redo", {.keys = "Ctrl+Y", .enabled = bank && bank->canRedo()}))
            context.run(kRedo);
    }

    void drawEnvelope(Context& context, const Rect& rect, const Patch& patch,
                      const synth::EnvelopeSteps& steps) {
        const synth::Synthesizer& synth = machineOf(context).synth;
        std::vector<const synth::Generator*> notes;
        for (int g = 0; g < synth::kGeneratorCount; ++g) {
            const synth::Generator& note = synth.generator(g);
            if (note.instrument && note.instrument->id == patch.id) notes.push_back(&note);
        }
        const auto changed =
            envelope_.draw(steps, {rect, hueOf(patch.name), synth.updateRate(), notes, source_.editable()});
        if (changed) setEnvelope(context, steps, *changed);
    }

    void drawWaveLists(Context& context, Rect rect, const Patch& patch) {
        const synth::Definition& definition = source_.definition();
        if (!definition.asifPath.empty()) {
            return drawText(rect, "Its waves and key splits are those of " + fileName(definition.asifPath),
                            {Color::TextDim});
        }
        const float titleWidth = textWidth("Wave B", Font::Small) + px(kPadding);
        for (std::size_t i = 0; i < splitBars_.size(); ++i) {
            const synth::WaveListField& field = synth::kWaveListFields[i];
            Rect row = rect.cutTop(px(kRowHeight));
            rect.cutTop(px(3));
            drawText(row.cutLeft(titleWidth), field.title, {Color::TextDim, Font::Small});
            // An attack and a second wave would both need oscillator B.
            const bool barred = field.member != &synth::Definition::wave &&
                                (definition.*field.member).empty() &&
                                !(definition.attack.empty() && definition.waveB.empty());
            const auto lines = splitBars_[i].draw(row, field, definition.*field.member, hueOf(patch.name),
                                                  source_.editable() && !barred);
            if (!lines) continue;
            source_.change(context, [&](std::string text, const synth::EditTarget& target) {
                return synth::withField(std::move(text), target, field.key, *lines);
            });
        }
        rect.cutLeft(titleWidth);
        drawKeyRuler(rect, soundingKeys(context, patch.id));
    }

    void drawSetting(Context& context, Rect cell, const synth::NumberField& field, const Patch& patch) {
        const synth::Definition& definition = source_.definition();
        const double value =
            settingOf(field, definition, *patch.instrument, machineOf(context).synth.updateRate());
        const int stepsPerUnit = &field == &synth::kVibratoRateField ? 10 : 1;
        const auto inSteps = [&](double amount) {
            return static_cast<int>(std::lround(amount * stepsPerUnit));
        };
        const bool applies =
            &field != &synth::kDetuneField || (definition.asifPath.empty() && definition.attack.empty());

        drawText(cell.cutTop(lineHeight(Font::Small) + px(2)), field.title, {Color::TextDim, Font::Small});
        int turned = inSteps(value);
        ImGui::SetCursorScreenPos(cell.cutLeft(px(30)).min);
        if (knob(field.title, turned,
                 {.min = inSteps(field.limits.min),
                  .max = inSteps(field.limits.max),
                  .rest = inSteps(field.usual),
                  .tip = field.meaning,
                  .unit = stepsPerUnit == 1 ? field.unit : "tenths of a hertz",
                  .tint = hueOf(patch.name),
                  .size = px(26),
                  .enabled = source_.editable() && applies})) {
            source_.change(context, [&](std::string text, const synth::EditTarget& target) {
                return withNumber(std::move(text), target, field, static_cast<double>(turned) / stepsPerUnit);
            });
        }
        const std::string number = fmt::format("{:.3g}", value);
        const std::string shown = firstThatFits(
            {fmt::format("{} {}", number, field.unit), fmt::format("{} {:.4}", number, field.unit), number},
            cell.width() - px(2), Font::MonoSmall);
        drawText(cell, shown, {applies ? Color::Text : Color::TextFaint, Font::MonoSmall});
    }

    void drawSettings(Context& context, Rect room, int perRow, const Patch& patch) {
        const float width = std::floor(room.width() / static_cast<float>(perRow));
        Rect row;
        for (std::size_t i = 0; i < kSettings.size(); ++i) {
            if (i % perRow == 0) row = room.cutTop(px(kSettingHeight));
            drawSetting(context, row.cutLeft(width), *kSettings[i], patch);
        }
    }

    InstrumentSource source_;
    EnvelopeEditor envelope_;
    std::array<SplitBar, synth::kWaveListFields.size()> splitBars_;
    KeyPlayer player_;
};

}  // namespace

std::unique_ptr<Panel> makeInstrumentEditorPanel() {
    return std::make_unique<InstrumentEditorPanel>();
}

}  // namespace trackside::ui
