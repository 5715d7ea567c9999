#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/base/diagnostic.h"
#include "core/synth/bank/loader.h"
#include "core/synth/instrument.h"

// Waves as a bank writes them: `saw, up_to B3` or `file "piano.wav", root C4, loop 800 1200`.
namespace trackside::synth {

class EntryReader;

constexpr int kMaxHarmonics = 64;

enum class Source { Sine, Triangle, Saw, Square, Noise, Pulse, Harmonics, Bytes, File };

/// In the order of `Source`. Those up to `Noise` take no operands.
inline constexpr std::array<std::string_view, 9> kSourceNames{
    "sine", "triangle", "saw", "square", "noise", "pulse", "harmonics", "bytes", "file"};

struct Loop {
    std::int64_t start = 0;
    std::int64_t end = 0;  ///< the frame after the last; 0 is the end of the file
};

struct WaveText {
    Source source = Source::Sine;
    std::vector<double> numbers;  ///< a pulse's width, the harmonics' strengths, or the bytes
    std::string path;
    int topKey = kMaxValue;
    double cents = 0;
    double level = 100;  ///< percent
    int cycles = 16;     ///< over which an attack turns into its wave
    int rootKey = 60;
    std::optional<double> rate;
    std::optional<Loop> loop;

    std::string label;  ///< the source's word, or the file's name
    std::string text;   ///< the whole value as written
    Place place;
};

std::optional<WaveText> readWave(const EntryReader& reader, const FindFile& findFile);

/// The text of a wave with its `up_to` changed, added or (for the top key) removed.
std::string withTopKey(std::string_view text, int topKey);
/// The text of a wave with another source. Options that only a file takes are dropped.
std::string withSource(std::string_view text, std::string_view source);

}  // namespace trackside::synth
