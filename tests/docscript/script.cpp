#include "tests/docscript/script.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <iterator>
#include <optional>
#include <vector>

#include "core/base/strings.h"

namespace trackside::test {
namespace {

using Operands = std::vector<std::uint32_t>;

std::optional<Operands> readOperands(std::span<const std::string_view> words, int base) {
    Operands operands;
    for (const std::string_view word : words) {
        const char* end = word.data() + word.size();
        const auto [stop, error] = std::from_chars(word.data(), end, operands.emplace_back(), base);
        if (error != std::errc() || stop != end) return std::nullopt;
    }
    return operands;
}

class ScriptRunner {
public:
    explicit ScriptRunner(ScriptedChip& chip) : chip_(chip) { chip.ram().fill(doc::kSilentByte); }

    bool execute(std::string_view command, const Operands& operands) {
        const std::size_t count = operands.size();
        if (command == "ram" && count >= 1) {
            for (std::size_t i = 1; i < count; ++i) store(operands[0] + i - 1, operands[i]);
        } else if (command == "ramp" && count == 4) {
            for (std::uint64_t i = 0; i < operands[1]; ++i) {
                store(operands[0] + i, 1 + (std::uint64_t{operands[2]} + 254 + i * operands[3]) % 255);
            }
        } else if (command == "noise" && count == 3) {
            storeNoise(operands[0], operands[1], operands[2]);
        } else if (command == "w" && count >= 1) {
            for (std::size_t i = 1; i < count; ++i) chip_.write(operands[0] + i - 1, operands[i]);
        } else if (command == "r" && count == 1) {
            fmt::format_to(out(), "r {:02X} {:02X}\n", operands[0], chip_.read(operands[0]));
        } else if ((command == "run" || command == "hash") && count == 1) {
            run(operands[0], command == "hash");
        } else {
            return false;
        }
        return true;
    }

    std::string finish() {
        for (int n = 0; n < doc::kOscillatorCount; ++n) {
            fmt::format_to(out(), "osc {:02X}", n);
            for (int address = n; address < doc::kInterrupt; address += doc::kOscillatorCount) {
                fmt::format_to(out(), " {:02X}", chip_.read(address));
            }
            const doc::Oscillator oscillator = chip_.oscillator(n);
            fmt::format_to(out(), " {:07X} {:d}\n", oscillator.accumulator, oscillator.pending);
        }
        fmt::format_to(out(), "end {:02X} {:02X}\n", chip_.read(doc::kInterrupt), chip_.read(doc::kEnable));
        return std::move(printed_);
    }

private:
    std::back_insert_iterator<std::string> out() { return std::back_inserter(printed_); }

    void store(std::uint64_t address, std::uint64_t byte) { chip_.ram()[address % doc::kRamSize] = byte; }

    void storeNoise(std::uint64_t address, std::uint64_t length, std::uint32_t state) {
        for (std::uint64_t i = 0; i < length; ++i) {
            state = state * 1664525 + 1013904223;
            store(address + i, std::max(state >> 24, 1U));
        }
    }

    void run(std::uint32_t frames, bool hashed) {
        std::array<std::int32_t, doc::kMaxRunFrames> even{};
        std::array<std::int32_t, doc::kMaxRunFrames> odd{};
        std::uint32_t hash = 0;
        while (frames > 0) {
            const int count = static_cast<int>(std::min<std::uint32_t>(frames, doc::kMaxRunFrames));
            const int raised = chip_.run(std::span(even).first(count), std::span(odd).first(count));
            for (int i = 0; i < count; ++i) {
                hash = (hash * 31 + even[i]) * 31 + odd[i];
                if (!hashed) fmt::format_to(out(), "{} {} {:d}\n", even[i], odd[i], i >= raised);
            }
            frames -= count;
        }
        if (hashed) fmt::format_to(out(), "hash {:08X}\n", hash);
    }

    ScriptedChip& chip_;
    std::string printed_;
};

}  // namespace

int ProductChip::run(std::span<std::int32_t> even, std::span<std::int32_t> odd) {
    chip_.run(static_cast<int>(even.size()), output_);
    doc::sumChannels(chip_, output_, odd, even);
    return output_.interruptFrame;
}

Result<std::string> runDocScript(std::string_view script, ScriptedChip& chip, const std::string& path) {
    ScriptRunner runner(chip);
    int lineNumber = 0;
    for (const std::string_view line : splitLines(script)) {
        ++lineNumber;
        const std::vector<std::string_view> words = splitWords(line.substr(0, line.find('#')));
        if (words.empty()) continue;
        const int base = words[0] == "run" || words[0] == "hash" ? 10 : 16;
        const std::optional<Operands> operands = readOperands(std::span(words).subspan(1), base);
        if (!operands || !runner.execute(words[0], *operands)) {
            return errorAt({path, lineNumber, columnOf(line, words[0])},
                           "expected ram, ramp, noise, w, r, run or hash, with its numbers");
        }
    }
    return runner.finish();
}

}  // namespace trackside::test
