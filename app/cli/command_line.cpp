#include "app/cli/command_line.h"

#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <algorithm>

#include "app/cli/commands.h"
#include "core/base/paths.h"
#include "core/base/scanning.h"
#include "core/base/strings.h"
#include "core/base/unknown_name.h"

namespace trackside::cli {
namespace {

constexpr double kLongestPlaySeconds = 24 * 3600;

constexpr auto kFooter = R"(Examples:
  trackside                               open the files last open, or the demo
  trackside render tune.ct -o tune.wav
  trackside build bank.hasm
  trackside debug bank.hit < commands.txt

Exit status: 0 fine, warnings included; 1 a fault in the input or a track error; 2 a wrong call.
'trackside COMMAND --help' describes a command.)";

/// Adds options to the program or to one of its commands.
class Syntax {
public:
    Syntax(CLI::App& app, Request& request) : app_(app), request_(request) {}

    Syntax& files(const std::string& name, const std::string& help, int least, int most) {
        app_.add_option(name, request_.files, help)
            ->type_name("")
            ->expected(std::max(least, 1), most)
            ->required(least > 0);
        std::vector<std::string> dialects;
        for (const hit::DialectRules& rules : hit::allDialects()) dialects.emplace_back(rules.option);
        app_.add_option("--dialect", request_.dialect,
                        "The bytecode's dialect; by default it is detected, and design for source")
            ->type_name("NAME")
            ->check(CLI::IsMember(dialects, CLI::ignore_case));
        app_.add_option("--root", request_.root, "The folder at which a game's sample paths start")
            ->type_name("DIR")
            ->check(CLI::Validator(CLI::ExistingDirectory).description(""));
        return *this;
    }

    Syntax& play() {
        app_.add_option("--play", request_.play,
                        "A track, event or patch to start; may be repeated. A tune plays by itself")
            ->type_name("NAME|ID")
            ->allow_extra_args(false);
        return seed();
    }

    Syntax& seed() {
        app_.add_option("--seed", request_.seed, "The seed of the machine's random numbers; by default 0")
            ->type_name("N");
        return *this;
    }

    Syntax& seconds(const std::string& help) {
        const auto isLength = [](const std::string& text) {
            const std::optional<double> seconds = parseReal(text);
            if (seconds && *seconds >= 0 && *seconds <= kLongestPlaySeconds) return std::string();
            if (!decimalCommaHint(text).empty())
                return fmt::format("'{}' has a decimal comma; write a point, as in 2.5", text);
            return fmt::format("'{}' is not a number of seconds from 0 to {}, such as 2.5", text,
                               kLongestPlaySeconds);
        };
        app_.add_option("--seconds", request_.seconds, help)->type_name("S")->check(isLength);
        return *this;
    }

    Syntax& output(const std::string& name, const std::string& help, bool required) {
        app_.add_option("-o,--output", request_.output, help)->type_name(name)->required(required);
        return *this;
    }

    Syntax& sound() {
        app_.add_option("--rate", request_.rate, "Frames a second; by default 44100")
            ->type_name("HZ")
            ->check(CLI::Range(kLowestOutputRate, kHighestOutputRate).description(""));
        return flag("--chip", request_.chip, "Only what the DOC plays: samples at 8 bits and 26,320 Hz")
            .flag("--raw", request_.raw, "The mono plain sum at gain 1, clipped");
    }

    Syntax& flag(const std::string& name, bool& value, const std::string& help) {
        app_.add_flag(name, value, help);
        return *this;
    }

private:
    CLI::App& app_;
    Request& request_;
};

using Runner = int (*)(const Request&);

void addCommands(CLI::App& app, Request& request, Runner& chosen) {
    const auto command = [&](const std::string& name, const std::string& help, Runner runner) {
        CLI::App* added = app.add_subcommand(name, help)->footer("")->group("Commands");
        added->callback([&chosen, runner] { chosen = runner; });
        return Syntax(*added, request);
    };
    const std::string length = "How long to play; by default to the end, and 120 for what never ends";
    const std::string playable = "A bank, tune, archive or folder; several HIT files are loaded together";
    command("check", "Print the errors and warnings of files", check)
        .files("FILE", "Each is checked by itself", 1, -1);
    command("build", "Write a HIT file, its debug info and its side files", build)
        .files("SOURCE", "A .hasm source or a .ct tune", 1, 1)
        .output("OUT.hit", "By default beside the source", false);
    command("disasm", "Print source that builds to the same bytes", disassemble)
        .files("FILE", "A HIT file", 1, 1);
    command("render", "Render to a sound file, or decode a sample", render)
        .files("FILE", playable + ". A sample file is decoded unchanged", 1, -1)
        .output("OUT.wav", "A .wav, .flac or .ogg file: 16 bits, stereo, with headroom", true)
        .play()
        .seconds(length)
        .sound();
    command("events", "Print the notes that the running machine starts, as TSV", listEvents)
        .files("FILE", playable, 1, -1)
        .play()
        .seconds(length);
    command("debug", "Run the debugger's console on standard input and output; 'help' lists its commands",
            debug)
        .files("FILE", playable, 1, -1)
        .play()
        .seconds("The longest that one command runs the machine, unless it names a time itself")
        .flag("--json", request.json, "Print one JSON object a line");
    command("dap", "Serve the Debug Adapter Protocol on standard input and output", serveDap).seed();
}

}  // namespace

int runCommandLine(std::vector<std::string> arguments) {
    CLI::App app(
        "Trackside: a debugger and IDE for Maxis HIT files and .ct tunes.\nWithout a command it opens the "
        "window.",
        "trackside");
    app.footer(kFooter);
    app.set_version_flag("--version", "trackside " TRACKSIDE_VERSION);
    app.require_subcommand(0, 1);
    app.get_formatter()->label("SUBCOMMAND", "COMMAND");
    Request request;
    Runner chosen = openWindow;
    Syntax(app, request).files("FILE", "Files or folders to open in the window", 0, -1).play();
    addCommands(app, request, chosen);
    try {
        std::ranges::reverse(arguments);
        app.parse(std::move(arguments));
    } catch (const CLI::ParseError& error) {
        if (error.get_exit_code() == 0) return app.exit(error);
        const std::string command =
            app.get_subcommands().empty() ? "" : " " + app.get_subcommands().front()->get_name();
        fmt::print(stderr, "trackside{0}: {1}\nTry 'trackside{0} --help'.\n", command, error.what());
        return kExitWrongCall;
    }
    if (chosen == openWindow) {
        std::vector<std::string_view> names;
        for (const CLI::App* command : app.get_subcommands({})) names.push_back(command->get_name());
        // A first word that is no file, and does not look like one, was meant as a command.
        const std::string first = request.files.empty() ? "." : request.files.front();
        if (first.find_first_of("./") == std::string::npos && !findIgnoringCase("", first)) {
            fmt::print(stderr, "trackside: {}\nTry 'trackside --help'.\n",
                       unknownName("command or file", first, names).message);
            return kExitWrongCall;
        }
    }
    return chosen(request);
}

}  // namespace trackside::cli
