#include "core/synth/keys.h"

#include "core/base/strings.h"
#include "core/synth/instrument.h"
#include "core/tune/syntax/pitch.h"

namespace trackside::synth {

std::string keyName(int semitone) {
    const bool named = semitone >= tune::kLowestSemitone && semitone <= tune::kHighestSemitone;
    return named ? tune::pitchName(semitone) : std::to_string(semitone);
}

std::optional<int> parseKey(std::string_view text) {
    const std::int64_t key = parseInteger(text).value_or(tune::parsePitch(text).value_or(-1));
    if (key < 0 || key > kMaxValue) return std::nullopt;
    return static_cast<int>(key);
}

}  // namespace trackside::synth
