#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "debugger/view.h"
#include "widgets/compose/panels.h"
#include "widgets/compose/sound/adsr_editor.h"
#include "widgets/compose/sound/shown_note.h"
#include "widgets/controls/buttons.h"
#include "widgets/controls/menus.h"
#include "widgets/controls/text_fitting.h"
#include "widgets/shell/context.h"
#include "widgets/theme/icons.h"
#include "widgets/voices/envelope_plot.h"
#include "widgets/voices/panels.h"
#include "widgets/voices/voice_access.h"

namespace trackside::ui::compose {
namespace {

constexpr const char* kDragStep = "envelope.drag";
/// Unsqueezed, the sustain is given this share of the time of the ramps.
constexpr double kSustainShare = 0.3;

/// One of the envelopes of a note.
struct Layer {
    tune::Adsr adsr;
    int number = tune::kNone;  ///< of its `adsr` line; a library instrument's own has none
    std::string name;

    std::string_view tip() const {
        return number == tune::kNone ? "Part of the library instrument; it cannot be changed"
                                     : "Every instrument and note that names it changes with it";
    }
};

std::vector<Layer> layersOf(const tune::Score& score, const ShownNote& shown,
                            const tune::NoteRecipe& recipe) {
    std::vector<Layer> layers;
    for (const tune::NoteEnvelope& envelope : recipe.envelopes()) {
        if (envelope.origin == tune::EnvelopeOrigin::Library) {
            layers.push_back({envelope.adsr, tune::kNone, "built in"});
            continue;
        }
        const bool ofNote = envelope.origin == tune::EnvelopeOrigin::Note;
        const int number =
            (ofNote ? score.modifiersOf(shown.note) : score.instruments[shown.note.instrument].modifiers)
                .adsr.number;
        layers.push_back({envelope.adsr, number, fmt::format("{}adsr {}", ofNote ? "note's " : "", number)});
    }
    if (shown.adsr != tune::kNone && std::ranges::find(layers, shown.adsr, &Layer::number) == layers.end())
        layers = {{score.adsrs.at(shown.adsr).adsr, shown.adsr, fmt::format("adsr {}", shown.adsr)}};
    return layers;
}

/// A shape that suits the note's length, and is heard as a change.
tune::Adsr starterFor(const tune::Note& note) {
    const auto share = [&](double part) { return std::max(std::round(note.durationMs * part), 1.0); };
    return {{tune::Curve::Lin, std::min(share(0.1), 10.0)},
            {tune::Curve::Lin, share(0.25)},
            70,
            {},
            {tune::Curve::Lin, share(0.3)}};
}

/// With the other instruments that an edit of it changes.
std::string titleOf(const Layer& layer, const tune::Score& score, int shownInstrument) {
    std::vector<std::string_view> others;
    for (int index = 0; index < std::ssize(score.instruments) && layer.number != tune::kNone; ++index) {
        const tune::Instrument& instrument = score.instruments[index];
        if (index != shownInstrument && instrument.modifiers.adsr.number == layer.number)
            others.push_back(instrument.name.text);
    }
    if (others.empty()) return layer.name;
    if (others.size() > 1) return fmt::format("{}, also {} others", layer.name, others.size());
    return fmt::format("{}, also {}", layer.name, others[0]);
}

void drawLayerName(Context& context, const tune::Score& score, const ShownNote& shown, const Layer& layer,
                   Rect& head) {
    std::string title = titleOf(layer, score, shown.note.instrument);
    if (textWidth(title) > head.width() / 2) title = layer.name;
    const Touch touch = touchArea("Which envelope", head.cutRight(textWidth(title) + px(kGap)));
    const bool written = layer.number != tune::kNone;
    drawText(touch.rect, title,
             {!written        ? Color::TextDim
              : touch.hovered ? Color::Text
                              : Color::Accent,
              Font::Body, Align::Right});
    tooltip(layer.tip());
    if (written && touch.clicked) goToWord(context, score, score.adsrs.at(layer.number).number);
}

/// Gives true if a curve was chosen.
bool chooseCurves(tune::Adsr& adsr, Rect strip) {
    const std::array<std::pair<std::string_view, tune::Ramp*>, 3> ramps{
        {{"Attack", &adsr.attack}, {"Decay", &adsr.decay}, {"Release", &adsr.release}}};
    const float width = std::min(std::floor((strip.width() - 2 * px(kGap)) / 3), px(150));
    bool changed = false;
    for (const auto& [name, ramp] : ramps) {
        std::vector<std::string> items;
        for (const std::string_view curve : tune::kCurveNames)
            items.push_back(fmt::format("{} {}", width < px(104) ? name.substr(0, 1) : name, curve));
        ImGui::SetCursorScreenPos(strip.cutLeft(width + px(kGap)).min);
        int chosen = static_cast<int>(ramp->curve);
        changed |= dropdown(fmt::format("{} curve", name), chosen, items, width,
                            "LIN is a straight line; EXP and LOG bend it either way.");
        ramp->curve = static_cast<tune::Curve>(chosen);
    }
    return changed;
}

class EnvelopePanel : public Panel {
public:
    void draw(Context& context) override {
        if (!desk_->open(context)) return drawBank(context);
        const SheetPtr sheet = desk_->sheet();
        const std::optional<ShownNote> shown = chooser_.choose(*desk_, Playback(context, *desk_));
        if (!shown)
            return emptyState(icon::kCurve, "No instrument yet",
                              "Type a note in the score, and its envelope shows here.");
        drawTune(context, sheet->score, *shown);
    }

private:
    void drawTune(Context& context, const tune::Score& score, const ShownNote& shown) {
        const tune::NoteRecipe recipe = *score.recipeOf(shown.note);
        const std::vector<Layer> layers = layersOf(score, shown, recipe);
        Rect room = freeRect();
        Rect head = room.cutTop(ImGui::GetFrameHeight());
        room.cutTop(px(4));
        if (layers.size() == 1) drawLayerName(context, score, shown, layers[0], head);
        const std::size_t chosen = chooseLayer(layers, head);
        const Layer layer = layers.empty() ? Layer{{.sustain = 100}} : layers[chosen];
        const bool editable = layer.number != tune::kNone;
        if (!layers.empty()) drawSqueezeSwitch(head);
        drawNoteTitle(context, score, shown.note, head);

        const bool hasFoot = room.height() > px(84);
        if (hasFoot) drawFoot(score, shown, layers, layer, room);
        AdsrEditor::Look look{room, hueOf(recipe.source->name), recipe.seconds(), editable};
        for (std::size_t index = 0; index < layers.size(); ++index) {
            if (index != chosen) look.others.push_back(layers[index].adsr);
        }
        const double wanted = secondsWanted(layer.adsr);
        if (!squeezes_) look.seconds = std::max(look.seconds, wanted * (1 + kSustainShare));
        if (look.seconds == recipe.seconds()) look.playheads = playheadsOf(*context.view().machine, recipe);
        const std::optional<tune::Adsr> dragged = editor_.draw(layer.adsr, look);
        if (wanted > look.seconds) {
            const std::string from = "from " + durationText(wanted);
            drawText(head, firstThatFits({"squeezed " + from, from, ""}, head.width(), Font::Small),
                     {Color::TextFaint, Font::Small});
        }
        if (dragged && editable) writeDrag(context, shown.note, layer, *dragged);
    }

