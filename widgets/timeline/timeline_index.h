#pragma once

#include <array>
#include <map>
#include <string>
#include <vector>

#include "debugger/view.h"
#include "widgets/timeline/extremes.h"
#include "widgets/timeline/strand.h"

namespace trackside::ui {

constexpr int kMarkKindCount = static_cast<int>(Mark::Kind::Edit) + 1;

/// Players of one track share a lane as long as they do not live at the same time.
struct PlayerLane {
    Id track = 0;
    Strand lives;
    Strand notes;
};

struct PlotIndex {
    std::string text;
    PlayerId player = 0;
    Extremes<std::int32_t> values;
};

/// Sorts the history into rows, so that drawing never has to search all of it. It takes in only what is new.
class TimelineIndex {
public:
    void update(const View& view);

    const Strand& notesOn(int generator) const { return generators_[generator]; }
    /// One more than the highest that has played.
    int generatorsUsed() const { return generatorsUsed_; }
    const std::vector<PlayerLane>& playerLanes() const { return playerLanes_; }
    const Strand& marks(Mark::Kind kind) const { return marks_[static_cast<int>(kind)]; }
    const Extremes<std::int8_t>& peaks() const { return peaks_; }
    /// Of a watch that is plotted.
    const Extremes<std::int32_t>& plot(int watch) const { return plots_.at(watch).values; }

private:
    void restart(const Timeline& timeline);
    void addPlayers(const Timeline& timeline);
    void addNotes(const Timeline& timeline);
    void addPlots(const std::vector<Watch>& watches);
    std::size_t freeLane(const Timeline& timeline, Id track, Micros time);

    int revision_ = -1;
    std::size_t firstNote_ = 0;
    std::size_t nextNote_ = 0;
    std::size_t firstPlayer_ = 0;
    std::size_t nextMark_ = 0;
    int generatorsUsed_ = 0;
    std::array<Strand, synth::kGeneratorCount> generators_;
    std::vector<PlayerLane> playerLanes_;
    std::map<Id, std::vector<std::size_t>> lanesOfTrack_;
    std::vector<std::int32_t> laneOfPlayer_;  ///< from `firstPlayer_`; -1 for one that never ran
    std::array<Strand, kMarkKindCount> marks_;
    Extremes<std::int8_t> peaks_;
    std::map<int, PlotIndex> plots_;
};

}  // namespace trackside::ui
