#pragma once

#include <span>
#include <string_view>

#include "debugger/debugger.h"

namespace trackside::console {

/// A command being executed, with what is left of its line.
class Call {
public:
    Call(Debugger& target, std::string_view arguments) : debugger(target), rest_(arguments) {}

    bool atEnd() const;
    /// The next word, or text in double quotes. Empty at the end.
    std::string_view word();
    /// Takes the next word if it is this one, in any letter case.
    bool take(std::string_view keyword);
    std::string_view rest();

    /// The next word as an expression. `what` names it in the error if it is missing.
    Result<std::int32_t> number(std::string_view what);
    /// All the words that are left, as expressions.
    Result<Arguments> numbers();
    /// The rest of the line as milliseconds, which may have a fraction.
    Result<Micros> time();
    Result<const Track*> track();
    /// Fails if anything is left.
    Status end();

    void answer(std::string text, std::vector<Message::Field> fields = {}, Place place = {}) const;

    Debugger& debugger;

private:
    std::string_view rest_;
};

struct Command {
    std::string_view name;
    std::string_view alias;
    std::string_view arguments;  ///< as `help` shows them; a command that shows none takes none
    std::string_view summary;
    Status (*run)(Call&);
};

std::span<const Command> runningCommands();
std::span<const Command> breakpointCommands();
std::span<const Command> inspectingCommands();
std::span<const Command> changingCommands();
/// What can follow `info`.
std::span<const Command> infoTopics();

const Command* findCommand(std::span<const Command> commands, std::string_view name);

}  // namespace trackside::console
