#include "widgets/compose/score/voice_heads.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/tune/compiler/compiled_score.h"
#include "debugger/view.h"
#include "widgets/controls/buttons.h"
#include "widgets/controls/gauges.h"
#include "widgets/shell/context.h"
#include "widgets/voices/plots.h"
#include "widgets/voices/voice_access.h"

namespace trackside::ui::compose {
namespace {

constexpr float kMeterFallPerSecond = 3;

void drawSwitch(Context& context, const GridScene& scene, int voice, bool solo, const Rect& rect) {
    const auto tracks = solo ? &Listening::soloTracks : &Listening::mutedTracks;
    const Id track = tune::kFirstVoiceTrack + voice;
    const bool on = scene.playback.loaded && (scene.listening.*tracks).contains(track);
    ImGui::SetCursorScreenPos(rect.min);
    if (!iconButton(solo ? "S" : "M", fmt::format("{} voice {}", solo ? "Solo" : "Mute", voice),
                    {.tip = "Changes only what you hear; an export has all voices",
                     .on = on,
                     .enabled = scene.playback.loaded,
                     .tint = on ? (solo ? Color::Good : Color::Warning) : Color::TextFaint,
                     .size = rect.width()}))
        return;
    changeListening(context, [tracks, track](Listening& listening) {
        if ((listening.*tracks).erase(track) == 0) (listening.*tracks).insert(track);
    });
}

void drawVoiceLevel(const Context& context, const SoundingNote* note, VoiceMeter& meter, Rect room,
                    float opacity) {
    const Rect bar = room.cutBottom(px(3));
    const std::vector<Scope>& scopes = context.view().scopes;
    const float fallen = std::max(meter.level - kMeterFallPerSecond * ImGui::GetIO().DeltaTime, 0.0F);
    float peak = 0;
    if (note != nullptr && note->generator < std::ssize(scopes)) {
        meter.hue = hueOfVoice(*note->voice);
        for (const float value : scopes[note->generator])
            peak = std::max(peak, std::min(std::abs(value), 1.0F));
        drawScope(room, steadyWindow(scopes[note->generator], 0), faded(meter.hue, opacity));
    }
    meter.level = std::max(std::sqrt(peak), fallen);
    if (meter.level > std::sqrt(peak)) requestFrame();
    drawMeter(bar, meter.level, faded(meter.hue, opacity));
}

void drawVoiceHead(Context& context, const GridScene& scene, int voice, VoiceMeter& meter) {
    const GridLayout& layout = scene.layout;
    Rect room =
        Rect{{layout.leftOf(voice), layout.head.min.y}, {layout.leftOf(voice + 1), layout.head.max.y}}.inset(
            px(2), px(2));
    fillRect(room, color(Color::Raised), px(kRounding));
    room = room.inset(px(4), px(2));
    Rect title = room.cutTop(px(16));
    drawSwitch(context, scene, voice, true, title.cutRight(px(16)));
    drawSwitch(context, scene, voice, false, title.cutRight(px(17)).cutLeft(px(16)));
    const bool heard = scene.hears(voice);
    const bool current = voice == scene.desk.selection().cursor.voice;
    drawText(title, fmt::format("{}{}", title.width() < px(48) ? "" : "Voice ", voice),
             {!heard    ? Color::TextFaint
              : current ? Color::Text
                        : Color::TextDim,
              Font::Small});
    touchArea(fmt::format("Level of voice {}", voice), room);
    tooltip(fmt::format("Voice {}", voice),
            "The wave and the level of its note. A voice sounds one note at a time.");
    drawVoiceLevel(context, scene.playback.noteOf(voice), meter, room, heard ? 1 : 0.3F);
}

/// The two innermost repeats that are being played, as their jumps may be out of sight.
void drawPasses(const GridScene& scene) {
    Rect room =
        Rect{scene.layout.head.min, {scene.layout.cells.min.x, scene.layout.head.max.y}}.inset(px(6), px(3));
    const std::vector<tune::Jump>& jumps = scene.sheet.score.jumps;
    if (scene.playback.conductor == nullptr) return;
    const float height = room.height() / 2;
    auto jump = std::ranges::lower_bound(jumps, scene.playback.slot, {}, &tune::Jump::slot);
    for (int shown = 0; shown < 2 && jump != jumps.end(); ++jump) {
        const std::optional<int> pass = scene.playback.passOf(*jump);
        if (!pass) continue;
        ++shown;
        Rect line = room.cutBottom(height);
        const std::string text = passText(*jump, *pass);
        drawText(line.cutRight(textWidth(text, Font::Small)), text, {Color::Current, Font::Small});
        line.cutRight(px(6));
        drawText(line, jump->label.text, {Color::TextDim, Font::Small, Align::Right});
    }
}

}  // namespace

void drawVoiceHeads(Context& context, const GridScene& scene, std::vector<VoiceMeter>& meters) {
    meters.resize(scene.layout.voices);
    const GridLayout& layout = scene.layout;
    drawPasses(scene);
    const Rect settings{{layout.settings.min.x + px(7), layout.head.min.y + px(18)},
                        {layout.settings.max.x, layout.head.max.y}};
    if (settings.width() > 0)
        drawText(settings, scene.sheet.score.gains.empty() ? "Step" : "Step, gain",
                 {Color::TextFaint, Font::Small});
    ImGui::PushClipRect({layout.cells.min.x, layout.head.min.y}, {layout.cells.max.x, layout.head.max.y},
                        true);
    for (int voice = layout.first.voice; voice <= layout.last.voice; ++voice)
        drawVoiceHead(context, scene, voice, meters[voice]);
    ImGui::PopClipRect();
}

}  // namespace trackside::ui::compose
