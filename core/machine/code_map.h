#pragma once

#include <optional>
#include <vector>

#include "core/base/line_map.h"
#include "core/program/program.h"

namespace trackside {

/// Finds the places of one program in an edited version of it, by comparing their sources.
class CodeMap {
public:
    CodeMap(ProgramPtr before, ProgramPtr after);

    const Program& before() const { return *before_; }
    const ProgramPtr& after() const { return after_; }

    /// Where to go on, for a player that was about to execute this instruction.
    std::optional<Address> ahead(Address address) const;

    struct Passed {
        Address instruction;
        Address next;
    };
    /// The same for a player that has executed it, such as a wait or a call.
    std::optional<Passed> passed(Address address) const;

    /// Where a line of a file of the old program is now; the line below if it was deleted.
    int lineNow(int fileBefore, int line) const;

private:
    struct Match {
        Address address;
        bool deleted;  ///< `address` is then the code that follows
    };
    std::optional<Match> match(Address address) const;
    std::optional<Match> matchWithoutLine(Address address) const;

    ProgramPtr before_;
    ProgramPtr after_;
    std::vector<std::optional<int>> files_;  ///< for each old file, its index now
    std::vector<LineMap> lines_;
};

}  // namespace trackside
