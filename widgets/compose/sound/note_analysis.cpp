#include "widgets/compose/sound/note_analysis.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <span>

#include "core/tune/sound/convolution.h"
#include "widgets/voices/plots.h"

namespace trackside::ui::compose {
namespace {

constexpr std::size_t kTransformSize = 8192;
constexpr double kQuietest = 1e-6;

float decibelsOf(double factor) {
    return static_cast<float>(20 * std::log10(std::max(factor, kQuietest)));
}

/// So many frames around the loudest, or all there are.
std::span<const float> loudestPart(std::span<const float> wave, std::size_t frames) {
    frames = std::min(frames, wave.size());
    const auto peak = static_cast<std::size_t>(
        std::ranges::max_element(wave, {}, [](float value) { return std::abs(value); }) - wave.begin());
    return wave.subspan(std::min(peak - std::min(peak, frames / 2), wave.size() - frames), frames);
}

/// Each band has its strongest bin, so that a partial keeps its height however wide the band is.
std::vector<float> bandsOf(std::span<const float> part) {
    std::vector<float> windowed(part.begin(), part.end());
    const auto size = static_cast<double>(part.size());
    for (std::size_t i = 0; i < windowed.size(); ++i) {
        const double hann = 1 - std::cos(2 * std::numbers::pi * (static_cast<double>(i) + 0.5) / size);
        windowed[i] *= static_cast<float>(2 * hann / size);
    }
    const std::vector<float> bins = tune::magnitudesOf(windowed, kTransformSize);
    const auto binAt = [](double band) {
        return frequencyAt(band / (NoteAnalysis::kPoints - 1)) * kTransformSize / tune::kNoteRate;
    };
    std::vector<float> bands;
    for (int band = 0; band < NoteAnalysis::kPoints; ++band) {
        const auto below = static_cast<std::size_t>(binAt(band));
        double level = std::lerp(bins[below], bins[below + 1], binAt(band) - static_cast<double>(below));
        for (auto bin = static_cast<std::size_t>(binAt(band - 0.5)) + 1;
             static_cast<double>(bin) < binAt(band + 0.5); ++bin)
            level = std::max<double>(level, bins[bin]);
        bands.push_back(decibelsOf(level));
    }
    return bands;
}

std::vector<float> responseOf(const std::vector<tune::Filter>& filters) {
    std::vector<float> response;
    for (int point = 0; point < NoteAnalysis::kPoints && !filters.empty(); ++point) {
        double gain = 1;
        for (const tune::Filter& filter : filters)
            gain *= filter.gainAt(frequencyAt(static_cast<double>(point) / (NoteAnalysis::kPoints - 1)));
        response.push_back(decibelsOf(std::isfinite(gain) ? gain : 0));
    }
    return response;
}

}  // namespace

double frequencyAt(double share) {
    return kLowestShownHz * std::pow(kHighestShownHz / kLowestShownHz, share);
}

double shareOfFrequency(double hz) {
    return std::log(hz / kLowestShownHz) / std::log(kHighestShownHz / kLowestShownHz);
}

NoteAnalysis::NoteAnalysis(const tune::NoteRecipe& recipe) : hash(recipe.hash()) {
    const std::vector<float> wave = recipe.render();
    if (wave.empty() || recipe.pitchHz <= 0) return;
    for (std::size_t point = 0; point < kPoints; ++point) {
        const std::size_t first = point * wave.size() / kPoints;
        const std::size_t frames = std::max((point + 1) * wave.size() / kPoints - first, std::size_t{1});
        const auto [low, high] = std::ranges::minmax(std::span(wave).subspan(first, frames));
        lows.push_back(low);
        highs.push_back(high);
    }
    const double period = tune::kNoteRate / recipe.pitchHz;
    const std::span<const float> steady =
        steadyWindow(loudestPart(wave, static_cast<std::size_t>(5 * period) + 128), period);
    cycles.assign(steady.begin(), steady.end());
    spectrumDb = bandsOf(loudestPart(wave, kTransformSize));
    filterDb = responseOf(recipe.filters());
}

}  // namespace trackside::ui::compose
