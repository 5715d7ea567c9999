#pragma once

#include <string>
#include <vector>

#include "debugger/base/shared_log.h"
#include "debugger/expressions/expression.h"
#include "debugger/history/history.h"

namespace trackside {

/// The value holds from this time to that of the next point.
struct PlotPoint {
    Micros time = 0;
    std::optional<std::int32_t> value;  ///< empty while it has none, as before its player starts
};

struct Watch {
    int id = 0;
    std::string text;
    std::optional<std::int32_t> value;  ///< in the selected player
    std::string problem;                ///< why it has no value
    bool changed = false;               ///< since the stop before
    bool plotted = false;
    PlayerId plottedPlayer = 0;  ///< a plot stays with one player
    SharedLog<PlotPoint> plot;
};

/// The watch expressions, and their plots over time.
class Watches {
public:
    /// Plots are sampled this often.
    static constexpr Micros kPlotPeriod = 10 * kMillisecond;

    int add(std::string text);
    void change(int id, std::string text);
    void remove(int id);
    /// Fills the plot in from history: the last minutes in full, and before them once for each snapshot.
    void setPlotted(int id, bool plotted, PlayerId player, const History& history, Moment now);
    bool anyPlotted() const;

    /// Call it each `kPlotPeriod` of a new stretch of history.
    void sample(const Machine& machine);
    void dropAfter(Micros time);

    std::vector<Watch> evaluated(const Machine& machine, const Machine* before, PlayerId player) const;

private:
    struct Entry {
        Watch shown;
        ProgramPtr compiledFor;
        std::optional<Expression> compiled;
    };

    Entry* entry(int id);
    static void sample(Entry& entry, const Machine& machine);

    std::vector<Entry> entries_;
    int lastId_ = 0;
};

}  // namespace trackside
