#include "core/tune/sound/filter.h"

#include <algorithm>
#include <cmath>
#include <complex>
#include <functional>
#include <numbers>

#include "core/tune/sound/kernels.h"
#include "core/tune/sound/source.h"

namespace trackside::tune {
namespace {

using Complex = std::complex<double>;
using Roots = std::vector<Complex>;

constexpr double kHighestEdgeHz = 0.49 * kNoteRate;
constexpr double kLeastRippleDb = 1e-4;
constexpr double kGreatestRippleDb = 200;

struct Design {
    Roots zeros;
    Roots poles;
    double gain = 1;
};

/// The product of (x - root).
Complex productAt(double x, const Roots& roots) {
    Complex product = 1;
    for (const Complex root : roots) product *= x - root;
    return product;
}

Design analoguePrototype(const FilterSpec& spec) {
    const int n = spec.order;
    const double ripple = std::pow(10, std::clamp(spec.rippleDb, kLeastRippleDb, kGreatestRippleDb) / 20);
    const bool inverse = spec.family == FilterFamily::ChebyshevII;
    const bool round = spec.family == FilterFamily::Butterworth;
    const double v = (inverse ? std::acosh(ripple) : std::asinh(1 / std::sqrt(ripple * ripple - 1))) / n;
    Design design;
    for (int k = 1; k <= n; ++k) {
        const bool middle = 2 * k - 1 == n;
        const double angle = std::numbers::pi * (2 * k - 1) / (2 * n);
        const Complex pole(-std::sin(angle) * (round ? 1 : std::sinh(v)),
                           middle ? 0 : std::cos(angle) * (round ? 1 : std::cosh(v)));
        design.poles.push_back(inverse ? 1.0 / pole : pole);
        if (inverse && !middle) design.zeros.emplace_back(0, 1 / std::cos(angle));
    }
    design.gain = std::abs(productAt(0, design.poles) / productAt(0, design.zeros));
    if (spec.family == FilterFamily::ChebyshevI && n % 2 == 0) design.gain /= ripple;
    return design;
}

Roots movedToEdges(const Roots& roots, FilterShape shape, double low, double high) {
    Roots moved;
    for (const Complex root : roots) {
        if (shape == FilterShape::LowPass) {
            moved.push_back(root * low);
        } else if (shape == FilterShape::HighPass) {
            moved.push_back(low / root);
        } else {
            const Complex centre = (shape == FilterShape::BandPass ? root : 1.0 / root) * ((high - low) / 2);
            const Complex spread = std::sqrt(centre * centre - low * high);
            moved.insert(moved.end(), {centre + spread, centre - spread});
        }
    }
    return moved;
}

/// `low` and `high` are the warped edges.
Design shaped(const Design& prototype, FilterShape shape, double low, double high) {
    Design design{movedToEdges(prototype.zeros, shape, low, high),
                  movedToEdges(prototype.poles, shape, low, high), prototype.gain};
    const std::size_t surplus = prototype.poles.size() - prototype.zeros.size();
    if (shape == FilterShape::LowPass || shape == FilterShape::BandPass) {
        design.gain *=
            std::pow(shape == FilterShape::LowPass ? low : high - low, static_cast<double>(surplus));
    } else {
        design.gain *= (productAt(0, prototype.zeros) / productAt(0, prototype.poles)).real();
    }
    if (shape == FilterShape::BandStop) {
        design.zeros.insert(design.zeros.end(), surplus, Complex(0, std::sqrt(low * high)));
        design.zeros.insert(design.zeros.end(), surplus, Complex(0, -std::sqrt(low * high)));
    } else if (shape != FilterShape::LowPass) {
        design.zeros.insert(design.zeros.end(), surplus, Complex(0));
    }
    return design;
}

Design digital(Design design) {
    design.gain *= (productAt(1, design.zeros) / productAt(1, design.poles)).real();
    for (Roots* roots : {&design.zeros, &design.poles}) {
        for (Complex& root : *roots) root = (1.0 + root) / (1.0 - root);
    }
    // 8Beat leaves a filter without zeros all-pole, at 2^-order of the proper level. Tunes are balanced for
    // that.
    if (!design.zeros.empty()) design.zeros.resize(design.poles.size(), -1);
    return design;
}

/// Pairs each complex root with its conjugate, and the least real root with the greatest.
template <typename Quadratic>
std::vector<Quadratic> quadraticsOf(const Roots& roots) {
    constexpr double kReal = 1e-12;
    std::vector<Quadratic> quadratics;
    std::vector<double> reals;
    for (const Complex root : roots) {
        if (root.imag() > kReal) quadratics.push_back({-2 * root.real(), std::norm(root)});
        if (std::abs(root.imag()) <= kReal) reals.push_back(root.real());
    }
    std::ranges::sort(reals);
    for (std::size_t i = 0; 2 * i < reals.size(); ++i) {
        const double other = 2 * i + 1 == reals.size() ? 0 : reals[reals.size() - 1 - i];
        quadratics.push_back({-reals[i] - other, reals[i] * other});
    }
    return quadratics;
}

double warped(double hz) {
    return std::tan(std::numbers::pi * std::clamp(hz, 0.0, kHighestEdgeHz) / kNoteRate);
}

}  // namespace

double FilterSpec::topEdge() const {
    return cutoff + std::max(bandwidth, 0.0) * (isBand() ? 0.5 : -0.5);
}

Filter::Filter(const FilterSpec& spec, double nominalHz) {
    const double half = std::max(spec.bandwidth, 0.0) / 2;
    const Design design =
        digital(shaped(analoguePrototype(spec), spec.shape, warped((spec.cutoff - half) * nominalHz),
                       warped((spec.cutoff + half) * nominalHz)));
    auto zeros = quadraticsOf<Quadratic>(design.zeros);
    auto poles = quadraticsOf<Quadratic>(design.poles);
    const std::size_t count = std::max(zeros.size(), poles.size());
    zeros.resize(count);
    poles.resize(count);
    // Each pair of poles takes the zeros nearest to it, the sharpest first. Otherwise a high order would
    // swell so much between its sections that rounding errors drown the sound.
    std::ranges::stable_sort(poles, std::greater(), &Quadratic::second);
    for (const Quadratic pair : poles) {
        const auto nearest = std::ranges::min_element(zeros, {}, [&](Quadratic other) {
            return std::abs(other.first - pair.first) + std::abs(other.second - pair.second);
        });
        sections_.push_back({*nearest, pair});
        zeros.erase(nearest);
    }
    gain_ = design.gain;
}

double Filter::gainAt(double hz) const {
    const Complex delay = std::polar(1.0, -2 * std::numbers::pi * hz / kNoteRate);
    const auto sizeOf = [&](Quadratic q) { return std::abs(1.0 + (q.first + q.second * delay) * delay); };
    double gain = std::abs(gain_);
    for (const Section& section : sections_) gain *= sizeOf(section.zeros) / sizeOf(section.poles);
    return std::isfinite(gain) ? gain : 0;
}

void Filter::run(std::span<float> wave) const {
    constexpr std::size_t kBlock = 512;
    constexpr double kFaded = 1e-60;
    constexpr double kLoudest = 1e20;
    struct Memory {
        double in1 = 0, in2 = 0, out1 = 0, out2 = 0;
    };
    std::vector<Memory> memories(sections_.size());
    std::array<double, kBlock> buffer{};
    for (std::size_t start = 0; start < wave.size(); start += kBlock) {
        const std::span<double> block(buffer.data(), std::min(kBlock, wave.size() - start));
        std::copy_n(&wave[start], block.size(), block.begin());
        for (std::size_t s = 0; s < sections_.size(); ++s) {
            const auto [zeros, poles] = sections_[s];
            Memory m = memories[s];
            for (double& value : block) {
                const double out = value + zeros.first * m.in1 + zeros.second * m.in2 -
                                   poles.second * m.out2 - poles.first * m.out1;
                m = {value, m.in1, out, m.out1};
                value = out;
            }
            // A tail that fades into denormal numbers would be a hundred times slower.
            if (std::abs(m.out1) + std::abs(m.out2) < kFaded) m.out1 = m.out2 = 0;
            memories[s] = m;
        }
        for (std::size_t i = 0; i < block.size(); ++i) {
            wave[start + i] = static_cast<float>(std::clamp(block[i] * gain_, -kLoudest, kLoudest));
        }
    }
}

void applyFilter(const FilterSpec& spec, double nominalHz, std::span<float> wave) {
    Filter(spec, nominalHz).run(wave);
    kernels::clamp(1, wave);
    if (spec.normalize) kernels::normalizeBothSides(wave);
}

}  // namespace trackside::tune
