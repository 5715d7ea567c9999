#include "core/assembler/draft.h"

#include <fmt/core.h>

#include "core/base/strings.h"

namespace trackside::assembler {
namespace {

void storeLoadedByte(Draft& draft, const Operand& operand, std::int64_t value) {
    const Spot mnemonic = operand.spot.at(operand.mnemonic);
    if (value < INT8_MIN || value > UINT8_MAX) {
        draft.files.error(operand.spot, fmt::format("{} does not fit in a byte; use loadl", value), mnemonic,
                          "loadl");
        return;
    }
    const auto byte = static_cast<std::uint8_t>(value);
    const int loaded = hit::rulesOf(draft.dialect).loadbExtendsSign ? static_cast<std::int8_t>(byte) : byte;
    if (loaded != value) {
        draft.files.warn(operand.spot,
                         fmt::format("in this dialect loadb loads {} as {}; use loadl", value, loaded),
                         mnemonic, "loadl");
    }
    draft.code[operand.at] = byte;
}

void checkLoadedLong(Draft& draft, const Operand& operand, std::int64_t value) {
    constexpr std::uint32_t kTopBits = 0xC0000000;
    if (!hit::rulesOf(draft.dialect).checksLongs || (value & kTopBits) == 0) return;
    const bool byteWillDo = value < 0 && value >= INT8_MIN;
    const std::string_view advice = byteWillDo  ? "use loadb"
                                    : value < 0 ? "subtract its size from 0"
                                                : "the largest it takes is 0x3FFFFFFF";
    draft.files.warn(
        operand.spot,
        fmt::format("loadl of {} is a track error when it runs, as a top bit is set; {}", value, advice),
        operand.spot.at(operand.mnemonic), byteWillDo ? "loadb" : "");
}

}  // namespace

std::size_t FoldedHash::operator()(std::string_view name) const {
    std::size_t hash = 0;
    for (const char c : name) hash = hash * 131 + static_cast<unsigned char>(c | 0x20);
    return hash;
}

bool FoldedEqual::operator()(std::string_view a, std::string_view b) const {
    return equalsIgnoringCase(a, b);
}

Definition* Draft::find(std::string_view name) const {
    const auto found = byName.find(name);
    return found == byName.end() ? nullptr : found->second;
}

void Draft::store(const Operand& operand, std::int64_t value) {
    if (operand.use == Use::LoadedByte) {
        storeLoadedByte(*this, operand, value);
    } else if (operand.use == Use::Register || operand.use == Use::DataByte) {
        code[operand.at] = asByte(operand.spot, value).value_or(0);
    } else if (const std::optional<std::uint32_t> stored = asLong(operand.spot, value)) {
        if (operand.use == Use::LoadedLong) checkLoadedLong(*this, operand, value);
        writeU32(code, operand.at, *stored);
    }
}

std::optional<std::uint32_t> Draft::asLong(const Spot& spot, std::int64_t value) {
    if (value >= INT32_MIN && value <= UINT32_MAX) return static_cast<std::uint32_t>(value);
    files.error(spot, fmt::format("{} does not fit in 32 bits", value));
    return std::nullopt;
}

std::optional<std::uint8_t> Draft::asByte(const Spot& spot, std::int64_t value) {
    if (value >= INT8_MIN && value <= UINT8_MAX) return static_cast<std::uint8_t>(value);
    files.error(spot, fmt::format("{} does not fit in a byte", value));
    return std::nullopt;
}

}  // namespace trackside::assembler
