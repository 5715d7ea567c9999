#pragma once

#include <string>

#include "core/base/result.h"
#include "core/synth/bank/table.h"
#include "core/synth/instrument.h"

namespace trackside::synth {

constexpr std::size_t kMaxAsifBytes = std::size_t{1} << 20;

struct AsifInstrument {
    Instrument instrument;  ///< of the Tool 25 profile; its wave addresses count from the start of the table
    Table table;
};

/// Reads the first instrument of an Apple IIgs ASIF file, with the waves that it uses.
Result<AsifInstrument> readAsif(ByteView file, const std::string& path);

}  // namespace trackside::synth
