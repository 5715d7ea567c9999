#include <fmt/core.h>

#include <cstdio>
#include <memory>

#include "core/base/files.h"
#include "tests/docscript/script.h"

int main(int argc, char** argv) {
    using namespace trackside;
    if (argc != 2) {
        fmt::print(stderr,
                   "usage: docscript FILE\nRuns a register script on the DOC, and prints its output.\n");
        return 2;
    }
    const auto chip = std::make_unique<test::ProductChip>();
    const Result<std::string> script = SourceReader().read(argv[1]);
    const Result<std::string> printed = script ? test::runDocScript(*script, *chip, argv[1]) : script;
    if (!printed) {
        fmt::print(stderr, "{}\n", toString(printed.error()));
        return 1;
    }
    fmt::print("{}", *printed);
}
