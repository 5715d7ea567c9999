#include "core/project/note_list.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/base/strings.h"
#include "core/tune/compiler/compiled_score.h"

namespace trackside {
namespace {

constexpr std::string_view kTuneColumns = "time_ms\tline\tvoice\tpitch\tduration_ms\tinstrument\n";
constexpr std::string_view kBankColumns =
    "time_ms\tline\tplayer\ttrack\tpatch\tsemitone\tduration_ms\tpriority\tgenerator\toutcome\n";

struct ListedNote {
    Micros time;
    int voice;
    std::string line;
};

std::string_view outcomeOf(const Event& event) {
    if (event.generator >= 0) return event.victim != 0 ? "stole" : "played";
    return event.silence == Silence::Refused ? "refused" : "missing";
}

std::optional<ListedNote> listed(const Event& event, const Program& program) {
    const std::string time = formatMilliseconds(event.at.time);
    const LineEntry* entry = event.address != kNoAddress ? program.debug.entryAt(event.address) : nullptr;
    const int line = entry != nullptr ? entry->line : 0;
    if (program.score) {
        const tune::Note* note = program.score->noteAt(event.address);
        if (note == nullptr) return std::nullopt;
        return ListedNote{event.at.time, note->voice,
                          fmt::format("{}\t{}\t{}\t{}\t{}\t{}\n", time, line, note->voice, note->pitch().text,
                                      note->duration().text, asTsvField(note->instrumentName().text))};
    }
    const auto unlessNegative = [](int value) { return value < 0 ? "" : std::to_string(value); };
    return ListedNote{event.at.time, 0,
                      fmt::format("{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\n", time, line, event.player,
                                  asTsvField(trackName(program, event.track)),
                                  asTsvField(event.patch ? event.patch->name : ""),
                                  unlessNegative(event.semitone), formatMilliseconds(event.duration),
                                  event.priority.asked, unlessNegative(event.generator), outcomeOf(event))};
}

}  // namespace

Diagnostics listNotes(const ProgramPtr& program, const PlayOptions& options,
                      const std::function<void(std::string_view)>& write) {
    std::vector<ListedNote> notes;
    Result<Performance> performance = Performance::start(program, options, [&](const Event& event) {
        if (std::optional<ListedNote> note = listed(event, *program)) notes.push_back(std::move(*note));
    });
    if (!performance) return {performance.error()};
    write(program->score ? kTuneColumns : kBankColumns);
    for (bool more = true; more; notes.clear()) {
        more = performance->advance(nullptr, false);
        // Rows with a step of 0 share their time.
        std::ranges::stable_sort(notes, {},
                                 [](const ListedNote& note) { return std::pair(note.time, note.voice); });
        for (const ListedNote& note : notes) write(note.line);
    }
    return performance->diagnostics();
}

}  // namespace trackside
