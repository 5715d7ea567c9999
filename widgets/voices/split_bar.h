#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/synth/bank/definition.h"
#include "widgets/voices/piano.h"

namespace trackside::ui {

/// One of an instrument's wave lists, laid out over the 128 keys. Splits are dragged; a wave has a menu.
class SplitBar {
public:
    /// Gives the list's new lines, if the user changed it in this frame.
    std::optional<std::vector<std::string>> draw(const Rect& rect, const synth::WaveListField& field,
                                                 const std::vector<synth::WaveText>& list, Tint tint,
                                                 bool editable);

private:
    std::optional<std::vector<std::string>> drawMenu(const synth::WaveListField& field,
                                                     const std::vector<synth::WaveText>& list,
                                                     bool open) const;

    std::optional<std::size_t> draggedSplit_;
    int menuKey_ = 0;
};

/// The names of the octaves, and a mark for each key that sounds, to stand under split bars.
void drawKeyRuler(const Rect& rect, const KeyLights& lights);

}  // namespace trackside::ui
