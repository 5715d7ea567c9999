#include <gtest/gtest.h>

#include <set>

#include "core/hit/instructions.h"
#include "core/hit/registers.h"

namespace trackside::hit {
namespace {

TEST(InstructionTable, OpcodesFollowTheDialect) {
    EXPECT_EQ(instructionAt(Dialect::Sims1, 0x53)->name, "chain_patch");
    EXPECT_EQ(instructionAt(Dialect::Tso, 0x53)->name, "duck");
    EXPECT_EQ(instructionAt(Dialect::Sims1, 0x46)->size(), 1);
    EXPECT_EQ(instructionAt(Dialect::Sc4, 0x46)->size(), 2);
    EXPECT_EQ(instructionNamed(Dialect::Design, "CallMask")->opcode, 55);
    EXPECT_EQ(instructionNamed(Dialect::Sc4, "push"), nullptr);
    for (const DialectRules& rules : allDialects()) {
        EXPECT_EQ(instructionAt(rules.dialect, 0x00), nullptr);
        EXPECT_EQ(instructionAt(rules.dialect, 0x1A), nullptr);
    }
}

TEST(InstructionTable, EveryRowDecodesAsItWasEncoded) {
    for (const DialectRules& rules : allDialects()) {
        for (const InstructionInfo& info : allInstructions()) {
            if (!info.existsIn(rules.dialect)) continue;
            Bytes code;
            encode(code, info, std::array<std::uint32_t, 3>{5, 6, 7});
            if (info.op == Op::Jump) code[1] = 9;
            const auto decoded = decode(rules.dialect, code, 0);
            ASSERT_TRUE(decoded) << info.name;
            EXPECT_EQ(decoded->info, &info) << info.name << " in " << rules.option;
            EXPECT_EQ(decoded->size, code.size());
        }
    }
}

TEST(InstructionTable, TheSimsShortJumpIsToldByLabelIds) {
    const Bytes code = {0x0D, 0x05, 0x01, 0x00, 0x00};
    EXPECT_EQ(decode(Dialect::Sims1, code, 0, [](std::uint32_t id) { return id == 0x105; })->size, 5);
    EXPECT_EQ(decode(Dialect::Sims1, code, 0, [](std::uint32_t) { return false; })->size, 2);
    EXPECT_EQ(decode(Dialect::Sc4, code, 0)->size, 5);
}

TEST(RegisterTable, NumbersFollowTheDialect) {
    EXPECT_EQ(operandOf(Dialect::Design, *registerNamed(Dialect::Design, "V1")), 0xC5);
    EXPECT_EQ(operandOf(Dialect::Design, *registerNamed(Dialect::Design, "g7")), 0x07);
    EXPECT_EQ(registerNamed(Dialect::Sc4, "v1")->number, 4);
    EXPECT_EQ(registerNamed(Dialect::Sims1, "vol")->number, 0x12);
    EXPECT_EQ(registerNamed(Dialect::Tso, "vol")->number, 0x14);
    EXPECT_FALSE(registerOfOperand(Dialect::Sims1, 0));
    EXPECT_FALSE(registerOfOperand(Dialect::Sc4, 0x4B));
}

TEST(RegisterTable, EveryNameLeadsBackToItsOwnRegister) {
    for (const DialectRules& rules : allDialects()) {
        for (int byte = 0; byte < 256; ++byte) {
            const auto id = registerOfOperand(rules.dialect, byte);
            EXPECT_TRUE(!id || registerNamed(rules.dialect, nameOf(rules.dialect, *id)) == id) << byte;
        }
        for (const RegisterInfo& info : registersOf(rules.dialect)) {
            EXPECT_EQ(registerInfo(rules.dialect, info.id), &info) << info.name;
        }
    }
}

}  // namespace
}  // namespace trackside::hit
