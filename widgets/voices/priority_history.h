#pragma once

#include <array>
#include <vector>

#include "debugger/view.h"
#include "widgets/theme/geometry.h"

namespace trackside::ui {

/// What each generator has played in the last few seconds. It points into the view.
class PriorityHistory {
public:
    static constexpr Micros kSpan = 6 * kSecond;

    explicit PriorityHistory(const View& view);

    /// Priority over time, up to now at the right edge, with a notch at each steal.
    void draw(int generator, const Rect& rect) const;
    /// The note that is drawn at `x`, if there is one.
    const NoteRecord* noteAt(int generator, const Rect& rect, float x) const;
    /// 1 at the moment that the generator is stolen, fading to 0.
    float flash(int generator) const;

private:
    void drawNote(const NoteRecord& note, const Rect& rect) const;
    float xOf(Micros time, const Rect& rect) const;

    Micros now_;
    std::array<std::vector<const NoteRecord*>, synth::kGeneratorCount> notes_;  ///< newest first
};

}  // namespace trackside::ui
