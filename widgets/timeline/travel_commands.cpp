#include "widgets/timeline/travel_commands.h"

#include "debugger/debugger.h"
#include "widgets/shell/context.h"

namespace trackside::ui {
namespace {

enum class Way { Back, On };

/// The nearest entry that lies that way from now, if there is one.
template <typename T, typename MomentOf>
const T* neighbour(const SharedLog<T>& log, Moment now, Way way, MomentOf momentOf) {
    const std::size_t index = log.partitionPoint(
        [&](const T& entry) { return way == Way::On ? momentOf(entry) <= now : momentOf(entry) < now; });
    const std::size_t found = way == Way::On ? index : index - 1;
    return log.contains(found) ? &log[found] : nullptr;
}

void goToNote(Debugger& debugger, Way way) {
    const NoteRecord* note = neighbour(debugger.timeline().notes, debugger.machine().now, way,
                                       [](const NoteRecord& each) { return each.origin(); });
    if (note != nullptr) debugger.goTo(note->origin(), note->cause());
}

void goToMark(Debugger& debugger, Way way) {
    const Mark* mark = neighbour(debugger.timeline().marks, debugger.machine().now, way,
                                 [](const Mark& each) { return each.at; });
    if (mark != nullptr) debugger.goTo(mark->at, mark->player);
}

void goToEnd(Debugger& debugger, Way way) {
    debugger.seek(way == Way::On ? kNever : 0);
}

struct Travel {
    std::string_view id;
    std::string_view title;
    Chord keys;
    void (*go)(Debugger&, Way);
    Way way;
    std::string_view help;
};

constexpr std::string_view kMarksHelp = "A steal, refusal, silent note, error, breakpoint hit or edit";
constexpr Travel kTravels[] = {
    {"timeline.to_start", "Go to the start of the history", {Key::Home}, goToEnd, Way::Back, ""},
    {"timeline.to_present",
     "Go to the present",
     {Key::End},
     goToEnd,
     Way::On,
     "The furthest that the run has got"},
    {"timeline.previous_note",
     "Go back to the last note",
     {Key::Left},
     goToNote,
     Way::Back,
     "To the instruction that started it"},
    {"timeline.next_note",
     "Go on to the next note",
     {Key::Right},
     goToNote,
     Way::On,
     "To the instruction that starts it"},
    {"timeline.previous_mark",
     "Go back to the last event",
     {Key::Left, kShift},
     goToMark,
     Way::Back,
     kMarksHelp},
    {"timeline.next_mark", "Go on to the next event", {Key::Right, kShift}, goToMark, Way::On, kMarksHelp},
};

}  // namespace

void addTravelCommands(Commands& commands) {
    constexpr int kTravelGroup = 7;
    for (const Travel& travel : kTravels) {
        commands.add({.id = std::string(travel.id),
                      .title = std::string(travel.title),
                      .menu = Menu::Go,
                      .group = kTravelGroup,
                      .keys = {travel.keys},
                      .panel = "timeline",
                      .help = std::string(travel.help),
                      .run =
                          [travel](Context& context) {
                              context.send([travel](Debugger& debugger) { travel.go(debugger, travel.way); });
                          },
                      .enabled =
                          [way = travel.way](Context& context) {
                              const View& view = context.view();
                              return way == Way::On ? view.inThePast()
                                                    : view.machine->now > view.historyStart;
                          }});
    }
}

}  // namespace trackside::ui
