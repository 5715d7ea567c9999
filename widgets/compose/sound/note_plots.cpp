#include "widgets/compose/sound/note_plots.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "widgets/controls/frame.h"
#include "widgets/voices/plots.h"

namespace trackside::ui::compose {
namespace {

constexpr float kTopDb = 6;
constexpr float kBottomDb = -78;
constexpr int kLastPoint = NoteAnalysis::kPoints - 1;

Touch plotGround(std::string_view name, const Rect& rect) {
    fillRect(rect, color(Color::Field), px(kRounding));
    return touchArea(name, rect);
}

float xOfShare(const Rect& rect, double share) {
    return rect.min.x + rect.width() * static_cast<float>(share);
}

std::vector<ImVec2> decibelLine(const Rect& rect, const std::vector<float>& decibels) {
    std::vector<ImVec2> line;
    for (int point = 0; point < std::ssize(decibels); ++point) {
        const float share = std::clamp((kTopDb - decibels[point]) / (kTopDb - kBottomDb), 0.0F, 1.0F);
        line.emplace_back(xOfShare(rect, static_cast<double>(point) / kLastPoint),
                          rect.min.y + rect.height() * share);
    }
    return line;
}

void describeSpectrum(const Rect& rect, const NoteAnalysis& analysis) {
    const float share = std::clamp((ImGui::GetMousePos().x - rect.min.x) / rect.width(), 0.0F, 1.0F);
    const auto point = static_cast<std::size_t>(std::lround(share * kLastPoint));
    std::string text =
        fmt::format("{:.0f} dB of full scale, where the note is loudest.", analysis.spectrumDb[point]);
    if (!analysis.filterDb.empty())
        text += fmt::format(" The filter gives {:+.1f} dB.", analysis.filterDb[point]);
    showTooltip(fmt::format("{:.0f} Hz", frequencyAt(share)), text);
}

}  // namespace

void drawWaveform(Rect rect, const NoteAnalysis& analysis, ImU32 hue, std::span<const double> playheads) {
    const Rect closeUp = rect.cutRight(std::floor(rect.width() * 0.36F));
    rect.cutRight(px(4));
    plotGround("Cycles", closeUp);
    tooltip("Waveform", "A few cycles, where the note is loudest.");
    drawScope(closeUp.inset(px(4), px(4)), analysis.cycles, hue);

    plotGround("Whole note", rect);
    tooltip("The whole note", "From its start to its end, before any gain. The edges are full scale.");
    rect = rect.inset(px(4), px(3));
    const int columns = analysis.lows.empty() ? 0 : static_cast<int>(rect.width());
    for (int column = 0; column < columns; ++column) {
        const int first = column * NoteAnalysis::kPoints / columns;
        const int end = std::max((column + 1) * NoteAnalysis::kPoints / columns, first + 1);
        const float low = *std::min_element(analysis.lows.begin() + first, analysis.lows.begin() + end);
        const float high = *std::max_element(analysis.highs.begin() + first, analysis.highs.begin() + end);
        const float x = rect.min.x + static_cast<float>(column);
        fillRect({{x, rect.centre().y - high * rect.height() / 2},
                  {x + 1, rect.centre().y - low * rect.height() / 2 + 1}},
                 faded(hue, 0.75F));
    }
    for (const double share : playheads) {
        const float x = xOfShare(rect, std::min(share, 1.0));
        fillRect({{x, rect.min.y}, {x + px(1), rect.max.y}}, color(Color::Current));
    }
}

void drawSpectrum(const Rect& rect, const NoteAnalysis& analysis, ImU32 hue) {
    const Touch touch = plotGround("Spectrum", rect);
    const ClipScope clip(rect);
    Rect plot = rect.inset(px(4), px(2));
    const Rect scale = plot.cutBottom(lineHeight(Font::Small));
    for (const auto& [hz, name] :
         {std::pair(100, "100 Hz"), std::pair(1000, "1 kHz"), std::pair(10000, "10 kHz")}) {
        const float x = std::round(xOfShare(plot, shareOfFrequency(hz)));
        fillRect({{x, plot.min.y}, {x + 1, plot.max.y}}, color(Color::Grid));
        drawText(ImVec2(x, scale.min.y), name, {Color::TextFaint, Font::Small, Align::Centre});
    }
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const std::vector<ImVec2> line = decibelLine(plot, analysis.spectrumDb);
    for (std::size_t i = 1; i < line.size(); ++i) {
        fillUnder(line[i - 1], line[i], plot.max.y, faded(hue, 0.22F));
        list.AddLine(line[i - 1], line[i], hue);
    }
    if (!analysis.filterDb.empty()) {
        const std::vector<ImVec2> response = decibelLine(plot, analysis.filterDb);
        list.AddPolyline(response.data(), static_cast<int>(response.size()), color(Color::Text, 0.8F), 0,
                         px(1));
        drawText(ImVec2(plot.max.x, plot.min.y + px(4)), "— filter",
                 {Color::TextDim, Font::Small, Align::Right});
    }
    if (touch.hovered && !line.empty() && pointerRests()) describeSpectrum(plot, analysis);
}

}  // namespace trackside::ui::compose
