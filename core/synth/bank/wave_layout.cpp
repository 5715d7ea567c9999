#include "core/synth/bank/wave_layout.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <numeric>

#include "core/synth/setup.h"

namespace trackside::synth {
namespace {

constexpr int kWavePages = kWaveSpace / kPageSize;

struct Placement {
    std::vector<int> firstPages;
    std::optional<std::size_t> leftOver;  ///< the table that found no room
    int longestGap = 0;                   ///< in pages, of those where it could start
};

int pagesOf(const Table& table) {
    return static_cast<int>(table.bytes.size()) / kPageSize;
}

/// Large tables have the fewest possible places, so they choose first.
Placement place(const std::vector<Table>& tables) {
    std::vector<std::size_t> order(tables.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) {
        return std::pair(tables[a].sizeCode, pagesOf(tables[a])) >
               std::pair(tables[b].sizeCode, pagesOf(tables[b]));
    });
    Placement placement{std::vector<int>(tables.size())};
    std::array<bool, kWavePages> taken{};
    for (const std::size_t index : order) {
        const int pages = pagesOf(tables[index]);
        int gap = 0;
        for (int first = 0; first < kWavePages && gap < pages; first += 1 << tables[index].sizeCode) {
            const auto start = taken.begin() + first;
            gap = std::max(gap, static_cast<int>(std::find(start, taken.end(), true) - start));
            placement.firstPages[index] = first;
        }
        if (gap < pages) return {{}, index, gap};
        std::fill_n(taken.begin() + placement.firstPages[index], pages, true);
    }
    return placement;
}

int bytesOf(std::span<const Table> tables) {
    int pages = 0;
    for (const Table& table : tables) pages += pagesOf(table);
    return pages * kPageSize;
}

std::string shortfall(const std::vector<Table>& tables, std::size_t firstNew, const Placement& placement) {
    const std::span<const Table> added = std::span(tables).subspan(firstNew);
    const int free = kWaveSpace - bytesOf(std::span(tables).first(firstNew));
    if (bytesOf(added) > free) {
        const Table& largest =
            *std::max_element(added.begin(), added.end(),
                              [](const Table& a, const Table& b) { return pagesOf(a) < pagesOf(b); });
        return fmt::format(
            "its waves need {} bytes and {} of {} are free, {} too few; its largest is {} ({} bytes)",
            bytesOf(added), free, kWaveSpace, bytesOf(added) - free, largest.label, largest.bytes.size());
    }
    const Table& table = tables[*placement.leftOver];
    return fmt::format(
        "{} needs {} bytes that start on a multiple of {}, and the best such gap is {} bytes too short",
        table.label, table.bytes.size(), kPageSize << table.sizeCode,
        (pagesOf(table) - placement.longestGap) * kPageSize);
}

}  // namespace

std::optional<std::string> WaveLayout::add(Draft draft) {
    const std::size_t firstNew = tables_.size();
    for (std::vector<std::size_t>& indices : draft.tableOfWave) {
        for (std::size_t& index : indices) index = indexOf(tables_, draft.tables[index]);
    }
    if (const Placement placement = place(tables_); placement.leftOver) {
        const std::string reason = shortfall(tables_, firstNew, placement);
        tables_.resize(firstNew);
        return fmt::format("instrument '{}' does not fit in wave RAM: {}", draft.instrument.name, reason);
    }
    draft.tables.clear();
    drafts_.push_back(std::move(draft));
    return std::nullopt;
}

void WaveLayout::finish(Setup& setup) const {
    const std::vector<int> firstPages = place(tables_).firstPages;
    for (std::size_t i = 0; i < tables_.size(); ++i) {
        const Table& table = tables_[i];
        const int start = firstPages[i] * kPageSize;
        setup.waves.resize(std::max(setup.waves.size(), start + table.bytes.size()), doc::kSilentByte);
        std::copy(table.bytes.begin(), table.bytes.end(), setup.waves.begin() + start);
        setup.regions.push_back({start, static_cast<int>(table.bytes.size()), table.cycles, table.label});
    }
    for (const Draft& draft : drafts_) {
        Instrument instrument = draft.instrument;
        for (std::size_t side = 0; side < 2; ++side) {
            for (std::size_t i = 0; i < instrument.waves[side].size(); ++i) {
                const std::size_t table = draft.tableOfWave[side][i];
                instrument.waves[side][i].address += firstPages[table];
                std::vector<std::string>& owners = setup.regions[table].owners;
                if (owners.empty() || owners.back() != instrument.name) owners.push_back(instrument.name);
            }
        }
        setup.instruments.push_back(std::make_shared<const Instrument>(std::move(instrument)));
    }
    std::sort(setup.regions.begin(), setup.regions.end(),
              [](const WaveRegion& a, const WaveRegion& b) { return a.start < b.start; });
}

}  // namespace trackside::synth
