#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/base/ini.h"

namespace trackside {
struct Program;
}

namespace trackside::synth {

struct Setup;

/// `[Synthesizer]`, `[Instruments]` and `[Instrument NAME]`, in any letter case.
bool isInstrumentSection(std::string_view name);

/// Gives the path to open for a file that an entry names. `field` is a view into the entry's line, with any
/// quotes.
using FindFile = std::function<std::string(const IniFile&, const IniEntry&, std::string_view field)>;

/// Adds a patch for each instrument of the files, and sets the program's `synthSetup` if they have any of
/// our sections. Call it after the other patches are in: an ID that is taken is reported.
void loadInstruments(Program& program, std::span<const IniFile> files, const FindFile& findFile,
                     Diagnostics& diagnostics);

/// For a program that holds the patches of several banks: lays out all their waves in one wave RAM. The first
/// bank's options count. Null setups are skipped.
void linkInstruments(Program& program, std::span<const std::shared_ptr<const Setup>> setups,
                     Diagnostics& diagnostics);

}  // namespace trackside::synth
