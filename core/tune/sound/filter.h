#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

namespace trackside::tune {

enum class FilterFamily : std::uint8_t { Butterworth, ChebyshevI, ChebyshevII };
inline constexpr std::array<std::string_view, 3> kFilterFamilyNames{"Butterworth", "ChebyshevTypeI",
                                                                    "ChebyshevTypeII"};

enum class FilterShape : std::uint8_t { LowPass, HighPass, BandPass, BandStop };
inline constexpr std::array<std::string_view, 4> kFilterShapeNames{"LowPass", "HighPass", "BandPass",
                                                                   "BandStop"};

/// A `filter` line. Its frequencies are multiples of the nominal frequency of the wave that it filters.
struct FilterSpec {
    FilterFamily family = FilterFamily::Butterworth;
    FilterShape shape = FilterShape::LowPass;
    int order = 1;
    double cutoff = 1;
    double bandwidth = 0;
    double rippleDb = 0;
    bool normalize = false;

    bool isBand() const { return shape == FilterShape::BandPass || shape == FilterShape::BandStop; }
    /// The highest edge in use, as a multiple of the nominal frequency.
    double topEdge() const;
};

/// A filter designed for one note, as a cascade of second-order sections.
class Filter {
public:
    Filter(const FilterSpec& spec, double nominalHz);

    /// The factor by which a sine of this frequency is scaled, before any normalising.
    double gainAt(double hz) const;
    /// Runs forwards from rest, and neither clamps nor normalises.
    void run(std::span<float> wave) const;

private:
    /// The polynomial 1 + first/Z + second/Z^2.
    struct Quadratic {
        double first = 0;
        double second = 0;
    };
    struct Section {
        Quadratic zeros;
        Quadratic poles;
    };

    std::vector<Section> sections_;
    double gain_ = 1;
};

/// Filters as a tune does: runs, clamps to full scale, and normalises if the filter says so.
void applyFilter(const FilterSpec& spec, double nominalHz, std::span<float> wave);

}  // namespace trackside::tune
