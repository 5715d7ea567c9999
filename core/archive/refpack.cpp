#include "core/archive/refpack.h"

#include <fmt/core.h>

namespace trackside {
namespace {

constexpr std::uint8_t kRefPackMark = 0xFB;
constexpr std::uint8_t kWideSizesFlag = 0x80;
constexpr std::uint8_t kPackedSizeFlag = 0x01;
constexpr std::uint8_t kFirstStopCommand = 0xFC;

struct RefPackCommand {
    std::size_t literals = 0;
    std::size_t copies = 0;
    std::size_t distance = 0;
};

std::size_t commandSize(std::uint8_t first) {
    if (first < 0x80) return 2;
    if (first < 0xC0) return 3;
    return first < 0xE0 ? 4 : 1;
}

RefPackCommand decodeCommand(ByteView bytes) {
    const std::size_t p = bytes[0];
    if (bytes.size() == 1) return {p < kFirstStopCommand ? 4 * (p & 0x1F) + 4 : p & 3};
    const std::size_t q = bytes[1];
    if (bytes.size() == 2) return {p & 3, (p >> 2 & 7) + 3, 8 * (p & 0x60) + q + 1};
    const std::size_t r = bytes[2];
    if (bytes.size() == 3) return {q >> 6, (p & 0x3F) + 4, 256 * (q & 0x3F) + r + 1};
    return {p & 3, 64 * (p & 0x0C) + bytes[3] + 5, 4096 * (p & 0x10) + 256 * q + r + 1};
}

Result<Bytes> runCommands(ByteView bytes, std::size_t at, std::size_t size, const std::string& name) {
    Bytes out;
    for (bool stopped = false; !stopped && at < bytes.size();) {
        const auto fault = [&name, at](std::string_view what) {
            return errorAt(byteOffset(name, at), fmt::format("this RefPack command {}", what));
        };
        const std::size_t width = commandSize(bytes[at]);
        if (!holds(bytes, at, width)) return fault("is cut short");
        const RefPackCommand command = decodeCommand(bytes.subspan(at, width));
        if (!holds(bytes, at + width, command.literals)) return fault("is cut short");
        if (out.size() + command.literals + command.copies > size) {
            return fault(fmt::format("gives more than the {} bytes that the header states", size));
        }
        const ByteView literals = bytes.subspan(at + width, command.literals);
        out.insert(out.end(), literals.begin(), literals.end());
        if (command.distance > out.size()) return fault("copies from before the start");
        for (std::size_t i = 0; i < command.copies; ++i) out.push_back(out[out.size() - command.distance]);
        stopped = bytes[at] >= kFirstStopCommand;
        at += width + command.literals;
    }
    if (out.size() == size) return out;
    return errorAt(
        byteOffset(name, at),
        fmt::format("expected {} bytes of RefPack output, but the stream ends after {}", size, out.size()));
}

}  // namespace

Result<Bytes> unpackRefPack(ByteView bytes, std::size_t start, const std::string& name) {
    if (!holds(bytes, start, 2) || bytes[start + 1] != kRefPackMark) {
        return errorAt(byteOffset(name, start), "expected a RefPack stream, which starts with 0x10 0xFB");
    }
    const std::size_t width = (bytes[start] & kWideSizesFlag) != 0 ? 4 : 3;
    const std::size_t sizeAt = start + 2 + ((bytes[start] & kPackedSizeFlag) != 0 ? width : 0);
    if (!holds(bytes, sizeAt, width)) {
        return errorAt(byteOffset(name, sizeAt), "expected the unpacked size, but the data ends");
    }
    std::size_t size = 0;
    for (const std::uint8_t byte : bytes.subspan(sizeAt, width)) size = size << 8 | byte;
    if (size > kMaxUnpackedBytes) {
        return errorAt(byteOffset(name, sizeAt), fmt::format("this unpacks to {} bytes; the limit is {} MB",
                                                             size, kMaxUnpackedBytes >> 20));
    }
    return runCommands(bytes, sizeAt + width, size, name);
}

}  // namespace trackside
