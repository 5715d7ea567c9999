#pragma once

#include <gmock/gmock.h>

#include "core/base/strings.h"
#include "debugger/console/script.h"
#include "tests/support/banks.h"

namespace trackside::test {

/// A debugger that is driven through its console.
class DebugSession {
public:
    explicit DebugSession(const ProgramPtr& program, DebuggerOptions options = {}, bool json = false)
        : debugger(options), script(debugger, {json}, [this](std::string_view line, bool isError) {
              (isError ? errors : output_).append(line) += '\n';
          }) {
        debugger.load(program);
    }
    explicit DebugSession(const std::string& source) : DebugSession(bankOf(source)) {}

    /// Commands are separated by semicolons. Gives what the last one printed, less its final line break.
    std::string run(std::string_view commands) {
        for (const std::string_view command : split(commands, ';')) {
            output_.clear();
            script.execute(command);
        }
        return std::string(trim(output_));
    }

    /// The value, after running the commands.
    int after(std::string_view commands, std::string_view expression) {
        run(commands);
        const Expression::Value value = evaluate(expression, debugger.machine(), debugger.selected());
        EXPECT_TRUE(value) << value.error().message;
        return value ? *value : INT32_MIN;
    }
    int value(std::string_view expression) { return after("", expression); }

    Debugger debugger;
    console::Script script;
    std::string errors;

private:
    std::string output_;
};

/// Counts `arg1` down by recursion, waiting 10 ms on each level.
inline const std::string kRecursiveBank =
    "track t 1\n"      // 1
    " set v1, arg1\n"  // 2
    " load v2, 10\n"   // 3
    " call down\n"     // 4
    " inc v4\n"        // 5
    " end\n"           // 6
    "down:\n"          // 7
    " wait v2\n"       // 8
    " dec v1\n"        // 9
    " test v1\n"       // 10
    " ifle out\n"      // 11
    " call down\n"     // 12
    "out:\n"           // 13
    " inc v3\n"        // 14
    " return\n";       // 15

}  // namespace trackside::test
