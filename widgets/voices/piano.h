#pragma once

#include <array>
#include <optional>

#include "core/synth/instrument.h"
#include "widgets/controls/keys.h"
#include "widgets/controls/text.h"

namespace trackside::ui {

/// For each key, the colour in which it is lit, or 0.
using KeyLights = std::array<ImU32, synth::kMaxValue + 1>;

/// The semitones above the lower C that a key of the computer plays, laid out as in a tracker.
std::optional<int> semitoneOfKey(Key position);

/// A piano keyboard in a rectangle, with as many white keys as fit.
class Piano {
public:
    /// `baseKey` is the C that the computer's keyboard starts on; the piano shows the keys around it.
    Piano(const Rect& rect, int baseKey);

    Rect rectOf(int key) const;
    std::optional<int> keyAt(ImVec2 point) const;
    /// With `letters`, each key shows the computer key that plays it.
    void draw(const KeyLights& lights, bool letters) const;

private:
    void drawKey(int key, ImU32 light, bool letters) const;

    Rect rect_;
    int baseKey_;
    int firstKey_ = 0;
    int lastKey_ = 0;
    float keyWidth_ = 0;
};

}  // namespace trackside::ui
