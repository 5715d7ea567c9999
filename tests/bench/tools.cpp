#include "tests/bench/tools.h"

#include <fmt/core.h>
#include <malloc.h>

#include "core/project/open.h"
#include "tests/support/places.h"

namespace trackside::bench {

bool hasCorpus(State& state) {
    if (!test::corpusPresent()) state.SkipWithError("the corpus is absent");
    return test::corpusPresent();
}

double bytesOnTheHeap() {
    const struct mallinfo2 heap = mallinfo2();
    return static_cast<double>(heap.uordblks + heap.hblkhd);
}

ProgramPtr programOf(State& state, const std::string& path, const std::string& text) {
    OpenOptions options;
    options.sources.setUnsaved(path, text);
    const Opened opened = openProgram(path, options);
    if (hasErrors(opened.diagnostics)) state.SkipWithError(toString(opened.diagnostics.front()).c_str());
    return opened.program;
}

std::string busyBank() {
    const std::string notes =
        " load v1, 100\n load v2, 300\n set_loop\n rand v3, v1, v2\n note_on v4\n wait v3\n loop\n";
    return "list [Instruments] 5=Lead,organ\ntrack sample 1\n load patch, 901\n" + notes +
           "track instrument 2\n load patch, Lead\n" + notes;
}

void playFifteenVoices(Debugger& debugger, const ProgramPtr& bank) {
    debugger.load(bank);
    for (int voice = 0; voice < synth::kGeneratorCount; ++voice)
        debugger.report(debugger.play(voice < 8 ? 1 : 2));
}

std::string bankOfLines(std::int64_t lines) {
    std::string source = "track t 99\n";
    for (int part = 0; part < lines / 5; ++part)
        source += fmt::format("part{0}:\n load v1, {0}\n add v2, v1\n cmp v1, v2\n iflt part{0}\n", part);
    return source;
}

std::string tuneOfRows(std::int64_t rows, int notesInARow) {
    std::string source = fmt::format("instrument S SINE\nNUM_VOICES {}\nTIME_STEP_MS 50\n", notesInARow);
    for (int row = 0; row < rows; ++row) {
        source += "TAB |";
        for (int voice = 0; voice < notesInARow; ++voice)
            source += fmt::format(" {}{} 80 S |", "CDEFGAB"[(row + voice) % 7], 3 + voice);
        source += '\n';
    }
    return source;
}

}  // namespace trackside::bench
