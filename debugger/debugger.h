#pragma once

#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "debugger/breakpoints/breakpoint_set.h"
#include "debugger/monitor.h"
#include "debugger/standing_settings.h"
#include "debugger/step_plan.h"
#include "debugger/view.h"

namespace trackside {

class Preloader;
struct Found;

struct DebuggerOptions {
    std::uint64_t seed = 0;
    std::optional<int> sampleRate;  ///< none: no sound
    /// The oldest history is dropped to stay under this.
    std::size_t historyBytes = std::size_t{200} << 20;
};

/// The one debugger behind the window, the console and DAP. It belongs to one thread, and time passes only in
/// `advance`: the calls that run or step only say where the machine is to stop.
class Debugger : private Observer {
public:
    explicit Debugger(DebuggerOptions options = {});
    ~Debugger() override;
    Debugger(const Debugger&) = delete;
    Debugger& operator=(const Debugger&) = delete;

    /// Begins a new history. Breakpoints and watches stay.
    void load(const ProgramPtr& program);
    /// Carries the players and breakpoints over into an edited program.
    void reload(const ProgramPtr& program);
    /// Begins a new history at time 0, keeping what was set for the game and the generators.
    void restart();

    /// A new player, selected, waiting before its first instruction.
    Result<PlayerId> start(Id track, Arguments arguments = {});
    /// Starts a track beside whatever plays, and runs. A tune begins afresh.
    Status play(Id track, Arguments arguments = {});
    /// A tune goes on from the first time that it gets there; in a bank, a new player begins there.
    Status playFrom(const Location& location);
    /// Gives the player that the input started, or 0. In the past it drops the old future, and says so.
    PlayerId apply(const Input& input);
    /// For `PlayPatch`, `ReleaseKey` and `FireEvent`: applies it and lets it be heard. While paused, notes
    /// played by hand sound without moving the machine.
    void audition(const Input& input);
    /// Of the selected player, or a global. `value` is an expression.
    Status setRegister(std::string_view name, std::string_view value);
    Status setNextInstruction(const Location& location);
    Status select(PlayerId player);

    /// Until a stop, until nothing plays, or for that long.
    void resume(std::optional<Micros> duration = std::nullopt);
    Status step(StepKind kind);
    Status runTo(const Location& location);
    /// Whether the present run was given a length.
    bool hasDeadline() const { return deadline_ != kNever; }
    void pause();
    /// Kills every player. History stays.
    void stop();

    /// Whether `advance` has anything to do.
    bool wantsTime() const { return running_ || monitor_.previewing(); }
    /// Runs for that much machine time, or less if there is a stop or very many instructions.
    void advance(Micros duration);
    /// Runs as fast as it can until the next stop, or until that much time has passed.
    void finishRun(Micros atMost = kNever);

    /// `Out` goes back to the call.
    Status stepBack(StepKind kind);
    void reverseContinue();
    /// To a time inside the history; one outside it goes to the nearer end.
    void seek(Micros time);
    /// The same without a line in the console, for the times that a dragged cursor passes.
    void scrub(Micros time);
    /// Runs on to a time after the end of history at once, unheard and past all breakpoints.
    void skipAheadTo(Micros time);
    /// To a moment of the history, selecting the player if it is not 0.
    void goTo(Moment moment, PlayerId player = 0);
    Status goToLastWrite(RegisterRef ref);

    BreakpointSet& breakpoints() { return breakpoints_; }
    /// Removes the breakpoints on the line, or else adds one.
    void toggleBreakpoint(const Location& location);
    /// If off, a track that fails is only killed and logged.
    void setStopsOnErrors(bool stops) { stopsOnErrors_ = stops; }
    Watches& watches() { return watches_; }
    void plotWatch(int id, bool plotted);
    void setTracing(bool tracing);

    Monitor& monitor() { return monitor_; }
    void log(Message message);
    /// Logs the error, if there is one.
    void report(const Status& status);

    const Machine& machine() const { return cursor_.machine; }
    const Program& program() const { return *cursor_.machine.program; }
    /// The last that was loaded. In the past, the machine may have an older one.
    const ProgramPtr& newestProgram() const { return newest_; }
    const History& history() const { return history_; }
    const Timeline& timeline() const { return timeline_; }
    const MessageLog& messages() const { return messages_; }
    PlayerId selected() const { return selected_; }
    Result<const Player*> selectedPlayer() const;
    RunState state() const;
    const std::optional<Stop>& lastStop() const { return stop_; }
    int stopCount() const { return stopCount_; }
    int trackErrorCount() const { return trackErrors_; }
    ViewPtr view();

private:
    void onEvent(const Event& event) override;
    void onInstruction(const Player& player) override;
    void onWrite(const RegisterChange& change) override;
    void logEvent(const Event& event);
    void requestStop(std::optional<Stop> stop);

    void adopt(const ProgramPtr& program, const CodeMap* edit);
    void beginHistory(Machine machine);
    PlayerId record(const Input& input);
    void dropFuture();
    void keepHistoryInBudget();
    void playTuneFrom(Address goal);
    Result<const Player*> livePlayer() const;

    void begin(StepPlan plan, Micros deadline);
    void runStretch(Micros end, std::uint64_t lastStep);
    Halt runMachine(RunControl control);
    void meetInstruction();
    void checkFollowedPlayer();
    void halt(Stop stop);
    void haltQuietly(Stop stop);

    void travel(Moment moment);
    void arrive(const std::optional<Found>& found);

    DebuggerOptions options_;
    ProgramPtr newest_;
    Cursor cursor_;
    History history_;
    Timeline timeline_;
    BreakpointSet breakpoints_;
    Watches watches_;
    Monitor monitor_;
    MessageLog messages_;
    std::optional<Trace> trace_;
    std::unique_ptr<Preloader> preloader_;
    StandingSettings settings_;
    std::set<std::pair<Address, std::string>> warningsGiven_;

    PlayerId selected_ = 0;
    bool stopsOnErrors_ = true;
    bool running_ = false;
    bool announcesEnd_ = true;  ///< false while only notes played by hand sound
    bool skipping_ = false;
    bool applyingNewInput_ = false;
    StepPlan plan_;
    Micros deadline_ = kNever;
    /// The instruction due then has been stopped at, so running on passes it.
    std::optional<Moment> passedAt_;
    std::optional<Stop> requested_;
    std::optional<Stop> stop_;
    int stopCount_ = 0;
    int trackErrors_ = 0;

    std::shared_ptr<const Machine> before_;
    std::shared_ptr<const ExecutionCounts> shownCounts_;
    Moment shownCountsAt_;
};

}  // namespace trackside
