#pragma once

#include <string>
#include <vector>

#include "core/base/bytes.h"

namespace trackside::synth {

constexpr int kMaxSizeCode = 7;
constexpr int kMaxTableBytes = 256 << kMaxSizeCode;

/// Bytes for wave RAM that do not have their address yet.
struct Table {
    Bytes bytes;       ///< whole pages
    int sizeCode = 0;  ///< it must start on a multiple of `256 << sizeCode`
    int cycles = 0;    ///< 0 for a recording
    std::string label;
};

/// A table, and how fast to play it.
struct Tone {
    Table table;
    double bytesPerSecond = 0;  ///< on key 60
    bool loops = true;
};

/// Where a table with the same bytes stands in the list; it is added if there is none.
std::size_t indexOf(std::vector<Table>& tables, const Table& table);
/// The code of the smallest table that holds so many bytes.
int sizeCodeFor(std::size_t bytes);
/// From full scale 1. Never 0, which would stop the oscillator.
std::uint8_t waveByte(double value);

}  // namespace trackside::synth
