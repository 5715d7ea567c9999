#pragma once

#include <array>
#include <cstdint>
#include <initializer_list>
#include <vector>

#include "core/program/program.h"

namespace trackside::tune {

/// Appends design-dialect instructions to a program, with their lines.
class CodeWriter {
public:
    /// A place in the code that branches can name before it is written.
    enum class Anchor : std::uint32_t {};

    explicit CodeWriter(Program& program);

    Address here() const { return static_cast<Address>(program_.code.size()); }
    /// The first of `count` consecutive anchors.
    Anchor newAnchors(std::size_t count = 1);
    static Anchor nth(Anchor first, std::size_t n) { return Anchor(static_cast<std::size_t>(first) + n); }
    void place(Anchor anchor);

    void emit(hit::Op op, std::initializer_list<std::uint32_t> operands = {});
    void load(std::uint8_t to, std::int64_t value);
    void branch(hit::Op op, Anchor anchor);

    /// The code from here on belongs to this place. Steps and breakpoints stop only where a line starts.
    void startLine(int line, int column) { addLine(line, column, true); }
    void continueAt(int line, int column) { addLine(line, column, false); }
    void leaveSource() { addLine(0, 0, false); }

    /// Fills in the branches.
    void finish();

private:
    void addLine(int line, int column, bool starts);

    Program& program_;
    std::array<const hit::InstructionInfo*, static_cast<std::size_t>(hit::Op::Break) + 1> instructions_{};
    std::vector<Address> anchors_;
    std::vector<std::pair<Address, Anchor>> branches_;  ///< the address of each one's operand
};

}  // namespace trackside::tune
