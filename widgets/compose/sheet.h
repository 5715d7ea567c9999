#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "core/tune/syntax/score.h"

namespace trackside::ui::compose {

/// A score, with what it takes to draw any part of it at once. Each slot is one row of the grid.
struct Sheet {
    static constexpr int kMostLanes = 5;

    /// `textVersion` is that of the document that the text was taken from.
    Sheet(std::string path, std::string text, std::uint64_t textVersion);

    int slotCount() const { return static_cast<int>(score.slots.size()); }
    bool isRow(int slot) const { return score.slots[slot].kind == tune::SlotKind::Row; }
    /// The step that holds on a slot when the score is read from top to bottom.
    double stepMsAt(int slot) const;
    /// The slot, with its fraction, at which a note that starts on `slot` runs out.
    double endOf(int slot, const tune::Note& note) const;

    tune::Score score;
    std::uint64_t version;
    std::vector<double> startMs;  ///< of each slot, read from top to bottom without jumps
    std::vector<int> counts;      ///< of each slot: the steps since the last mark or jump, for beat bands
    std::vector<int> lanes;       ///< of each jump's arrow; the shortest are in lane 0
    int laneCount = 0;
    int longestMark = tune::kNone;              ///< into `Score::marks`
    std::vector<const tune::Note*> firstNotes;  ///< of each instrument; null for one that no row names
};

using SheetPtr = std::shared_ptr<const Sheet>;

}  // namespace trackside::ui::compose
