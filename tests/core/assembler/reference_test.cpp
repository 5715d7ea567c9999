#include <fmt/core.h>

#include <array>
#include <cstdlib>
#include <map>

#include "core/assembler/directives.h"
#include "core/base/files.h"
#include "core/base/strings.h"
#include "core/hit/instructions.h"
#include "core/hit/registers.h"
#include "tests/support/places.h"

// Makes docs/instructions.md from the tables.
namespace trackside::assembler {
namespace {

constexpr std::string_view kReferenceHead = R"(# Instructions and registers

This page is made from the tables that the assembler and the machine use, and a test keeps it current. After a
change to them, run `TRACKSIDE_UPDATE_DOCS=1 build/core_tests --gtest_filter='InstructionReference.*'`.
[Assembly](assembly.md) gives the syntax.

## Instructions

An instruction is its opcode byte and then its operands: `reg` a register (1 byte), `byte` and `long` a constant
(1 and 4 bytes), and `label` a branch target (4 bytes). In the meaning, a, b and c are the operands in order.
Values are signed and wrap at 32 bits.

| Opcode | Instruction | Meaning | Dialects |
|---|---|---|---|
)";

std::string cell(std::string_view text) {
    std::string escaped;
    for (const char c : text) escaped += c == '|' || c == '*' ? std::string{'\\', c} : std::string{c};
    return escaped;
}

std::string alsoCalled(std::string_view aliases) {
    std::string text;
    for (const std::string_view alias : splitWords(aliases))
        text += fmt::format("{}`{}`", text.empty() ? " Also " : ", ", alias);
    return text.empty() ? text : text + ".";
}

std::string instructionRows() {
    const std::map<char, std::string_view> operandNames = {
        {'r', "reg"}, {'b', "byte"}, {'l', "long"}, {'T', "label"}};
    std::string text;
    for (const hit::InstructionInfo& info : hit::allInstructions()) {
        std::string operands;
        for (const char operand : info.operands)
            operands += fmt::format("{} {}", operands.empty() ? "" : ",", operandNames.at(operand));
        std::string dialects;
        for (const hit::DialectRules& rules : hit::allDialects()) {
            if (info.existsIn(rules.dialect)) dialects += fmt::format(" {}", rules.option);
        }
        const bool isInAll = splitWords(dialects).size() == hit::kDialectCount;
        text += fmt::format("| {:02X} | `{}{}` | {}{} |{} |\n", info.opcode, info.name, operands,
                            cell(info.summary), alsoCalled(info.aliases), isInAll ? " all" : dialects);
    }
    return text;
}

std::string dialectColumns() {
    std::string text;
    for (const hit::DialectRules& rules : hit::allDialects()) text += fmt::format(" {} |", rules.option);
    return text;
}

/// Rows with a cell for each dialect, in the order in which they are first met.
class DialectTable {
public:
    void add(const std::string& first, const std::string& last, hit::Dialect dialect, std::string value) {
        const auto [index, isNew] = indexOf_.emplace(first + last, rows_.size());
        if (isNew) rows_.push_back({first, last});
        rows_[index->second].cells[static_cast<int>(dialect)] = std::move(value);
    }

    std::string text() const {
        std::string text;
        for (const Row& row : rows_) {
            text += fmt::format("| `{}` |", row.first);
            for (const std::string& value : row.cells) text += fmt::format(" {} |", value);
            text += row.last + "\n";
        }
        return text;
    }

private:
    struct Row {
        std::string first;
        std::string last;
        std::array<std::string, hit::kDialectCount> cells;
    };

    std::vector<Row> rows_;
    std::map<std::string, std::size_t> indexOf_;
};

std::string registerTable(bool global) {
    DialectTable table;
    for (const hit::DialectRules& rules : hit::allDialects()) {
        for (const hit::RegisterInfo& info : hit::registersOf(rules.dialect)) {
            if (info.id.global != global) continue;
            table.add(std::string(info.name),
                      fmt::format(" {} | {}{} |", info.initial, cell(info.summary), alsoCalled(info.aliases)),
                      rules.dialect, std::to_string(info.id.number));
        }
    }
    return fmt::format("| Name |{} Default | Meaning |\n|---|---|---|---|---|---|---|\n{}", dialectColumns(),
                       table.text());
}

std::string constantTable() {
    DialectTable table;
    for (const hit::DialectRules& rules : hit::allDialects()) {
        for (const hit::NamedConstant& constant : hit::constantsOf(rules.dialect)) {
            table.add(std::string(constant.name), "", rules.dialect, std::to_string(constant.value));
        }
    }
    return fmt::format("| Name |{}\n|---|---|---|---|---|\n{}", dialectColumns(), table.text());
}

std::string referencePage() {
    std::string text = std::string(kReferenceHead) + instructionRows();
    text += "\n## Directives\n\n| Directive | Meaning |\n|---|---|\n";
    for (const DirectiveInfo& info : allDirectives()) {
        text +=
            fmt::format("| `{}` | {}{} |\n", cell(info.usage), cell(info.summary), alsoCalled(info.aliases));
    }
    text +=
        "\n## A player's own registers\n\nThe columns give the number in each dialect. Register N is also "
        "`rN`.\n\n";
    text += registerTable(false);
    text +=
        "\n## Global registers\n\nAll players share these. Global N is also `gN`.\n\n" + registerTable(true);
    return text + "\n## Built-in constants\n\n" + constantTable();
}

TEST(InstructionReference, IsCurrent) {
    const std::string path = test::projectPath("docs/instructions.md");
    if (std::getenv("TRACKSIDE_UPDATE_DOCS") != nullptr) {
        ASSERT_TRUE(writeTextFile(path, referencePage()));
    }
    EXPECT_TRUE(test::contentsOf(path) == referencePage()) << "run this test with TRACKSIDE_UPDATE_DOCS=1";
}

}  // namespace
}  // namespace trackside::assembler
