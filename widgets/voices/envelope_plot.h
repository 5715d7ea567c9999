#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/synth/envelope_outline.h"
#include "widgets/controls/text.h"

namespace trackside::ui {

/// "80 ms", "1.25 s"
std::string durationText(double seconds);

/// A Note Synthesizer envelope laid out in a rectangle. A leg's width grows with the square root of its
/// time, so that a click of an attack can be seen beside a tail of seconds.
class EnvelopePlot {
public:
    /// `widthPerRoot` keeps the scale of an earlier plot, as a drag needs; by default the legs fill the room.
    EnvelopePlot(const Rect& rect, const synth::Envelope& envelope, double updateRate,
                 std::optional<float> widthPerRoot = {});

    void draw(Tint tint) const;
    /// Marks where a note that has this envelope is now.
    void drawPlayhead(const synth::Generator& note) const;

    const std::vector<synth::Leg>& legs() const { return legs_; }
    double secondsOf(std::size_t leg) const { return legs_[leg].updates / updateRate_; }
    ImVec2 startOf(std::size_t leg) const { return {edges_[leg], heightOf(legs_[leg].from)}; }
    ImVec2 endOf(std::size_t leg) const { return {edges_[leg + 1], heightOf(legs_[leg].to)}; }
    float widthPerRoot() const { return widthPerRoot_; }

    int levelAt(float y) const;
    /// How long the leg would take if it ended at `x`.
    double secondsAt(std::size_t leg, float x) const;

private:
    float heightOf(float level) const;
    void drawGrid() const;
    void drawCaption(std::size_t leg) const;

    Rect rect_;
    Rect curve_;
    std::vector<synth::Leg> legs_;
    double updateRate_;
    float widthPerRoot_ = 0;
    std::vector<float> edges_;
};

}  // namespace trackside::ui
