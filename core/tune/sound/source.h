#pragma once

#include <array>
#include <cstdint>
#include <limits>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace trackside::tune {

/// Notes are synthesised at this rate, in mono.
constexpr int kNoteRate = 44100;

enum class Waveform : std::uint8_t { Sine, Square, Triangle, Sawtooth, Noise };
inline constexpr std::array<std::string_view, 5> kWaveformNames{"SINE", "SQUARE", "TRIANGLE", "SAWTOOTH",
                                                                "NOISE"};

// clang-format off
enum class LibraryInstrument : std::uint8_t {
    Piano, Violin, Organ, Trumpet, Flute, Guitar, KickDrum, SnareDrum, HiHat, Anvil,
};
inline constexpr std::array<std::string_view, 10> kLibraryNames{
    "PIANO", "VIOLIN", "ORGAN", "TRUMPET", "FLUTE", "GUITAR", "KICKDRUM", "SNAREDRUM", "HIHAT", "ANVIL"};
// clang-format on

enum class FrequencyEffect : std::uint8_t { Constant, JetEngine, Chirp0, Chirp1, Chirp2 };
inline constexpr std::array<std::string_view, 5> kFrequencyEffectNames{"CONSTANT", "JET_ENGINE_POWERUP",
                                                                       "CHIRP_0", "CHIRP_1", "CHIRP_2"};

enum class AmplitudeEffect : std::uint8_t { Constant, JetEngine, Vibrato };
inline constexpr std::array<std::string_view, 3> kAmplitudeEffectNames{"CONSTANT", "JET_ENGINE_POWERUP",
                                                                       "VIBRATO_0"};

inline constexpr std::array<std::string_view, 1> kPhaseEffectNames{"ZERO"};

struct Effects {
    FrequencyEffect frequency = FrequencyEffect::Constant;
    AmplitudeEffect amplitude = AmplitudeEffect::Constant;
};

constexpr double kUnlimited = std::numeric_limits<double>::infinity();

/// The numbers of a `params` line; `paramKeys` names and explains them.
// clang-format off
enum class Param : std::uint8_t {
    SampleMin, SampleMax, Duty, DutySweep, MinFrequency, MaxFrequency, SlideVelocity, SlideAcceleration,
    TremoloDepth, TremoloRate, TremoloRateVelocity, TremoloRateAcceleration, TremoloVelocityLimit,
    VibratoDepth, VibratoRate, VibratoRateVelocity, VibratoRateAcceleration, VibratoVelocityLimit, VibratoPhase,
    NoiseOrder, NoiseBandwidth, NoiseSlotSeconds, Count,
};
// clang-format on
constexpr std::size_t kParamCount = static_cast<std::size_t>(Param::Count);

struct ParamKey {
    std::string_view name;
    double initial;
    std::string_view summary;
};

/// In the order of `Param`.
const std::array<ParamKey, kParamCount>& paramKeys();

struct ArpeggioStep {
    double seconds = 0;
    double factor = 1;
};

class WaveParams {
public:
    bool has(Param param) const { return (given_ >> static_cast<int>(param) & 1) != 0; }
    /// The value given, or else the default.
    double operator[](Param param) const;
    void set(Param param, double value);

    std::vector<ArpeggioStep> arpeggio;  ///< by rising time

private:
    std::array<double, kParamCount> values_{};
    std::uint32_t given_ = 0;
};

/// A name that is defined twice resolves to the kind that comes first here.
enum class SourceKind : std::uint8_t { Basic, Ring, Convolution, Mix, Library };
inline constexpr std::array<std::string_view, 5> kSourceKindNames{"waveform", "ring modulation",
                                                                  "convolution", "mix", "library instrument"};

struct Source;
using SourcePtr = std::shared_ptr<const Source>;

struct Part {
    double weight = 1;
    SourcePtr source;
};

/// How an instrument's raw wave is made: a tree whose leaves are waveforms and library instruments.
struct Source {
    std::string name;
    SourceKind kind = SourceKind::Basic;
    Waveform waveform = Waveform::Sine;
    LibraryInstrument library = LibraryInstrument::Piano;
    Effects effects;
    WaveParams params;
    std::vector<Part> parts;  ///< two for a ring or a convolution

    // Set by `finishSource`.
    std::uint64_t hash = 0;  ///< of all that shapes the sound, so not of names
    int depth = 1;
    std::int64_t size = 1;  ///< nodes in the tree
    double stretch = 1;     ///< about how many times as long as written it is
    double work = 0;        ///< for each written second; see `NoteRecipe::work`

    /// The length of the raw wave, where `written` is that of a plain waveform.
    std::int64_t frames(std::int64_t written) const;
    /// The frequency that filters on this wave are relative to.
    double nominalHz(double pitchHz) const;
};

SourcePtr finishSource(Source source);

}  // namespace trackside::tune
