#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/machine/run.h"
#include "core/mixer/mixer.h"
#include "core/tune/compiler/compile.h"
#include "core/tune/compiler/compiled_score.h"

namespace trackside::test {

struct CuedNote {
    std::int64_t timeUs = 0;
    int line = 0;
    int voice = 0;
    int vol = 0;
    Address address = 0;
    PatchPtr patch;
};

/// A tune, or a bank made of one, playing on the real machine.
class Performance : private Observer {
public:
    explicit Performance(const ProgramPtr& program, std::optional<OutputFormat> format = {});

    /// Until the time, or until nothing plays.
    Performance& playTo(Micros time);
    Performance& playAll() { return playTo(120 * kSecond); }
    void reload(const ProgramPtr& edited);

    const Machine& machine() const { return machine_; }
    const std::vector<float>& sound() { return mixer_->output(); }
    /// The line of each note so far.
    std::vector<int> lines() const;

    std::vector<CuedNote> notes;
    std::vector<std::string> errors;

private:
    void onEvent(const Event& event) override;

    Machine machine_;
    std::optional<Mixer> mixer_;
};

constexpr OutputFormat kRawSum{tune::kNoteRate, true};

tune::Score scoreOf(const std::string& text);
ProgramPtr programOf(const std::string& text, std::optional<LineRange> loop = {});
/// Of the first note of a tune.
tune::NoteRecipe recipeOf(const std::string& text);

/// The paths of the files in a folder and below it whose names end so.
std::vector<std::string> filesEndingIn(const std::string& folder, const std::string& ending);

double rmsOf(std::span<const float> wave);
double decibelsOf(double factor);
/// The power at each multiple of the rate divided by twice one less than the size.
std::vector<double> powerSpectrumOf(std::span<const float> wave);
double strongestHzOf(std::span<const float> wave);

}  // namespace trackside::test
