#include "widgets/voices/plots.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <vector>

#include "core/doc/chip.h"

namespace trackside::ui {
namespace {

constexpr double kShortestWindow = 48;

/// From the gaps between rises from well below zero to well above it; 0 if there are too few.
double estimatedPeriod(std::span<const float> signal) {
    const auto [lowest, highest] = std::minmax_element(signal.begin(), signal.end());
    int first = 0;
    int last = 0;
    int rises = 0;
    bool below = false;
    for (int i = 0; i < std::ssize(signal); ++i) {
        below = below || signal[i] < 0.6F * *lowest;
        if (!below || signal[i] <= 0.6F * *highest) continue;
        below = false;
        last = i;
        if (rises++ == 0) first = i;
    }
    return rises < 2 ? 0 : static_cast<double>(last - first) / (rises - 1);
}

/// How far into a cycle of this period, from 0 to 1, the signal begins.
double phaseOf(std::span<const float> signal, double period) {
    const double turn = 2 * std::numbers::pi / period;
    const double turnCos = std::cos(turn);
    const double turnSin = std::sin(turn);
    double cosine = 1;
    double sine = 0;
    double alongCos = 0;
    double alongSin = 0;
    for (const float value : signal) {
        alongCos += value * cosine;
        alongSin += value * sine;
        const double next = cosine * turnCos - sine * turnSin;
        sine = sine * turnCos + cosine * turnSin;
        cosine = next;
    }
    const double phase = std::atan2(alongCos, alongSin) / (2 * std::numbers::pi);
    return phase - std::floor(phase);
}

/// A line through the values, which run from -1 to 1. Where a pixel has many, it spans them all.
template <typename ValueAt>
void drawSignal(const Rect& rect, int count, ValueAt valueAt, ImU32 tint) {
    const int columns = static_cast<int>(rect.width());
    if (count < 2 || columns < 2) return;
    const auto heightOf = [&](float value) {
        return rect.centre().y - std::clamp(value, -1.0F, 1.0F) * rect.height() / 2;
    };
    constexpr int kMostForALine = 8;
    constexpr int kMostLooks = 16;
    if (count <= kMostForALine * columns) {
        const int points = std::min(count, columns);
        std::vector<ImVec2> line(points);
        for (int i = 0; i < points; ++i) {
            line[i] = {rect.min.x + rect.width() * i / (points - 1),
                       heightOf(valueAt(i * (count - 1) / (points - 1)))};
        }
        ImGui::GetWindowDrawList()->AddPolyline(line.data(), points, tint, 0, px(1));
        return;
    }
    const int stride = std::max(1, count / columns / kMostLooks);
    for (int column = 0; column < columns; ++column) {
        float low = 1;
        float high = -1;
        for (int i = column * count / columns; i < (column + 1) * count / columns; i += stride) {
            low = std::min(low, valueAt(i));
            high = std::max(high, valueAt(i));
        }
        const float x = rect.min.x + column;
        fillRect({{x, heightOf(high)}, {x + 1, heightOf(low) + 1}}, tint);
    }
}

}  // namespace

void fillUnder(ImVec2 from, ImVec2 to, float floor, ImU32 tint) {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const ImDrawListFlags flags = list.Flags;
    list.Flags &= ~ImDrawListFlags_AntiAliasedFill;
    list.AddQuadFilled(from, to, {to.x, floor}, {from.x, floor}, tint);
    list.Flags = flags;
}

void drawHandle(ImVec2 centre, bool lit, Tint tint) {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddCircleFilled(centre, px(lit ? 6.5F : 5), lit ? color(Color::Text) : tint.value);
    list.AddCircleFilled(centre, px(3), color(Color::Field));
}

void drawWaveBytes(const Rect& rect, std::span<const std::uint8_t> bytes, Tint tint) {
    const auto valueAt = [data = bytes.data()](int i) {
        return data[i] == 0 ? 0.0F : static_cast<float>(data[i] - doc::kSilentByte) / 127;
    };
    drawSignal(rect, static_cast<int>(bytes.size()), valueAt, tint.value);
}

std::span<const float> steadyWindow(std::span<const float> signal, double period) {
    const double half = static_cast<double>(signal.size()) / 2;
    if (period <= 0 && !signal.empty()) period = estimatedPeriod(signal);
    if (period < 2 || period > half) return signal.last(signal.size() / 2);
    const double cycles =
        std::min(std::max(2.0, std::ceil(kShortestWindow / period)), std::floor(half / period));
    const auto length = static_cast<std::size_t>(cycles * period);
    const std::span<const float> recent = signal.last(length + static_cast<std::size_t>(period));
    const auto start = static_cast<std::size_t>((1 - phaseOf(recent.first(length), period)) * period);
    return recent.subspan(start, length);
}

void drawScope(const Rect& rect, std::span<const float> window, Tint tint) {
    float peak = 0;
    for (const float value : window) peak = std::max(peak, std::abs(value));
    // The height follows the square root of the level, so that a quiet note still shows its shape.
    const float gain = peak > 0 ? std::sqrt(std::min(peak, 1.0F)) / peak : 0;
    drawSignal(
        rect, static_cast<int>(window.size()), [&](int i) { return window[i] * gain; }, tint.value);
}

}  // namespace trackside::ui
