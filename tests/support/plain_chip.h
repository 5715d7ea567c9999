#pragma once

#include <array>

#include "tests/docscript/script.h"

namespace trackside::test {

/// The ES5503 one visit at a time, written for clarity and sharing no logic with the product's chip. It is
/// the model for that chip in tests, and its baseline in benchmarks.
class PlainChip final : public ScriptedChip {
public:
    PlainChip();

    void write(std::uint8_t address, std::uint8_t value) override;
    std::uint8_t read(std::uint8_t address) override;
    doc::WaveRam& ram() override { return ram_; }
    doc::Oscillator oscillator(int index) const override;
    int run(std::span<std::int32_t> even, std::span<std::int32_t> odd) override;

private:
    std::uint8_t& reg(int base, int n) { return registers_[base + n]; }
    bool halted(int n) { return (reg(doc::kControl, n) & 1) != 0; }
    int mode(int n) { return reg(doc::kControl, n) >> 1 & 3; }
    void setHalted(int n, bool halt);
    bool startsItself(int n);
    void visit(int n);
    bool play(int n, int byte, std::uint32_t top);

    std::array<std::uint8_t, doc::kInterrupt> registers_{};
    std::array<std::uint32_t, doc::kOscillatorCount> accumulator_{};
    std::array<bool, doc::kOscillatorCount> pending_{};
    std::array<bool, doc::kOscillatorCount> wasHalted_{};
    std::array<std::int32_t, 2> sums_{};
    doc::WaveRam ram_{};
    int count_ = 1;
    bool scanning_ = false;
    bool line_ = false;
    int who_ = 0;
};

}  // namespace trackside::test
