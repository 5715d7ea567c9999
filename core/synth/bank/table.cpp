#include "core/synth/bank/table.h"

#include <algorithm>
#include <cmath>

#include "core/doc/chip.h"

namespace trackside::synth {

std::size_t indexOf(std::vector<Table>& tables, const Table& table) {
    for (std::size_t i = 0; i < tables.size(); ++i) {
        if (tables[i].sizeCode == table.sizeCode && tables[i].bytes == table.bytes) return i;
    }
    tables.push_back(table);
    return tables.size() - 1;
}

int sizeCodeFor(std::size_t bytes) {
    int code = 0;
    while (code < kMaxSizeCode && (std::size_t{256} << code) < bytes) ++code;
    return code;
}

std::uint8_t waveByte(double value) {
    return static_cast<std::uint8_t>(doc::kSilentByte + std::lround(127 * std::clamp(value, -1.0, 1.0)));
}

}  // namespace trackside::synth
