#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

namespace trackside::tune {

enum class Curve : std::uint8_t { Lin, Exp, Log };
inline constexpr std::array<std::string_view, 3> kCurveNames{"LIN", "EXP", "LOG"};

/// An attack, decay or release as written. Levels are percentages; an absent one takes its default.
struct Ramp {
    Curve curve = Curve::Lin;
    double ms = 0;
    std::optional<double> begin;
    std::optional<double> end;

    bool operator==(const Ramp&) const = default;
};

/// An `adsr` line. The default value holds 80 % throughout, which is what an unknown preset gives.
struct Adsr {
    Ramp attack;
    Ramp decay;
    double sustain = 80;
    std::optional<double> sustainLimitMs;
    Ramp release;

    bool operator==(const Adsr&) const = default;
};

struct AdsrPreset {
    std::string_view name;
    Adsr adsr;
};

std::span<const AdsrPreset> adsrPresets();
/// Null if there is none of exactly this name.
const Adsr* adsrPreset(std::string_view name);

enum class Stage : std::uint8_t { Attack, Decay, Sustain, Release, Over };
inline constexpr std::array<std::string_view, 5> kStageNames{"attack", "decay", "sustain", "release", "over"};

struct EnvelopePoint {
    Stage stage = Stage::Over;
    double level = 0;  ///< a factor; 1 is 100 %
};

/// An ADSR squeezed into a wave of a given length.
class Envelope {
public:
    /// Times are seconds and levels are factors.
    struct Segment {
        Stage stage = Stage::Attack;
        Curve curve = Curve::Lin;
        double start = 0;
        double stop = 0;
        double begin = 0;
        double end = 0;
    };

    Envelope(const Adsr& adsr, double seconds);

    /// Attack, decay, sustain and release; any of them may take no time.
    const std::array<Segment, 4>& segments() const { return segments_; }
    EnvelopePoint at(double seconds) const;
    void apply(std::span<float> wave) const;

private:
    std::array<Segment, 4> segments_;
};

}  // namespace trackside::tune
