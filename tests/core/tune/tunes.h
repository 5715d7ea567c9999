#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/mixer/mixer.h"
#include "core/tune/compiler/compile.h"
#include "core/tune/compiler/compiled_score.h"
#include "core/tune/editing/edits.h"
#include "tests/support/banks.h"
#include "tests/support/sounds.h"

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
class PlayedTune : public Rehearsal {
public:
    explicit PlayedTune(const ProgramPtr& program, std::optional<OutputFormat> format = {});

    /// Until the time, or until nothing plays.
    PlayedTune& playTo(Micros time);
    PlayedTune& playAll() { return playTo(120 * kSecond); }
    void reload(const ProgramPtr& edited);

    const std::vector<float>& sound() { return mixer_->output(); }
    /// The line of each note so far.
    std::vector<int> lines() const;

    std::vector<CuedNote> notes;

private:
    void onEvent(const Event& event) override;

    std::optional<Mixer> mixer_;
};

constexpr OutputFormat kRawSum{tune::kNoteRate, true};

tune::Score scoreOf(const std::string& text);
/// Unlike `tuneOf`, it takes a tune with errors too.
ProgramPtr programOf(const std::string& text, std::optional<LineRange> loop = {});
std::string applyEdits(std::string_view text, const tune::TextEdits& edits);
/// Of the first note of a tune.
tune::NoteRecipe recipeOf(const std::string& text);

/// The paths of the files in a folder and below it whose names end so.
std::vector<std::string> filesEndingIn(const std::string& folder, const std::string& ending);

double decibelsOf(double factor);
/// The power at each multiple of the rate divided by twice one less than the size.
std::vector<double> powerSpectrumOf(std::span<const float> wave);
double strongestHzOf(std::span<const float> wave);

}  // namespace trackside::test
