#include "core/synth/bank/envelope_text.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/base/strings.h"
#include "core/synth/bank/entry_reader.h"
#include "core/synth/envelope_outline.h"

namespace trackside::synth {
namespace {

constexpr int kSteepestIncrement = kMaxValue * 256;

std::optional<Step> readStep(const EntryReader& reader, std::string_view field) {
    if (equalsIgnoringCase(field, "sustain")) return Step{};
    const auto [levelText, pace] = splitFirstWord(field);
    const auto [by, increment] = splitFirstWord(pace);
    if (!equalsIgnoringCase(by, "by") && !endsWithIgnoringCase(pace, "s")) {
        return reader.fail(field,
                           "expected a level and a time (100 300ms), a level and an increment (100 by "
                           "0.5), or 'sustain'");
    }
    const std::optional<double> level = reader.number(levelText, "a level", {0, kMaxValue});
    if (!level) return std::nullopt;

    Step step{Step::Kind::Timed, static_cast<int>(*level)};
    std::optional<double> amount;
    if (equalsIgnoringCase(by, "by")) {
        step.kind = Step::Kind::ByIncrement;
        amount = reader.number(increment, "an increment", {0.002, 255.998, false});
    } else if (endsWithIgnoringCase(pace, "ms")) {
        amount = reader.number(pace, "a time", {0, kMaxStepMs, false}, "ms");
    } else {
        amount = reader.number(pace, "a time", {0, kMaxStepMs / 1000, false}, "s");
        if (amount) *amount *= 1000;
    }
    if (!amount) return std::nullopt;
    step.amount = *amount;
    return step;
}

std::optional<Steps> readSteps(const EntryReader& reader) {
    Steps steps;
    for (const std::string_view field : splitIniFields(reader.entry().value)) {
        if (steps.size() == kSegmentCount) {
            return reader.fail(field, fmt::format("an envelope has at most {} steps", kSegmentCount));
        }
        if (!steps.empty() && steps.back().level == 0) {
            return reader.fail(field, steps.back().kind == Step::Kind::Sustain
                                          ? "nothing follows 'sustain'; the rest belongs in 'release ='"
                                          : "this step is never reached: a note ends at level 0");
        }
        const std::optional<Step> step = readStep(reader, field);
        if (!step) return std::nullopt;
        steps.push_back(*step);
    }
    if (steps.empty()) return reader.fail(reader.entry().key, "expected steps, such as '127 10ms'");
    return steps;
}

Segment compileStep(const Step& step, int from, double updateRate) {
    if (step.kind == Step::Kind::Sustain) return {static_cast<std::uint8_t>(from), 0};
    double increment = std::round(step.amount * 256);
    if (step.kind == Step::Kind::Timed) {
        const double updates = std::max(1.0, std::round(step.amount * updateRate / 1000));
        // The extra 1 takes a fall past its breakpoint, which is what ends it.
        increment = std::floor(256 * std::abs(step.level - from) / updates) + 1;
    }
    return {static_cast<std::uint8_t>(step.level),
            static_cast<std::uint16_t>(std::clamp(increment, 1.0, 65535.0))};
}

}  // namespace

std::optional<Steps> readHeldSteps(const EntryReader& reader) {
    std::optional<Steps> steps = readSteps(reader);
    if (steps && steps->front().level == 0) {
        return reader.fail(reader.entry().value, "an envelope starts at 0, and its first step must rise");
    }
    return steps;
}

std::optional<Steps> readReleaseSteps(const EntryReader& reader) {
    std::optional<Steps> steps = readSteps(reader);
    if (steps && (steps->back().level != 0 || steps->back().kind == Step::Kind::Sustain)) {
        return reader.fail(reader.entry().value, "a release must end at level 0, or the note never ends");
    }
    return steps;
}

std::string formatSteps(const Steps& steps) {
    std::string text;
    for (const Step& step : steps) {
        if (!text.empty()) text += ", ";
        switch (step.kind) {
            case Step::Kind::Timed: text += fmt::format("{} {:g}ms", step.level, step.amount); break;
            case Step::Kind::ByIncrement: text += fmt::format("{} by {:g}", step.level, step.amount); break;
            case Step::Kind::Sustain: text += "sustain"; break;
        }
    }
    return text;
}

Envelope compileEnvelope(const EnvelopeSteps& steps, double updateRate) {
    Envelope envelope;
    envelope.segments.fill({0, kSteepestIncrement});
    int count = 0;
    int level = 0;
    int peak = 0;
    const auto add = [&](const Step& step) {
        const Segment segment = compileStep(step, level, updateRate);
        if (count < kSegmentCount) envelope.segments[count++] = segment;
        level = segment.breakpoint;
        peak = std::max(peak, level);
    };
    for (const Step& step : steps.held) add(step);
    envelope.releaseSegment = std::min(count, kSegmentCount - 1);
    if (level == 0) level = peak;
    for (const Step& step : steps.release) add(step);
    return envelope;
}

EnvelopeSteps stepsOf(const Envelope& envelope, double updateRate) {
    EnvelopeSteps steps;
    for (const Leg& leg : outlineOf(envelope)) {
        const Step timed{Step::Kind::Timed, leg.to, std::round(1000 * leg.updates / updateRate)};
        if (leg.stage == Stage::Release) {
            steps.release.push_back(timed);
        } else if (steps.release.empty() && (steps.held.empty() || steps.held.back().level > 0)) {
            steps.held.push_back(leg.stage == Stage::Sustain ? Step{} : timed);
        }
    }
    if (steps.release.empty() || steps.release.back().level != 0)
        steps.release.push_back({Step::Kind::Timed, 0, 0});
    return steps;
}

}  // namespace trackside::synth
