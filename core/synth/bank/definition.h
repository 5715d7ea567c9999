#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/synth/bank/entry_reader.h"
#include "core/synth/bank/envelope_text.h"
#include "core/synth/bank/wave_text.h"

// Instruments as a bank's text describes them.
namespace trackside::synth {

constexpr std::size_t kMaxInstruments = 128;
constexpr std::size_t kMaxKeySplits = 16;
constexpr std::size_t kMaxInstrumentLines = 20'000;  ///< in all of a bank's instrument sections

/// With what it takes over from a built-in instrument already in place. What is empty was not given.
struct Definition {
    std::string name;
    std::uint32_t id = 0;
    Place place;  ///< of its section, if it has one
    std::string like;
    std::optional<Profile> profile;
    std::string asifPath;
    Place asifPlace;
    std::optional<Steps> held;
    std::optional<Steps> release;
    std::vector<WaveText> wave;
    std::vector<WaveText> waveB;
    std::vector<WaveText> attack;
    bool stereo = false;
    std::optional<double> detune;
    std::optional<double> vibratoDepth;
    std::optional<double> vibratoRate;
    std::optional<double> bendRange;
    std::optional<double> priorityIncrement;
    std::optional<double> asifRate;
};

constexpr std::string_view kHeldKey = "envelope";
constexpr std::string_view kReleaseKey = "release";
/// Empties a wave list that was taken over from a built-in instrument.
constexpr std::string_view kNoWave = "none";

struct NumberField {
    std::string_view key;
    std::optional<double> Definition::*member;
    Limits limits;
    double usual;  ///< when it is not given
    std::string_view unit;
    std::string_view title;
    std::string_view meaning;

    double of(const Definition& definition) const { return (definition.*member).value_or(usual); }
};

inline constexpr NumberField kPriorityIncrementField{
    "priority_increment",
    &Definition::priorityIncrement,
    {0, kMaxValue},
    16,
    "",
    "Priority drop",
    "Taken off a note's priority when its envelope reaches the sustain."};
inline constexpr NumberField kVibratoDepthField{
    "vibrato_depth",
    &Definition::vibratoDepth,
    {0, kMaxValue},
    0,
    "",
    "Vibrato depth",
    "Where a note's vibrato knob starts. By the 1986 rules 8 is 12 cents either way, and 64 a semitone."};
inline constexpr NumberField kVibratoRateField{"vibrato_rate",
                                               &Definition::vibratoRate,
                                               {0, 20, false},
                                               5.5,
                                               "Hz",
                                               "Vibrato rate",
                                               "Cycles of vibrato a second. 0 turns it off."};
inline constexpr NumberField kBendRangeField{"bend_range",
                                             &Definition::bendRange,
                                             {1, 4},
                                             2,
                                             "semitones",
                                             "Bend range",
                                             "How far the pitch bend knob reaches either way."};
inline constexpr NumberField kDetuneField{
    "detune",
    &Definition::detune,
    {0, 100, false},
    0,
    "cents",
    "Detune",
    "How far apart oscillators A and B are tuned. Above 0, B doubles A's wave unless it has its own."};
inline constexpr NumberField kAsifRateField{
    "asif_rate",
    &Definition::asifRate,
    {kMinUpdateRate, kMaxUpdateRate, false},
    200,
    "Hz",
    "ASIF rate",
    "The update rate that the ASIF file's envelope and vibrato were made for."};

inline constexpr std::array kNumberFields{&kPriorityIncrementField, &kVibratoDepthField, &kVibratoRateField,
                                          &kBendRangeField,         &kDetuneField,       &kAsifRateField};

struct WaveListField {
    std::string_view key;
    std::vector<WaveText> Definition::*member;
    std::string_view title;
    std::string_view meaning;
};

inline constexpr std::array<WaveListField, 3> kWaveListFields{{
    {"attack", &Definition::attack, "Attack",
     "Played once by oscillator A, which then hands over to the wave."},
    {"wave", &Definition::wave, "Wave", "The instrument's main wave."},
    {"wave_b", &Definition::waveB, "Wave B", "Played by oscillator B together with the main wave."},
}};

struct BankText {
    bool mentionsSynthesizer = false;
    Profile profile = Profile::Spec1986;
    std::optional<double> updateRate;
    std::vector<Definition> definitions;  ///< in the order of first mention

    const Definition* find(std::string_view name) const;
};

/// A line with an error is left out. Reads no other file.
BankText readBank(std::span<const IniFile> files, const FindFile& findFile, Diagnostics& diagnostics);

/// The instruments that any bank can name.
const BankText& builtInBank();

/// The NAME of an `[Instrument NAME]` heading; empty for any other section.
std::optional<std::string_view> instrumentNameOf(std::string_view section);

/// The definition's envelope, taking from `otherwise` the part that it does not give.
EnvelopeSteps envelopeSteps(const Definition& definition, const std::optional<EnvelopeSteps>& otherwise = {});

}  // namespace trackside::synth
