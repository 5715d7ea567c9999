#include <algorithm>

#include "core/machine/machine.h"
#include "core/synth/keys.h"
#include "widgets/controls/buttons.h"
#include "widgets/controls/frame.h"
#include "widgets/shell/context.h"
#include "widgets/theme/icons.h"
#include "widgets/voices/key_player.h"
#include "widgets/voices/panels.h"
#include "widgets/voices/voice_access.h"

namespace trackside::ui {
namespace {

constexpr float kTallestPiano = 150;

void drawOctaveControls(Context& context) {
    const float nameWidth = textWidth("C4", Font::Mono);
    if (iconButton(icon::kChevronLeft, "Octave down", {.keys = "-"})) shiftOctave(context, -1);
    ImGui::SameLine();
    const Touch name = touchArea("Octave", ImVec2(nameWidth, ImGui::GetFrameHeight()));
    drawText(name.rect, synth::keyName(baseKey(context)), {Color::TextDim, Font::Mono});
    tooltip("Octave", "The key that Z plays. Q plays the next C.");
    ImGui::SameLine();
    if (iconButton(icon::kChevronRight, "Octave up", {.keys = "="})) shiftOctave(context, 1);
}

class KeyboardPanel final : public Panel {
public:
    void update(Context& context) override { player_.releaseIfHidden(context); }

    void draw(Context& context) override {
        const PatchPtr patch = chosenPatch(context);
        if (!patch)
            return emptyState(icon::kKeyboard, "Nothing to play",
                              "Open a bank that has patches or instruments.");
        chooseInstrument(context, *patch);
        ImGui::SameLine();
        drawOctaveControls(context);
        const std::string_view hint =
            context.focused() ? "Z to M and Q to P play" : "Click here to play by keys";
        if (ImGui::GetItemRectMax().x + textWidth(hint, Font::Small) + px(kPadding) < freeRect().max.x) {
            drawText(Rect{itemRect().min, {freeRect().max.x, itemRect().max.y}}, hint,
                     {Color::TextFaint, Font::Small, Align::Right});
        }

        Rect room = freeRect();
        const Rect keys = room.cutTop(std::clamp(room.height(), px(40), px(kTallestPiano)));
        const Piano piano(keys, baseKey(context));
        const Touch touch = touchArea("Piano", keys);
        const std::optional<int> key = piano.keyAt(ImGui::GetMousePos());
        KeyLights lights = soundingKeys(context);
        player_.lightHeldKeys(lights, hueOf(patch->name));
        piano.draw(lights, context.focused());
        if (key && !touch.held && tooltipWanted())
            showTooltip(synth::keyName(*key), "Semitone " + std::to_string(*key));
        player_.playPointerKey(context, patch, touch.held ? key : std::nullopt);
        player_.playComputerKeys(context, patch);
    }

private:
    KeyPlayer player_;
};

}  // namespace

std::unique_ptr<Panel> makeKeyboardPanel() {
    return std::make_unique<KeyboardPanel>();
}

}  // namespace trackside::ui
