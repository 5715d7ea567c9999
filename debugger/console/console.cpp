#include "debugger/console/console.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/base/strings.h"
#include "core/base/unknown_name.h"
#include "debugger/console/command.h"
#include "debugger/expressions/names.h"

namespace trackside::console {
namespace {

Status help(Call& call);

constexpr Command kConsoleCommands[] = {
    {"help", "h", "[COMMAND]", "list the commands, or explain one", help},
    {"quit", "q", "", "end the session", nullptr},
};

const std::vector<Command>& allCommands() {
    static const std::vector<Command> all = [] {
        std::vector<Command> joined;
        for (const std::span<const Command> group :
             {runningCommands(), breakpointCommands(), inspectingCommands(), changingCommands(),
              std::span<const Command>(kConsoleCommands)}) {
            joined.insert(joined.end(), group.begin(), group.end());
        }
        return joined;
    }();
    return all;
}

std::vector<std::string_view> namesOf(std::span<const Command> commands) {
    std::vector<std::string_view> names;
    for (const Command& command : commands) names.push_back(command.name);
    return names;
}

void explain(const Call& call, const Command& command, std::string_view prefix) {
    const std::string usage = fmt::format("{}{} {}", prefix, command.name, command.arguments);
    call.answer(fmt::format("{:<34} {}{}", usage, command.summary,
                            command.alias.empty() ? "" : fmt::format(" ({})", command.alias)));
}

Status help(Call& call) {
    const std::string_view name = call.word();
    const Command* one = findCommand(allCommands(), name);
    if (one == nullptr && !name.empty()) return unknownName("command", name, namesOf(allCommands()));
    for (const Command& command : one != nullptr ? std::span(one, 1) : std::span(allCommands()))
        explain(call, command, "");
    if (one != nullptr && one->name == "info") {
        for (const Command& topic : infoTopics()) explain(call, topic, "info ");
    }
    if (one == nullptr || one->arguments.find("LOCATION") != std::string_view::npos) {
        call.answer("LOCATION is LINE, FILE:LINE, a label or *ADDRESS.");
    }
    if (one == nullptr || one->arguments.find("OPTION") != std::string_view::npos) {
        call.answer(
            "OPTION is player N, track TRACK, hits COUNT, log \"TEXT {EXPR}\", or last of all: if EXPR.");
    }
    return Done{};
}

std::vector<std::string_view> candidatesAfter(const Command& command, const Program& program) {
    std::vector<std::string_view> names;
    if (command.name == "help") return namesOf(allCommands());
    if (command.name == "info") return namesOf(infoTopics());
    if (command.arguments.starts_with("EVENT")) {
        for (const GameEvent& event : program.events) names.push_back(event.name);
    } else if (command.arguments.find("TRACK") != std::string_view::npos) {
        for (const auto& [id, track] : program.tracks) names.push_back(track.name);
    } else if (command.name == "catch") {
        for (const BreakKind kind :
             {BreakKind::Note, BreakKind::Steal, BreakKind::Refusal, BreakKind::Error, BreakKind::TrackStart})
            names.push_back(nameOf(kind));
    } else if (!command.arguments.empty()) {
        names = expressionNames(program);
    }
    return names;
}

}  // namespace

Outcome execute(Debugger& debugger, std::string_view line) {
    Call call(debugger, line);
    const std::string_view name = call.word();
    if (name.empty() || name.starts_with('#') || name.starts_with(';')) return Outcome::Done;
    const Command* command = findCommand(allCommands(), name);
    if (command == nullptr) {
        debugger.report(unknownName("command", name, namesOf(allCommands())));
        return Outcome::Failed;
    }
    if (command->run == nullptr) return Outcome::Quit;
    Status status = command->arguments.empty() ? call.end() : Done{};
    if (status) status = command->run(call);
    if (status) status = call.end();
    if (status) return Outcome::Done;
    debugger.report(failure(fmt::format("{}: {}", command->name, status.error().message)));
    return Outcome::Failed;
}

bool isCommand(std::string_view word) {
    return findCommand(allCommands(), word) != nullptr;
}

std::vector<std::string> complete(const Program& program, std::string_view line) {
    const std::vector<std::string_view> words = splitWords(line);
    const bool inFirstWord = words.empty() || (words.size() == 1 && line.ends_with(words[0]));
    const Command* command = inFirstWord ? nullptr : findCommand(allCommands(), words[0]);
    if (!inFirstWord && command == nullptr) return {};
    const std::string_view start = line.substr(line.find_last_of(" \t") + 1);
    std::vector<std::string> matches;
    for (const std::string_view name :
         inFirstWord ? namesOf(allCommands()) : candidatesAfter(*command, program)) {
        if (!name.empty() && equalsIgnoringCase(name.substr(0, start.size()), start))
            matches.emplace_back(name);
    }
    std::ranges::sort(matches);
    matches.erase(std::unique(matches.begin(), matches.end()), matches.end());
    return matches;
}

}  // namespace trackside::console