    std::size_t chooseLayer(const std::vector<Layer>& layers, Rect& head) {
        if (layers.size() < 2) return 0;
        const auto named = std::ranges::find(layers, layerName_, &Layer::name);
        int chosen = static_cast<int>((named == layers.end() ? layers.end() - 1 : named) - layers.begin());
        std::vector<Segment> segments;
        for (const Layer& layer : layers) segments.push_back({layer.name, layer.tip()});
        ImGui::SetCursorScreenPos(head.cutRight(segmentedWidth(segments)).min);
        if (segmented("Which envelope", chosen, segments)) layerName_ = layers[chosen].name;
        return static_cast<std::size_t>(chosen);
    }

    void drawSqueezeSwitch(Rect& head) {
        ImGui::SetCursorScreenPos(head.cutRight(ImGui::GetFrameHeight() + px(4)).min);
        if (iconButton(
                icon::kCompress, "Squeeze into the note",
                {.tip =
                     "A short note cuts the sustain, then the decay, then the attack. Off shows all stages.",
                 .on = squeezes_}))
            squeezes_ = !squeezes_;
    }

    void drawFoot(const tune::Score& score, const ShownNote& shown, const std::vector<Layer>& layers,
                  Layer layer, Rect& room) {
        Rect foot = room.cutBottom(ImGui::GetFrameHeight());
        room.cutBottom(px(kGap));
        if (layer.number != tune::kNone) {
            if (chooseCurves(layer.adsr, foot))
                desk_->apply(setAdsr(desk_->exactSheet()->score, layer.number, layer.adsr));
            return;
        }
        const std::string_view remark =
            layers.empty() ? "It sounds at one level." : "The built-in one is fixed.";
        if (layers.size() < 2) {
            ImGui::SetCursorScreenPos(
                foot.cutLeft(buttonWidth("Add an envelope", icon::kPlus) + px(kPadding)).min);
            if (button("Add an envelope",
                       {.icon = icon::kPlus, .tip = "Writes an adsr line, and names it on the instrument"})) {
                const SheetPtr exact = desk_->exactSheet();
                const int instrument =
                    exact->score.instrumentNamed(score.instruments[shown.note.instrument].name.text);
                if (instrument != tune::kNone)
                    desk_->apply(addAdsr(exact->score, instrument, starterFor(shown.note)));
                layerName_.clear();
            }
        }
        drawText(foot, remark, {Color::TextFaint, Font::Small});
    }

