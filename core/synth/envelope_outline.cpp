#include "core/synth/envelope_outline.h"

#include <algorithm>

namespace trackside::synth {
namespace {

Leg legFrom(int level, const Envelope& envelope, int index, Stage stage) {
    const Segment& segment = envelope.segments[index];
    if (segment.increment == 0) return {index, level, level, 0, Stage::Sustain};
    const int target = std::min<int>(segment.breakpoint, kMaxValue);
    const int distance = 256 * std::max(target - level, level - target);
    // A fall must pass its breakpoint, unless that is 0; a rise need only reach it.
    const bool mustPass = target < level && target > 0;
    const int updates = (distance + segment.increment - (mustPass ? 0 : 1)) / segment.increment;
    if (stage == Stage::Attack && target < level) stage = Stage::Decay;
    return {index, level, target, std::max(updates, 1), stage};
}

bool goesOn(const Leg& leg) {
    return leg.stage != Stage::Sustain && leg.to > 0;
}

}  // namespace

std::vector<Leg> outlineOf(const Envelope& envelope) {
    std::vector<Leg> legs{legFrom(0, envelope, 0, Stage::Attack)};
    int peak = legs.back().to;
    for (int i = 1; i < kSegmentCount && i != envelope.releaseSegment && goesOn(legs.back()); ++i) {
        legs.push_back(legFrom(legs.back().to, envelope, i, legs.back().stage));
        peak = std::max(peak, legs.back().to);
    }
    int level = legs.back().to > 0 ? legs.back().to : peak;
    for (int i = envelope.releaseSegment; i < kSegmentCount; ++i) {
        legs.push_back(legFrom(level, envelope, i, Stage::Release));
        level = legs.back().to;
        if (!goesOn(legs.back())) break;
    }
    return legs;
}

}  // namespace trackside::synth
