#include "core/synth/bank/wave_lists.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "core/doc/chip.h"
#include "core/sample/sample_file.h"
#include "core/synth/bank/definition.h"
#include "core/synth/bank/recording.h"
#include "core/synth/bank/shapes.h"
#include "core/synth/formulas.h"

namespace trackside::synth {
namespace {

/// Besides the user's splits, the keyboard is cut into zones. Each gets the harmonics that it can play, and
/// the finest resolution, which keeps low notes in tune.
constexpr std::array kZoneTops{47, 59, 71, 83, 95, 107, kMaxValue};
/// Room above a zone's top key for the widest bend and vibrato.
constexpr int kModulationRoom = 6 * kPitchPerSemitone;
constexpr int kMaxResolution = 7;
/// Key 60 at RelPitch 0, when resolution and size code are equal.
constexpr double kMiddleBytesPerSecond = kTopOctaveFrequency / 32 * doc::kFrameRate / 512;

const WaveText* waveOn(const std::vector<WaveText>& list, int key) {
    for (const WaveText& wave : list) {
        if (wave.topKey >= key) return &wave;
    }
    return list.empty() ? nullptr : &list.back();
}

Tone silentTone() {
    return {{Bytes(256, doc::kSilentByte), 0, 0, "silence"}, kMiddleBytesPerSecond, false};
}

doc::Mode modeOf(const Tone& tone) {
    return tone.loops ? doc::Mode::FreeRun : doc::Mode::OneShot;
}

class WaveListBuilder {
public:
    WaveListBuilder(const Definition& definition, Drafting& bank) : definition_(definition), bank_(bank) {
        draft_.instrument.profile = definition.profile.value_or(bank.profile);
    }

    std::optional<Draft> build() {
        if (definition_.wave.empty()) {
            fail(definition_.place,
                 fmt::format("instrument '{}' needs a 'wave', an 'asif' file, or a built-in "
                             "instrument to be 'like'",
                             definition_.name));
            return std::nullopt;
        }
        std::set<int> tops(kZoneTops.begin(), kZoneTops.end());
        for (const WaveListField& field : kWaveListFields) {
            for (const WaveText& wave : definition_.*field.member) {
                tops.insert(wave.topKey);
                if (wave.source == Source::File) load(wave);
            }
        }
        for (const int top : tops) {
            if (!failed_) addZone(top);
        }
        if (failed_) return std::nullopt;
        return std::move(draft_);
    }

private:
    void fail(const Place& place, std::string message) {
        bank_.diagnostics.push_back(errorAt(place, std::move(message)));
        failed_ = true;
    }

    void load(const WaveText& wave) {
        const SamplePtr sample = sampleFromFile(wave.path);
        const Result<SampleFormat> format = sample->format();
        if (!format) {
            bank_.diagnostics.push_back(warningAt(
                wave.place, fmt::format("{}: {}; this wave is silent", wave.path, format.error().message)));
            recordings_[&wave].once = silentTone();
            return;
        }
        Result<Recording> recording = convertRecording(wave, *sample, *format, bank_.framesRead);
        if (!recording) return fail(recording.error().place, recording.error().message);
        recordings_[&wave] = std::move(*recording);
    }

    /// What sounds to the end of the note.
    Tone bodyOf(const WaveText& wave, int top) {
        if (wave.source != Source::File) return shapeTone(wave, top);
        const Recording& recording = recordings_[&wave];
        return recording.loop ? *recording.loop : *recording.once;
    }

    /// What plays once before the body, if anything does.
    std::optional<Tone> leadInOf(const WaveText& wave, int top) {
        if (const WaveText* attack = waveOn(definition_.attack, top)) {
            if (attack->source != Source::File) return attackTone(*attack, wave, top);
            if (attack->loop) fail(attack->place, "an attack plays once, and cannot have a loop");
            return recordings_[attack].once;
        }
        return wave.loop ? recordings_[&wave].once : std::nullopt;
    }

    void addZone(int top) {
        const WaveText& main = *waveOn(definition_.wave, top);
        const WaveText* second = waveOn(definition_.waveB, top);
        const Tone body = bodyOf(main, top);
        if (const std::optional<Tone> leadIn = leadInOf(main, top)) {
            if (second)
                return fail(second->place,
                            "there is no oscillator left for 'wave_b': A plays the attack, and B the wave");
            addWave(0, top, *leadIn, 0, doc::controlByte(doc::Mode::Swap, false));
            addWave(1, top, body, 0, doc::controlByte(modeOf(body), true));
            return;
        }
        const double detune = kDetuneField.of(definition_);
        const bool doubled = second || detune > 0 || definition_.stereo;
        const Tone other = second ? bodyOf(*second, top) : body;
        addWave(0, top, body, -detune / 2, doc::controlByte(modeOf(body), false, definition_.stereo ? 1 : 0));
        addWave(1, top, other, detune / 2,
                doc::controlByte(doubled ? modeOf(other) : doc::Mode::OneShot, !doubled));
    }

    void addWave(std::size_t side, int top, const Tone& tone, double cents, std::uint8_t mode) {
        const double octaves = std::log2(tone.bytesPerSecond / kMiddleBytesPerSecond) + cents / 1200;
        // The synthesizer rounds pitches and frequencies down, by about one unit.
        int relPitch = static_cast<int>(std::lround(kPitchPerOctave * (octaves - tone.table.sizeCode))) + 1;
        int resolution = 0;
        while (resolution < kMaxResolution &&
               top * kPitchPerSemitone + relPitch + kPitchPerOctave + kModulationRoom <= kMaxPitch) {
            relPitch += kPitchPerOctave;
            ++resolution;
        }
        // Tool 25 takes a wave only for keys below its top key.
        const int topKey = draft_.instrument.profile == Profile::Tool25 ? std::min(top + 1, kMaxValue) : top;
        draft_.instrument.waves[side].push_back(
            {static_cast<std::uint8_t>(topKey), 0, doc::sizeByte(tone.table.sizeCode, resolution), mode,
             static_cast<std::int16_t>(std::clamp(relPitch, -kMaxPitch, kMaxPitch))});
        draft_.tableOfWave[side].push_back(indexOf(draft_.tables, tone.table));
    }

    const Definition& definition_;
    Drafting& bank_;
    Draft draft_;
    std::map<const WaveText*, Recording> recordings_;
    bool failed_ = false;
};

}  // namespace

std::optional<Draft> draftWaveLists(const Definition& definition, Drafting& bank) {
    return WaveListBuilder(definition, bank).build();
}

}  // namespace trackside::synth
