#pragma once

#include <optional>
#include <span>

#include "core/synth/bank/envelope_text.h"
#include "widgets/voices/envelope_plot.h"

namespace trackside::ui {

/// An envelope whose points can be dragged, added and removed.
class EnvelopeEditor {
public:
    struct Look {
        Rect rect;
        Tint tint;
        double updateRate;
        std::span<const synth::Generator* const> notes;  ///< each gets a playhead
        bool editable;
    };

    /// Gives the changed steps, if the user changed them in this frame.
    std::optional<synth::EnvelopeSteps> draw(const synth::EnvelopeSteps& steps, const Look& look);

private:
    struct Drag {
        std::size_t leg = 0;
        float widthPerRoot = 0;
        ImVec2 grip;  ///< from the pointer to the point
    };

    std::optional<Drag> drag_;
};

}  // namespace trackside::ui
