#pragma once

#include <deque>
#include <unordered_map>
#include <vector>

#include "core/machine/events.h"
#include "debugger/base/message.h"
#include "debugger/base/stop.h"
#include "debugger/breakpoints/breakpoint.h"
#include "debugger/expressions/expression.h"

namespace trackside {

class CodeMap;

/// The breakpoints, and the working copy of the code in which `break` stands for them.
class BreakpointSet {
public:
    /// With a log, a hit is counted and a log point prints. Without one it only asks whether a run stopped
    /// here.
    struct Trial {
        const Machine& machine;
        MessageLog* log;
    };

    explicit BreakpointSet(const ProgramPtr& program);

    /// It is kept even if it cannot work; its `problem` then says why.
    const Breakpoint& add(BreakpointSpec spec);
    /// One that cannot work is refused, and uses up no number.
    Result<Breakpoint> addIfItWorks(BreakpointSpec spec);
    bool change(int id, BreakpointSpec spec);
    bool remove(int id);
    const Breakpoint* find(int id) const;
    std::vector<Breakpoint> list() const;

    /// Makes this the newest program. With a map from the one before, lines move with the edit.
    void adopt(const ProgramPtr& program, const CodeMap* edit);
    /// Puts the breakpoints into the program that the machine has now, which in the past may be an older one.
    void follow(const ProgramPtr& program);
    /// Takes back the hits from this moment on.
    void rewindTo(Moment moment);

    /// The debugger's own breakpoint, for stepping over and out, and for running to a line.
    void setHidden(std::optional<Address> address);
    ByteView workingCopy() const { return workingCopy_; }
    bool watchesRegisters() const { return watchesRegisters_; }

    std::optional<Stop> tryInstruction(const Trial& trial, const Player& player);
    std::optional<Stop> tryWrite(const Trial& trial, const RegisterChange& change);
    std::optional<Stop> tryEvent(const Trial& trial, const Event& event);

private:
    struct Entry {
        Breakpoint shown;
        std::optional<Expression> condition;
        hit::Register watched;
        Id track = 0;
        std::deque<Moment> recentHits;

        bool armed() const { return shown.spec.enabled && shown.problem.empty(); }
    };

    Entry* entry(int id);
    void prepare(Entry& entry, const CodeMap* toProgram) const;
    Status bind(Entry& entry, const CodeMap* toProgram) const;
    void prepareOne(Entry& entry);
    void patchCode();
    void patch(Address address);
    static std::optional<Stop> tryEntry(Entry& entry, const Trial& trial, PlayerId player, Stop stop);

    ProgramPtr newest_;
    ProgramPtr program_;
    std::vector<Entry> entries_;
    int lastId_ = 0;
    Bytes workingCopy_;
    std::unordered_map<Address, std::vector<std::size_t>> entriesAt_;
    std::vector<std::size_t> otherEntries_;  ///< the armed ones that are not in the code
    std::optional<Address> hidden_;
    bool watchesRegisters_ = false;
};

}  // namespace trackside
