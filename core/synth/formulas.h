#pragma once

#include <cstdint>
#include <span>

#include "core/synth/instrument.h"

// The arithmetic of the Note Synthesizer. Pitches are in 1/256 semitones.
namespace trackside::synth {

constexpr int kPitchPerSemitone = 256;
constexpr int kPitchPerOctave = 12 * kPitchPerSemitone;
/// A pitch above this, or below 0, wraps around.
constexpr int kMaxPitch = 0x7FFF;
/// The frequency register at the bottom of the highest octave, semitone 120.
constexpr double kTopOctaveFrequency = 20905.466;
/// What the timer's accumulator gains between two updates.
constexpr int kTimerPeriod = 1 << 17;

/// The value for an oscillator's frequency register.
int frequencyOf(int pitch);
int bendOffset(int pitchBend, int range);
/// The value for an oscillator's volume register, from the whole part of the envelope's level.
int oscillatorVolume(Profile profile, int envelopeLevel, int noteVolume);
/// `wrapped`: the step that led to this phase passed 255.
int vibratoOffset(Profile profile, std::uint8_t phase, bool wrapped, int depth);
/// Cycles a second for each unit of an instrument's vibrato speed.
double vibratoHertzPerUnit(Profile profile, double updateRate);

/// The timer oscillator's frequency register for a rate in hertz.
int timerFrequency(Profile profile, double updateRate);
double timerHertz(int frequency);

/// Null for an empty list.
const Wave* chooseWave(Profile profile, std::span<const Wave> waves, int semitone);

}  // namespace trackside::synth
