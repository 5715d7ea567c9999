#pragma once

#include <optional>
#include <vector>

#include "core/tune/sound/envelope.h"
#include "widgets/controls/text.h"

namespace trackside::ui::compose {

/// Draws a tune's envelope over the length of a note, with a handle at each corner that the note leaves of
/// it.
class AdsrEditor {
public:
    struct Look {
        Rect rect;
        ImU32 hue = 0;
        double seconds = 0;
        bool editable = false;
        std::vector<tune::Adsr> others;  ///< the note's further envelopes, which multiply with this one
        std::vector<double> playheads;   ///< in seconds
    };

    /// Gives the envelope as dragged, in each frame of a drag and in the one that ends it.
    std::optional<tune::Adsr> draw(const tune::Adsr& adsr, const Look& look);
    bool dragging() const { return drag_.has_value(); }

private:
    struct Drag {
        tune::Stage stage;  ///< the one that ends at the handle
        tune::Adsr before;
        tune::Adsr now;
        double seconds;
        double top;
        ImVec2 from;
    };

    std::optional<Drag> drag_;
};

/// The time that the three ramps take in a note that is long enough.
double secondsWanted(const tune::Adsr& adsr);

}  // namespace trackside::ui::compose
