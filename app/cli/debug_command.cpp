#include <cstdio>
#include <iostream>

#include "app/cli/commands.h"
#include "core/base/system.h"
#include "core/base/text_encoding.h"
#include "core/project/performance.h"
#include "debugger/console/script.h"

namespace trackside::cli {
namespace {

void printLine(std::string_view line, bool isError) {
    std::FILE* stream = isError ? stderr : stdout;
    if (isError) std::fflush(stdout);
    std::fwrite(line.data(), 1, line.size(), stream);
    std::fputc('\n', stream);
}

/// A tune, and what `--play` names, wait before their first instruction.
Status startPlayers(Debugger& debugger, const std::vector<std::string>& play) {
    if (play.empty() && debugger.program().autoStart == 0) return Done{};
    const Result<std::vector<Input>> inputs = inputsToPlay(debugger.program(), play);
    if (!inputs) return inputs.error();
    for (const Input& input : *inputs) {
        if (const PlayerId started = debugger.apply(input)) debugger.report(debugger.select(started));
    }
    return Done{};
}

}  // namespace

int debug(const Request& request) {
    const Opened opened = openProgram(request.files, request.openOptions());
    const int status = report(opened.diagnostics);
    if (!opened.program) return kExitFault;
    Debugger debugger({.seed = request.seed});
    debugger.load(opened.program);
    if (const Status started = startPlayers(debugger, request.play); !started)
        return report({started.error()});

    console::Script script(debugger, {request.json, request.length()}, printLine);
    const bool prompts = standardInputIsTerminal() && !request.json;
    for (std::string line;;) {
        if (prompts) std::fputs("(trackside) ", stdout);
        std::fflush(stdout);
        if (!std::getline(std::cin, line)) break;
        const Result<DecodedText> decoded = decodeText(asBytes(line), "");
        if (!script.execute(withPlainSpaces(decoded ? decoded->text : line))) break;
    }
    return script.failed() ? kExitFault : status;
}

}  // namespace trackside::cli
