#include "widgets/voices/key_player.h"

#include <algorithm>
#include <utility>

#include "core/base/strings.h"
#include "core/machine/machine.h"
#include "widgets/shell/context.h"
#include "widgets/voices/voice_access.h"

namespace trackside::ui {
namespace {

constexpr int kUsualBaseKey = 48;
constexpr int kHighestBaseKey = 96;

std::string& rememberedBaseKey(Context& context) {
    return context.remembered("keyboard.base_key");
}

}  // namespace

int baseKey(Context& context) {
    const std::int64_t key = parseInteger(rememberedBaseKey(context)).value_or(kUsualBaseKey);
    return static_cast<int>(std::clamp<std::int64_t>(key, 12, kHighestBaseKey)) / 12 * 12;
}

void shiftOctave(Context& context, int octaves) {
    rememberedBaseKey(context) = std::to_string(baseKey(context) + 12 * octaves);
}

PatchPtr chosenPatch(Context& context) {
    const Program& program = *machineOf(context).program;
    if (program.patch(context.selection().patch)) return program.patches.at(context.selection().patch);
    if (PatchPtr instrument = firstInstrument(program)) return instrument;
    return program.patches.empty() ? nullptr : program.patches.begin()->second;
}

KeyLights soundingKeys(const Context& context, Id patch) {
    KeyLights lights{};
    for (const Voice& voice : machineOf(context).voices) {
        if (voice.note == 0 || voice.releasedAt != kNever || (patch != 0 && voice.patch->id != patch))
            continue;
        if (voice.semitone >= 0 && voice.semitone < std::ssize(lights))
            lights[voice.semitone] = hueOfVoice(voice);
    }
    return lights;
}

void KeyPlayer::playComputerKeys(Context& context, const PatchPtr& patch) {
    drawn_ = true;
    if (!context.focused()) return releaseComputerKeys(context);
    for (const KeyEvent& event : context.keys()) {
        if (const auto held = held_.find(event.position); held != held_.end()) {
            if (event.kind != KeyEvent::Kind::Release) continue;
            audition(context, input::ReleaseKey{held->second});
            held_.erase(held);
        }
        if (event.kind != KeyEvent::Kind::Press || event.repeated || event.chord.modifiers != 0) continue;
        if (event.position == Key::Minus || event.position == Key::Equal)
            shiftOctave(context, event.position == Key::Minus ? -1 : 1);
        if (const std::optional<int> semitone = semitoneOfKey(event.position)) {
            held_[event.position] = baseKey(context) + *semitone;
            audition(context, input::PlayPatch{patch, held_[event.position]});
        }
    }
}

void KeyPlayer::playPointerKey(Context& context, const PatchPtr& patch, std::optional<int> key) {
    if (key == pointerKey_) return;
    if (pointerKey_) audition(context, input::ReleaseKey{*pointerKey_});
    if (key) audition(context, input::PlayPatch{patch, *key});
    pointerKey_ = key;
}

void KeyPlayer::lightHeldKeys(KeyLights& lights, ImU32 hue) const {
    for (const auto& [position, key] : held_) lights[key] = hue;
    if (pointerKey_) lights[*pointerKey_] = hue;
}

void KeyPlayer::releaseComputerKeys(Context& context) {
    for (const auto& [position, key] : std::exchange(held_, {})) audition(context, input::ReleaseKey{key});
}

void KeyPlayer::releaseIfHidden(Context& context) {
    if (std::exchange(drawn_, false)) return;
    releaseComputerKeys(context);
    playPointerKey(context, nullptr, std::nullopt);
}

}  // namespace trackside::ui
