#include "core/synth/bank/draft.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/base/files.h"
#include "core/synth/bank/asif.h"
#include "core/synth/bank/definition.h"
#include "core/synth/bank/wave_lists.h"
#include "core/synth/formulas.h"

namespace trackside::synth {
namespace {

std::uint8_t vibratoSpeed(Profile profile, double hertz, double updateRate) {
    if (hertz == 0) return 0;
    return static_cast<std::uint8_t>(
        std::clamp(std::round(hertz / vibratoHertzPerUnit(profile, updateRate)), 1.0, 255.0));
}

/// The file's speeds were made for another update rate, and must take as long at the bank's.
void retime(Instrument& instrument, double from, double to) {
    for (Segment& segment : instrument.envelope.segments) {
        if (segment.increment == 0) continue;
        segment.increment =
            static_cast<std::uint16_t>(std::clamp(std::round(segment.increment * from / to), 1.0, 65535.0));
    }
    const double hertz = instrument.vibratoSpeed * vibratoHertzPerUnit(instrument.profile, from);
    instrument.vibratoSpeed = vibratoSpeed(instrument.profile, hertz, to);
}

std::optional<Draft> draftFromAsif(const Definition& definition, double updateRate,
                                   Diagnostics& diagnostics) {
    const Result<Bytes> file = readFile(definition.asifPath, kMaxAsifBytes);
    Result<AsifInstrument> asif = file ? readAsif(*file, definition.asifPath) : file.error();
    if (!asif) {
        const Diagnostic& cause = asif.error();
        diagnostics.push_back(
            errorAt(definition.asifPlace, fmt::format("{}: {}", toString(cause.place), cause.message)));
        return std::nullopt;
    }
    Draft draft{std::move(asif->instrument), {std::move(asif->table)}};
    for (std::size_t side = 0; side < 2; ++side)
        draft.tableOfWave[side].resize(draft.instrument.waves[side].size());
    retime(draft.instrument, timerHertz(timerFrequency(Profile::Tool25, kAsifRateField.of(definition))),
           updateRate);
    return draft;
}

/// An ASIF instrument keeps its own value of whatever the text does not give.
bool applyFields(const Definition& definition, double updateRate, Instrument& instrument,
                 Diagnostics& diagnostics) {
    const bool fromAsif = !definition.asifPath.empty();
    const auto apply = [&](const NumberField& field, std::uint8_t& value) {
        if (!fromAsif || definition.*field.member) value = static_cast<std::uint8_t>(field.of(definition));
    };
    instrument.name = definition.name;
    instrument.id = definition.id;
    instrument.stereo = definition.stereo;
    apply(kPriorityIncrementField, instrument.priorityIncrement);
    apply(kBendRangeField, instrument.pitchBendRange);
    apply(kVibratoDepthField, instrument.vibratoDepth);
    if (!fromAsif || definition.vibratoRate) {
        instrument.vibratoSpeed =
            vibratoSpeed(instrument.profile, kVibratoRateField.of(definition), updateRate);
    }
    if (fromAsif && !definition.held && !definition.release) return true;

    const EnvelopeSteps steps = fromAsif ? envelopeSteps(definition, stepsOf(instrument.envelope, updateRate))
                                         : envelopeSteps(definition);
    if (const std::size_t count = steps.held.size() + steps.release.size(); count > kSegmentCount) {
        diagnostics.push_back(
            errorAt(definition.place, fmt::format("the envelope and release of '{}' have {} steps "
                                                  "together, and there is room for {}",
                                                  definition.name, count, kSegmentCount)));
        return false;
    }
    instrument.envelope = compileEnvelope(steps, updateRate);
    return true;
}

}  // namespace

std::optional<Draft> draftInstrument(const Definition& definition, Drafting& bank) {
    std::optional<Draft> draft = definition.asifPath.empty()
                                     ? draftWaveLists(definition, bank)
                                     : draftFromAsif(definition, bank.updateRate, bank.diagnostics);
    if (!draft || !applyFields(definition, bank.updateRate, draft->instrument, bank.diagnostics))
        return std::nullopt;
    return draft;
}

}  // namespace trackside::synth
