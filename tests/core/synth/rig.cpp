#include "tests/core/synth/rig.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "core/base/paths.h"
#include "core/synth/bank/loader.h"
#include "core/synth/instrument.h"

namespace trackside::synth {
namespace {

/// Goertzel's filter.
double powerAt(const std::vector<double>& windowed, double hertz) {
    const double coefficient = 2 * std::cos(2 * std::numbers::pi * hertz / doc::kFrameRate);
    double last = 0;
    double beforeLast = 0;
    for (const double *value = windowed.data(), *end = value + windowed.size(); value != end; ++value) {
        const double next = *value + coefficient * last - beforeLast;
        beforeLast = last;
        last = next;
    }
    return last * last + beforeLast * beforeLast - coefficient * last * beforeLast;
}

}  // namespace

int Rig::play(const Instrument& instrument, int semitone, int priority, int volume) {
    const int generator = synth.allocGen(priority).value().generator;
    synth.noteOn(generator, semitone, volume, std::make_shared<const Instrument>(instrument));
    return generator;
}

void Rig::runUpdates(int count) {
    for (int i = 0; i < count; ++i) synth.skip(synth.framesUntilUpdate().value());
}

std::vector<double> Rig::listen(double seconds) {
    std::vector<double> signal;
    doc::ChipOutput output;
    for (int left = static_cast<int>(seconds * doc::kFrameRate); left > 0;) {
        const int frames = std::min({left, doc::kMaxRunFrames, synth.framesUntilUpdate().value_or(left)});
        synth.run(frames, output);
        std::vector<std::int32_t> a(frames);
        std::vector<std::int32_t> b(frames);
        doc::sumChannels(synth.chip(), output, a, b);
        for (int i = 0; i < frames; ++i)
            signal.push_back(static_cast<double>(a[i] + b[i]) / doc::kOscillatorPeak);
        left -= frames;
    }
    return signal;
}

LoadedBank::LoadedBank(const std::string& text, const std::string& folder) {
    const IniFile file = parseIni("bank.ini", text, diagnostics);
    const auto findFile = [&](const IniFile&, const IniEntry&, std::string_view field) {
        return joinPath(folder, std::string(unquoted(field)));
    };
    loadInstruments(program, {&file, 1}, findFile, diagnostics);
}

std::string LoadedBank::messages() const {
    std::string text;
    for (const Diagnostic& diagnostic : diagnostics) text += toString(diagnostic) + '\n';
    return text;
}

double centsOff(std::span<const double> signal, double hertz) {
    std::vector<double> windowed(signal.begin(), signal.end());
    for (std::size_t i = 0; i < windowed.size(); ++i) {
        windowed[i] *= 1 - std::cos(2 * std::numbers::pi * static_cast<double>(i) /
                                    static_cast<double>(windowed.size()));
    }
    double best = 0;
    for (const double step : {10.0, 1.0, 0.1}) {
        const double centre = best;
        double bestPower = -1;
        for (int i = -10; i <= 10; ++i) {
            const double power = powerAt(windowed, hertz * std::exp2((centre + i * step) / 1200));
            if (power > bestPower) best = centre + i * step;
            bestPower = std::max(bestPower, power);
        }
    }
    return best;
}

}  // namespace trackside::synth
