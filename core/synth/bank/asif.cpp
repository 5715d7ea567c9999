#include "core/synth/bank/asif.h"

#include <algorithm>
#include <optional>

#include "core/base/paths.h"
#include "core/doc/chip.h"
#include "core/synth/setup.h"

namespace trackside::synth {
namespace {

constexpr std::size_t kFormHeaderSize = 12;
constexpr std::size_t kChunkHeaderSize = 8;
constexpr std::size_t kInstrumentHeaderSize = 32;
constexpr std::size_t kWaveEntrySize = 6;
constexpr std::size_t kSampleEntrySize = 12;

/// SoundSmith ignores envelopes, so its instruments may have one that never rises.
constexpr Envelope kGateEnvelope{{{{127, 0x7F00}, {127, 0}, {0, 0x7F00}}}, 2};

std::optional<ByteView> findChunk(ByteView file, std::string_view tag) {
    std::size_t offset = kFormHeaderSize;
    while (holds(file, offset, kChunkHeaderSize)) {
        std::size_t length = 0;
        for (std::size_t i = 4; i < kChunkHeaderSize; ++i) length = length << 8 | file[offset + i];
        const std::size_t body = offset + kChunkHeaderSize;
        length = std::min(length, file.size() - body);
        if (hasTag(file, offset, tag)) return file.subspan(body, length);
        offset = body + length;
        // Not every writer pads a chunk to an even length.
        if (length % 2 == 1 && offset < file.size() && file[offset] == 0) ++offset;
    }
    return std::nullopt;
}

/// Both chunks open with a length byte and a name.
ByteView afterName(ByteView chunk) {
    return chunk.subspan(chunk.empty() ? 0 : std::min<std::size_t>(1 + chunk[0], chunk.size()));
}

std::optional<Instrument> readToolInstrument(ByteView bytes) {
    if (!holds(bytes, 0, kInstrumentHeaderSize)) return std::nullopt;
    Instrument instrument;
    instrument.profile = Profile::Tool25;
    for (std::size_t i = 0; i < kSegmentCount; ++i) {
        instrument.envelope.segments[i] = {std::min<std::uint8_t>(bytes[3 * i], kMaxValue),
                                           readU16(bytes, 3 * i + 1)};
    }
    instrument.envelope.releaseSegment = std::min<int>(bytes[24], kSegmentCount - 1);
    if (instrument.envelope.segments[0].increment == 0) instrument.envelope = kGateEnvelope;
    instrument.priorityIncrement = bytes[25];
    instrument.pitchBendRange = bytes[26];
    instrument.vibratoDepth = bytes[27];
    instrument.vibratoSpeed = bytes[28];

    std::size_t at = kInstrumentHeaderSize;
    for (std::size_t side = 0; side < 2; ++side) {
        for (int i = 0; i < bytes[30 + side]; ++i, at += kWaveEntrySize) {
            if (!holds(bytes, at, kWaveEntrySize)) return std::nullopt;
            instrument.waves[side].push_back({bytes[at], bytes[at + 1], bytes[at + 2], bytes[at + 3],
                                              static_cast<std::int16_t>(readU16(bytes, at + 4))});
        }
    }
    return instrument;
}

/// The wave bytes from the start of one sample on.
std::optional<ByteView> readWaveBytes(ByteView bytes, std::size_t sample) {
    constexpr std::size_t kEntries = 4;
    if (!holds(bytes, 0, kEntries)) return std::nullopt;
    const std::size_t count = readU16(bytes, 2);
    if (!holds(bytes, kEntries, count * kSampleEntrySize)) return std::nullopt;
    ByteView data = bytes.subspan(kEntries + count * kSampleEntrySize);
    data = data.first(std::min<std::size_t>(data.size(), readU16(bytes, 0) + 1));
    if (sample >= count) return data;
    const std::uint16_t distance =
        readU16(bytes, kEntries + sample * kSampleEntrySize) - readU16(bytes, kEntries);
    return distance < data.size() ? data.subspan(distance) : data;
}

/// Moves the waves so that the lowest is at 0, and keeps the bytes that they reach.
Table tableFor(Instrument& instrument, ByteView data) {
    const auto registersOf = [](const Wave& wave) {
        return doc::Oscillator{.pointer = wave.address, .size = wave.size};
    };
    int lowest = doc::kRamSize;
    for (const std::vector<Wave>& list : instrument.waves) {
        for (const Wave& wave : list) lowest = std::min(lowest, registersOf(wave).tableStart());
    }
    Table table;
    int end = 0;
    for (std::vector<Wave>& list : instrument.waves) {
        for (Wave& wave : list) {
            wave.address = (registersOf(wave).tableStart() - lowest) / kPageSize;
            const doc::Oscillator moved = registersOf(wave);
            table.sizeCode = std::max(table.sizeCode, moved.sizeCode());
            end = std::max(end, moved.tableStart() + moved.tableSize());
        }
    }
    table.bytes.resize(end);
    std::copy_n(data.begin(), std::min(data.size(), table.bytes.size()), table.bytes.begin());
    return table;
}

}  // namespace

Result<AsifInstrument> readAsif(ByteView file, const std::string& path) {
    const auto fault = [&](ByteView where, const char* message) {
        return errorAt(byteOffset(path, where.data() - file.data()), message);
    };
    if (!hasTag(file, 0, "FORM") || !hasTag(file, 8, "ASIF")) {
        return fault(file, "not an ASIF file: expected 'FORM', a length and 'ASIF'");
    }
    const std::optional<ByteView> instrumentChunk = findChunk(file, "INST");
    const std::optional<ByteView> waveChunk = findChunk(file, "WAVE");
    if (!instrumentChunk) return fault(file.last(0), "the file ends without an INST chunk");
    if (!waveChunk) return fault(file.last(0), "the file ends without a WAVE chunk");

    const ByteView body = afterName(*instrumentChunk);
    std::optional<Instrument> instrument =
        holds(body, 0, 2) ? readToolInstrument(body.subspan(2)) : std::nullopt;
    if (!instrument) return fault(body.last(0), "the INST chunk ends in the middle of its instrument");
    if (instrument->waves[0].empty() && instrument->waves[1].empty())
        return fault(body, "the instrument has no waves");
    const std::optional<ByteView> data = readWaveBytes(afterName(*waveChunk), readU16(body, 0));
    if (!data) return fault(waveChunk->last(0), "the WAVE chunk ends in the middle of its list of samples");

    Table table = tableFor(*instrument, *data);
    table.label = fileName(path);
    return AsifInstrument{std::move(*instrument), std::move(table)};
}

}  // namespace trackside::synth
