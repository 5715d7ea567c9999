#include "core/synth/keys.h"

#include "core/base/pitch.h"
#include "core/base/strings.h"
#include "core/synth/instrument.h"

namespace trackside::synth {

std::string keyName(int semitone) {
    const bool named = semitone >= kLowestSemitone && semitone <= kHighestSemitone;
    return named ? pitchName(semitone) : std::to_string(semitone);
}

std::optional<int> parseKey(std::string_view text) {
    const std::int64_t key = parseInteger(text).value_or(parsePitch(text).value_or(-1));
    if (key < 0 || key > kMaxValue) return std::nullopt;
    return static_cast<int>(key);
}

}  // namespace trackside::synth
