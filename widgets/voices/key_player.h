#pragma once

#include <map>
#include <optional>

#include "core/machine/voice.h"
#include "widgets/voices/piano.h"

namespace trackside::ui {

class Context;

/// Plays a patch from the pointer and the computer's keyboard, and lets no note hang.
class KeyPlayer {
public:
    /// Call it in each frame in which the panel is drawn.
    void playComputerKeys(Context& context, const PatchPtr& patch);
    /// The key under the pointer while its button is down; otherwise none.
    void playPointerKey(Context& context, const PatchPtr& patch, std::optional<int> key);
    void lightHeldKeys(KeyLights& lights, ImU32 hue) const;
    /// Call it once in every frame. A panel that is hidden would never see its keys come up.
    void releaseIfHidden(Context& context);

private:
    void releaseComputerKeys(Context& context);

    std::map<Key, int> held_;
    std::optional<int> pointerKey_;
    bool drawn_ = false;
};

/// The C on which the computer's keyboard starts. It is remembered, and all panels share it.
int baseKey(Context& context);
void shiftOctave(Context& context, int octaves);

/// The selected patch; failing that the first instrument, or the first patch. Null if there are none.
PatchPtr chosenPatch(Context& context);
/// Of the notes that sound and are not released; of one patch only, if an ID is given.
KeyLights soundingKeys(const Context& context, Id patch = 0);

}  // namespace trackside::ui