    /// While a long tune is being read, the text waits for the next frame in which it is not.
    void writeDrag(Context& context, const tune::Note& note, const Layer& layer, const tune::Adsr& adsr) {
        if (editor_.dragging() && (!desk_->upToDate() || adsr == layer.adsr)) return;
        const bool current = desk_->upToDate();
        desk_->apply(setAdsr(desk_->exactSheet()->score, layer.number, adsr), kDragStep);
        if (editor_.dragging()) return;
        desk_->document().endMerge();
        if (current && !Playback(context, *desk_).running)
            auditionNote(context, desk_->exactSheet()->score, note);
    }

    /// The selected generator's note, or else the newest that an instrument plays.
    void drawBank(Context& context) {
        const Machine& machine = *context.view().machine;
        const Voice* shown = nullptr;
        for (int generator = 0; generator < std::ssize(machine.voices); ++generator) {
            const Voice& voice = machine.voices[generator];
            if (voice.note == 0 || voice.isSample()) continue;
            if (shown == nullptr || voice.note > shown->note || context.selection().generator == generator)
                shown = &voice;
            if (context.selection().generator == generator) break;
        }
        if (shown != nullptr) lastPatch_ = shown->patch->id;
        const Patch* patch = shown != nullptr ? shown->patch.get() : machine.program->patch(lastPatch_);
        if (patch == nullptr || !patch->instrument) patch = firstInstrument(*machine.program).get();
        if (patch == nullptr)
            return emptyState(icon::kCurve, "No envelope to show",
                              "Open a tune, or a bank that has an instrument. Samples have no envelope.");
        drawBankEnvelope(context, *patch);
    }

    static void drawBankEnvelope(Context& context, const Patch& patch) {
        const Machine& machine = *context.view().machine;
        Rect room = freeRect();
        Rect head = room.cutTop(ImGui::GetFrameHeight());
        room.cutTop(px(4));
        ImGui::SetCursorScreenPos(head.cutRight(buttonWidth("Edit", icon::kEdit)).min);
        if (button("Edit", {.icon = icon::kEdit, .tip = "Shows it in the instrument editor"})) {
            context.selection().patch = patch.id;
            context.showPanel(kInstrumentEditorPanel);
        }
        drawText(head, patch.name, {hueOf(patch.name), Font::Bold});
        touchArea("Envelope plot", room);
        tooltip("Envelope", "The level of a note, 0 to 127, over time. Each dot is a note that sounds.");
        const EnvelopePlot plot(room, patch.instrument->envelope, machine.synth.updateRate());
        plot.draw(hueOf(patch.name));
        for (int generator = 0; generator < std::ssize(machine.voices); ++generator) {
            const Voice& voice = machine.voices[generator];
            if (voice.note != 0 && !voice.isSample() && voice.patch->id == patch.id)
                plot.drawPlayhead(machine.synth.generator(generator));
        }
    }

    std::shared_ptr<Desk> desk_ = Desk::shared();
    NoteChooser chooser_;
    AdsrEditor editor_;
    std::string layerName_;
    bool squeezes_ = true;
    Id lastPatch_ = 0;
};

}  // namespace
}  // namespace trackside::ui::compose

std::unique_ptr<trackside::ui::Panel> trackside::ui::makeEnvelopePanel() {
    return std::make_unique<compose::EnvelopePanel>();
}
