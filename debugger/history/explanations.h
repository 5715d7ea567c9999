#pragma once

#include <string>
#include <vector>

#include "core/mixer/listening.h"
#include "debugger/history/timeline.h"

// The sentences that say why a note was cut, refused or silent.
namespace trackside {

/// `12.480 s: thunder (asked 90, storm.hasm:31) took generator 4 from rain (priority 16: 64, less 32 at
/// sustain, halved at release)`
std::string explain(const Mark& mark, const Timeline& timeline, const Program& program);

/// `16: 64, less 32 at sustain, halved at release`
std::string explain(const synth::Priority& priority);
/// Continues a sentence about a note: `is silent: its volume is 0`.
std::string_view explain(Silence silence);

/// As `Machine::silenceOf`, but knowing what the listener has muted.
Silence heardSilence(const Machine& machine, int generator, const Listening& listening);

/// What the generator is doing, and the last steals and refusals that concern it, oldest first.
std::vector<std::string> explainGenerator(int generator, const Machine& machine, const Timeline& timeline,
                                          const Listening& listening);

/// A few words on an event that a breakpoint stopped at.
std::string summarise(const Event& event, const Program& program);

std::string_view nameOf(synth::Stage stage);

}  // namespace trackside
