#pragma once

#include <memory>
#include <string>
#include <vector>

#include "core/program/program.h"
#include "core/synth/setup.h"

namespace trackside::synth {

/// A started synthesizer, and the means to listen to it.
struct Rig {
    explicit Rig(std::shared_ptr<const Setup> setup = nullptr) { synth.startUp(std::move(setup)); }

    /// Gives the generator.
    int play(const Instrument& instrument, int semitone, int priority = 64, int volume = 127);
    void runUpdates(int count);
    /// Both channels added, with one oscillator's peak as 1.
    std::vector<double> listen(double seconds);
    const doc::Oscillator& oscillator(int index) const { return synth.chip().oscillator(index); }

    Synthesizer synth;
};

/// A program with the instruments of one `.ini` text, whose files lie in `folder`.
struct LoadedBank {
    explicit LoadedBank(const std::string& text, const std::string& folder = "");

    const Instrument& instrument(Id id) const { return *program.patches.at(id)->instrument; }
    std::string messages() const;

    Program program;
    Diagnostics diagnostics;
};

/// How many cents the strongest partial within a semitone of `hertz` lies above it.
double centsOff(std::span<const double> signal, double hertz);

}  // namespace trackside::synth
