#include "tests/core/tune/tunes.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <filesystem>

#include "core/base/strings.h"
#include "core/machine/code_map.h"
#include "core/tune/sound/convolution.h"

namespace trackside::test {

PlayedTune::PlayedTune(const ProgramPtr& program, std::optional<OutputFormat> format) : Rehearsal(program) {
    if (format) mixer_.emplace(*format);
    apply(input::StartTrack{program->autoStart});
}

PlayedTune& PlayedTune::playTo(Micros time) {
    run(machine,
        {.until = {time}, .haltsWhenIdle = true, .runsChip = false, .sink = mixer_ ? &*mixer_ : nullptr},
        *this);
    return *this;
}

void PlayedTune::reload(const ProgramPtr& edited) {
    apply(input::Reload{std::make_shared<CodeMap>(machine.program, edited)});
}

std::vector<int> PlayedTune::lines() const {
    std::vector<int> found(notes.size());
    std::ranges::transform(notes, found.begin(), &CuedNote::line);
    return found;
}

void PlayedTune::onEvent(const Event& event) {
    Rehearsal::onEvent(event);
    if (event.kind != Event::Kind::NoteStarted) return;
    notes.push_back({event.at.time, machine.program->debug.placeOf(event.address).line,
                     static_cast<int>(event.track - tune::kFirstVoiceTrack),
                     machine.value(*machine.player(event.player), hit::Role::Vol), event.address,
                     event.patch});
}

tune::Score scoreOf(const std::string& text) {
    Diagnostics ignored;
    return tune::parseScore("test.ct", text, ignored);
}

ProgramPtr programOf(const std::string& text, std::optional<LineRange> loop) {
    return tune::compileTune("test.ct", text, loop).program;
}

std::string applyEdits(std::string_view text, const tune::TextEdits& edits) {
    const std::vector<std::string_view> lines = split(text, '\n');
    const auto offsetOf = [&](int line, int column) {
        if (line > std::ssize(lines)) return text.size();
        return static_cast<std::size_t>(lines[line - 1].data() - text.data()) +
               offsetOfColumn(lines[line - 1], column);
    };
    std::string edited;
    std::size_t copied = 0;
    for (auto edit = edits.rbegin(); edit != edits.rend(); ++edit) {
        edited += text.substr(copied, offsetOf(edit->line, edit->column) - copied);
        edited += edit->replacement;
        copied = offsetOf(edit->endLine, edit->endColumn);
    }
    return edited += text.substr(copied);
}

tune::NoteRecipe recipeOf(const std::string& text) {
    const tune::Score score = scoreOf(text);
    return score.recipeOf(score.slots.at(0).notes.at(0)).value();
}

std::vector<std::string> filesEndingIn(const std::string& folder, const std::string& ending) {
    std::vector<std::string> paths;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
        if (entry.path().string().ends_with(ending)) paths.push_back(entry.path().string());
    }
    std::ranges::sort(paths);
    return paths;
}

double decibelsOf(double factor) {
    return 20 * std::log10(std::max(factor, 1e-9));
}

std::vector<double> powerSpectrumOf(std::span<const float> wave) {
    std::vector<double> powers;
    for (const double size : tune::magnitudesOf(wave, std::bit_ceil(wave.size())))
        powers.push_back(size * size);
    return powers;
}

double strongestHzOf(std::span<const float> wave) {
    const std::vector<double> powers = powerSpectrumOf(wave);
    const auto bin = static_cast<double>(std::ranges::max_element(powers) - powers.begin());
    return bin * tune::kNoteRate / (2.0 * static_cast<double>(powers.size() - 1));
}

}  // namespace trackside::test
