#pragma once

#include <memory>
#include <string>
#include <vector>

#include "core/base/bytes.h"
#include "core/synth/synthesizer.h"

namespace trackside::synth {

struct BankText;

// Wave RAM from the bottom: the instruments' waves, a page for the timer to read, and the stream rings.
constexpr int kPageSize = 256;
constexpr int kRingSize = 256;  ///< each oscillator has one
constexpr int kRingsStart = doc::kRamSize - 2 * kGeneratorCount * kRingSize;
constexpr int kTimerPageStart = kRingsStart - kPageSize;
constexpr int kWaveSpace = kTimerPageStart;

/// A wave in RAM. Instruments that have the same wave share it.
struct WaveRegion {
    int start = 0;
    int size = 0;
    int cycles = 0;    ///< of the tone, in one pass through its table; 0 for a recording
    std::string wave;  ///< as the bank names it
    std::vector<std::string> owners;

    bool operator==(const WaveRegion&) const = default;
};

/// What a program asks of the synthesizer before its first note.
struct Setup {
    Profile profile = Profile::Spec1986;
    double updateRate = infoOf(Profile::Spec1986).defaultUpdateRate;
    Bytes waves;                      ///< wave RAM from address 0; at most `kWaveSpace` bytes
    std::vector<WaveRegion> regions;  ///< by rising start
    std::vector<std::shared_ptr<const Instrument>> instruments;
    std::shared_ptr<const BankText> text;  ///< what it was made from
};

/// What the timer makes of the rate that the setup asks for.
double trueUpdateRate(const Setup& setup);

}  // namespace trackside::synth
