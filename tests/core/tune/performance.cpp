#include "tests/core/tune/performance.h"

#include <kiss_fftr.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <filesystem>

#include "core/machine/code_map.h"
#include "core/machine/inputs.h"

namespace trackside::test {

Performance::Performance(const ProgramPtr& program, std::optional<OutputFormat> format) : machine_(program) {
    if (format) mixer_.emplace(*format);
    applyInput(machine_, input::StartTrack{program->autoStart}, *this);
}

Performance& Performance::playTo(Micros time) {
    run(machine_,
        {.until = {time}, .haltsWhenIdle = true, .runsChip = false, .sink = mixer_ ? &*mixer_ : nullptr},
        *this);
    return *this;
}

void Performance::reload(const ProgramPtr& edited) {
    applyInput(machine_, input::Reload{std::make_shared<CodeMap>(machine_.program, edited)}, *this);
}

std::vector<int> Performance::lines() const {
    std::vector<int> found(notes.size());
    std::ranges::transform(notes, found.begin(), &CuedNote::line);
    return found;
}

void Performance::onEvent(const Event& event) {
    if (event.kind == Event::Kind::TrackError) errors.push_back(event.text);
    if (event.kind != Event::Kind::NoteStarted) return;
    notes.push_back({event.at.time, machine_.program->debug.placeOf(event.address).line,
                     static_cast<int>(event.track - tune::kFirstVoiceTrack),
                     machine_.value(*machine_.player(event.player), hit::Role::Vol), event.address,
                     event.patch});
}

tune::Score scoreOf(const std::string& text) {
    Diagnostics ignored;
    return tune::parseScore("test.ct", text, ignored);
}

ProgramPtr programOf(const std::string& text, std::optional<LineRange> loop) {
    return tune::compileTune("test.ct", text, loop).program;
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

double rmsOf(std::span<const float> wave) {
    double sum = 0;
    for (const float sample : wave) sum += static_cast<double>(sample) * sample;
    return std::sqrt(sum / static_cast<double>(wave.size()));
}

double decibelsOf(double factor) {
    return 20 * std::log10(std::max(factor, 1e-9));
}

std::vector<double> powerSpectrumOf(std::span<const float> wave) {
    std::vector<float> padded(wave.begin(), wave.end());
    padded.resize(std::bit_ceil(wave.size()));
    std::vector<kiss_fft_cpx> bins(padded.size() / 2 + 1);
    kiss_fftr_cfg transform = kiss_fftr_alloc(static_cast<int>(padded.size()), 0, nullptr, nullptr);
    kiss_fftr(transform, padded.data(), bins.data());
    kiss_fftr_free(transform);
    std::vector<double> powers(bins.size());
    std::ranges::transform(bins, powers.begin(),
                           [](kiss_fft_cpx bin) { return bin.r * bin.r + bin.i * bin.i; });
    return powers;
}

double strongestHzOf(std::span<const float> wave) {
    const std::vector<double> powers = powerSpectrumOf(wave);
    const auto bin = static_cast<double>(std::ranges::max_element(powers) - powers.begin());
    return bin * tune::kNoteRate / (2.0 * static_cast<double>(powers.size() - 1));
}

}  // namespace trackside::test
