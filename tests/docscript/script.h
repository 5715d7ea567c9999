#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "core/base/result.h"
#include "core/doc/chip.h"

// Register scripts: text that writes to a DOC, runs it, and prints what comes out. docs/voices.md has the
// format.
namespace trackside::test {

/// What a script needs of a chip.
class ScriptedChip {
public:
    virtual ~ScriptedChip() = default;

    virtual void write(std::uint8_t address, std::uint8_t value) = 0;
    virtual std::uint8_t read(std::uint8_t address) = 0;
    virtual doc::WaveRam& ram() = 0;
    /// For the state that no register shows: the accumulator and the pending flag.
    virtual doc::Oscillator oscillator(int index) const = 0;
    /// Runs as many frames as the spans hold. Gives the first that ends with the interrupt line raised, or
    /// their number.
    virtual int run(std::span<std::int32_t> even, std::span<std::int32_t> odd) = 0;
};

/// The chip that plays the product's sound.
class ProductChip final : public ScriptedChip {
public:
    void write(std::uint8_t address, std::uint8_t value) override { chip_.write(address, value); }
    std::uint8_t read(std::uint8_t address) override { return chip_.read(address); }
    doc::WaveRam& ram() override { return chip_.ram(); }
    doc::Oscillator oscillator(int index) const override { return chip_.oscillator(index); }
    int run(std::span<std::int32_t> even, std::span<std::int32_t> odd) override;

private:
    doc::Chip chip_;
    doc::ChipOutput output_;
};

/// Runs a script on a chip in its power-on state, and gives all that it prints.
Result<std::string> runDocScript(std::string_view script, ScriptedChip& chip,
                                 const std::string& path = "script");

}  // namespace trackside::test
