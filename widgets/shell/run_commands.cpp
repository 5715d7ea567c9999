#include "widgets/shell/run_commands.h"

#include "debugger/debugger.h"
#include "widgets/shell/context.h"
#include "widgets/shell/debugger_calls.h"
#include "widgets/text/document_set.h"
#include "widgets/theme/icons.h"

namespace trackside::ui {
namespace {

/// What the user points at when a command is given.
struct Aim {
    Location cursor;
    Id selectedTrack = 0;
};

/// It runs on the engine's thread: only there is it known what the machine is doing by then.
using RunAction = std::function<Status(Debugger&, const Aim&)>;

Aim aimOf(Context& context) {
    Aim aim{.selectedTrack = context.selection().track};
    const editor::DocumentSet& documents = context.documents();
    if (const editor::Document* document = documents.active()) {
        const int line = document->cursor().line + 1;
        aim.cursor = {document->path(), documents.builtLine(*document, line).value_or(line)};
    }
    return aim;
}

void sendAction(Context& context, const RunAction& action) {
    sendChecked(context,
                [action, aim = aimOf(context)](Debugger& debugger) { return action(debugger, aim); });
}

auto atOnce(RunAction action) {
    return [action = std::move(action)](Context& context) { sendAction(context, action); };
}

auto afterBuilding(Subject subject, RunAction action) {
    return [subject, action = std::move(action)](Context& context) {
        const bool atRest = context.view().state == RunState::Stopped;
        context.whenBuilt([&context, action] { sendAction(context, action); },
                          atRest ? Subject::ActiveFile : subject);
    };
}

auto calling(void (Debugger::*method)()) {
    return atOnce([method](Debugger& debugger, const Aim&) -> Status {
        (debugger.*method)();
        return Done{};
    });
}

Result<const Track*> aimedTrack(const Program& program, const Aim& aim) {
    const Result<Address> address = resolve(aim.cursor, program);
    const Track* track = address && !program.score ? program.trackAt(*address) : nullptr;
    if (!track && !program.score) track = program.track(aim.selectedTrack);
    if (!track) track = program.defaultTrack();
    if (!track) return failure("There is no track to play. Open a bank or a tune with Ctrl+O.");
    return track;
}

/// From time 0.
Status playAimed(Debugger& debugger, const Aim& aim) {
    const Result<const Track*> track = aimedTrack(*debugger.newestProgram(), aim);
    if (!track) return track.error();
    debugger.restart();
    return debugger.play((*track)->id);
}

/// The track that the run began with, wherever the cursor has gone since.
Status playAgain(Debugger& debugger, const Aim& aim) {
    const auto& players = debugger.timeline().players;
    const Id track = players.contains(1) ? players[1].track : 0;
    if (debugger.newestProgram()->track(track) == nullptr) return playAimed(debugger, aim);
    debugger.restart();
    return debugger.play(track);
}

Status runOrContinue(Debugger& debugger, const Aim& aim) {
    if (debugger.state() == RunState::Stopped) return playAimed(debugger, aim);
    if (debugger.state() == RunState::Paused) debugger.resume();
    return Done{};
}

/// Plays the aimed track. Gives true, and pauses, if its first instruction is one to stop at.
Result<bool> playUnlessThere(Debugger& debugger, const Aim& aim, const std::function<bool(Address)>& isGoal) {
    if (const Status playing = playAimed(debugger, aim); !playing) return playing.error();
    const Player* player = debugger.machine().player(debugger.selected());
    const bool there = player && player->pc != kNoAddress && isGoal(player->pc);
    if (there) debugger.pause();
    return there;
}

Status runToCursor(Debugger& debugger, const Aim& aim) {
    if (debugger.state() != RunState::Stopped) return debugger.runTo(aim.cursor);
    const Result<Address> goal = resolve(aim.cursor, *debugger.newestProgram());
    if (!goal) return goal.error();
    const Result<bool> there = playUnlessThere(debugger, aim, [&](Address pc) { return pc == *goal; });
    if (!there) return there.error();
    return *there ? Done{} : debugger.runTo(aim.cursor);
}

/// With nothing running, a step starts the track and stops before its first line.
auto stepping(StepKind kind) {
    return afterBuilding(Subject::LoadedProgram, [kind](Debugger& debugger, const Aim& aim) -> Status {
        if (debugger.state() != RunState::Stopped) return debugger.step(kind);
        const Result<bool> there = playUnlessThere(
            debugger, aim, [&](Address pc) { return debugger.program().debug.startsLine(pc); });
        if (!there) return there.error();
        return *there ? Done{} : debugger.step(StepKind::Into);
    });
}

auto steppingBack(StepKind kind) {
    return atOnce([kind](Debugger& debugger, const Aim&) { return debugger.stepBack(kind); });
}

bool isPlaying(Context& context) {
    return context.view().state == RunState::Playing;
}

bool isUnderWay(Context& context) {
    return context.view().state != RunState::Stopped;
}

bool hasPast(Context& context) {
    return context.view().machine->now > context.view().historyStart;
}

bool hasCursor(Context& context) {
    return context.documents().active() != nullptr;
}

void addToRunMenu(Commands& commands, int group, std::vector<Command> rows) {
    for (Command& row : rows) {
        row.menu = Menu::Run;
        row.group = group;
        row.keysAlwaysWork = true;
        commands.add(std::move(row));
    }
}

std::vector<Command> transportCommands() {
    return {
        {.id = "run.continue",
         .title = "Run or continue",
         .icon = icon::kPlay,
         .keys = {{Key::F5}},
         .help = "With nothing running, starts the track under the cursor, or the first",
         .inToolbar = true,
         .run = afterBuilding(Subject::ActiveFile, runOrContinue)},
        {.id = "run.pause",
         .title = "Pause",
         .icon = icon::kPause,
         .keys = {{Key::F6}},
         .help = "Freezes all players and the clock",
         .inToolbar = true,
         .run = calling(&Debugger::pause),
         .enabled = isPlaying},
        {.id = "run.stop",
         .title = "Stop",
         .icon = icon::kStop,
         .keys = {{Key::F5, kShift}},
         .help = "Kills every player. The history stays",
         .inToolbar = true,
         .run = calling(&Debugger::stop),
         .enabled = isUnderWay},
        {.id = "run.restart",
         .title = "Restart",
         .icon = icon::kRepeat,
         .keys = {{Key::F5, kCtrl | kShift}},
         .help = "Clears the history, and runs from time 0 with the same random choices",
         .inToolbar = true,
         .run = afterBuilding(Subject::ActiveFile, playAgain)},
        {.id = "run.from_cursor",
         .title = "Play from the cursor",
         .icon = icon::kTarget,
         .keys = {{Key::Enter, kCtrl}},
         .help = "A tune goes on from that row; in a bank, a new player starts at that line",
         .run = afterBuilding(Subject::ActiveFile,
                              [](Debugger& d, const Aim& aim) { return d.playFrom(aim.cursor); }),
         .enabled = hasCursor},
    };
}

std::vector<Command> forwardCommands() {
    return {
        {.id = "run.step_over",
         .title = "Step over",
         .icon = icon::kStepOver,
         .keys = {{Key::F10}},
         .help = "Runs the selected player to its next line, through any call",
         .inToolbar = true,
         .run = stepping(StepKind::Over)},
        {.id = "run.step_into",
         .title = "Step into",
         .icon = icon::kStepInto,
         .keys = {{Key::F11}},
         .help = "Runs the selected player to its next line, into any call",
         .inToolbar = true,
         .run = stepping(StepKind::Into)},
        {.id = "run.step_out",
         .title = "Step out",
         .icon = icon::kStepOut,
         .keys = {{Key::F11, kShift}},
         .help = "Runs until the present subroutine returns",
         .inToolbar = true,
         .run = stepping(StepKind::Out),
         .enabled = isUnderWay},
        {.id = "run.step_instruction",
         .title = "Step one instruction",
         .keys = {{Key::F11, kCtrl}},
         .run = stepping(StepKind::Instruction)},
        {.id = "run.to_cursor",
         .title = "Run to the cursor",
         .icon = icon::kToCursor,
         .keys = {{Key::F10, kCtrl}},
         .help = "Runs until a player reaches the cursor's line",
         .inToolbar = true,
         .run = afterBuilding(Subject::ActiveFile, runToCursor),
         .enabled = hasCursor},
    };
}

std::vector<Command> backwardCommands() {
    return {
        {.id = "run.step_back",
         .title = "Step back",
         .icon = icon::kStepBack,
         .keys = {{Key::F10, kShift}},
         .help = "Goes back in time to the selected player's line before",
         .inToolbar = true,
         .run = steppingBack(StepKind::Into),
         .enabled = hasPast},
        {.id = "run.step_back_over",
         .title = "Step back over",
         .keys = {{Key::F10, kAlt | kShift}},
         .help = "Goes back a line without entering calls",
         .run = steppingBack(StepKind::Over),
         .enabled = hasPast},
        {.id = "run.reverse_continue",
         .title = "Continue backwards",
         .icon = icon::kRewind,
         .keys = {{Key::F6, kShift}},
         .help = "Goes back to the last breakpoint or watchpoint, or to the start of the history",
         .inToolbar = true,
         .run = calling(&Debugger::reverseContinue),
         .enabled = hasPast},
    };
}

}  // namespace

void addRunCommands(Commands& commands) {
    addToRunMenu(commands, -3, transportCommands());
    addToRunMenu(commands, -2, forwardCommands());
    addToRunMenu(commands, -1, backwardCommands());
}

}  // namespace trackside::ui
