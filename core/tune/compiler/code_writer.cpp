#include "core/tune/compiler/code_writer.h"

#include <algorithm>
#include <limits>

namespace trackside::tune {

CodeWriter::CodeWriter(Program& program) : program_(program) {
    for (std::size_t op = 0; op < instructions_.size(); ++op) {
        instructions_[op] = hit::instructionFor(hit::Dialect::Design, static_cast<hit::Op>(op));
    }
}

CodeWriter::Anchor CodeWriter::newAnchors(std::size_t count) {
    anchors_.resize(anchors_.size() + count);
    return Anchor(anchors_.size() - count);
}

void CodeWriter::place(Anchor anchor) {
    anchors_[static_cast<std::size_t>(anchor)] = here();
}

void CodeWriter::emit(hit::Op op, std::initializer_list<std::uint32_t> operands) {
    hit::encode(program_.code, *instructions_[static_cast<std::size_t>(op)], operands);
}

void CodeWriter::load(std::uint8_t to, std::int64_t value) {
    emit(hit::Op::LoadL, {to, static_cast<std::uint32_t>(value)});
}

void CodeWriter::branch(hit::Op op, Anchor anchor) {
    branches_.emplace_back(here() + 1, anchor);
    emit(op, {0});
}

void CodeWriter::addLine(int line, int column, bool starts) {
    std::vector<LineEntry>& lines = program_.debug.lines;
    if (!lines.empty() && lines.back().address == here()) lines.pop_back();
    if (line == 0 && !lines.empty() && lines.back().line == 0) return;
    const int storable = std::min<int>(column, std::numeric_limits<std::uint16_t>::max());
    LineEntry& entry = lines.emplace_back();
    entry.address = here();
    entry.line = line;
    entry.column = static_cast<std::uint16_t>(storable);
    entry.startsLine = starts;
}

void CodeWriter::finish() {
    for (const auto& [operand, anchor] : branches_) {
        writeU32(program_.code, operand, anchors_[static_cast<std::size_t>(anchor)]);
    }
}

}  // namespace trackside::tune
