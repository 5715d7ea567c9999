#include <rapidcheck.h>

#include "core/assembler/instruction_text.h"
#include "core/assembler/listing.h"
#include "core/base/random.h"
#include "tests/core/assembler/assembling.h"

namespace trackside::assembler {
namespace {

using hit::Dialect;

/// Files that are mostly instructions, with all that can be odd about one thrown in.
class OddFileMaker {
public:
    OddFileMaker(Dialect dialect, std::uint64_t seed, int size) : random_(seed), size_(size) {
        program.dialect = dialect;
    }

    void make() {
        const bool isDesign = program.dialect == Dialect::Design;
        if (!isDesign) file = hit::standardHeader(program.dialect);
        if (!isDesign && oneIn(4)) file[4 + random_.below(8)] = anyByte();
        addCode(size_);
        if (isDesign) wrapInSections();
        if (hit::hasEntryTable(program.dialect) && !oneIn(8)) addEntryTable();
    }

    void addNames() {
        constexpr const char* kNames[] = {"a", "A", "loop",  "equ", "v1",       "two words",
                                          "9", "",  "tkd_a", "é",   "_at_0010", "a_2"};
        const auto name = [&] { return kNames[random_.below(std::size(kNames))]; };
        for (Address at = anyOffset(); at <= program.code.size(); at += anyOffset() / 2 + 1)
            program.debug.labels.push_back({name(), at});
        for (Id id = 0; id < 6; ++id) program.tracks[id] = {id, name()};
        for (int i = 0; program.dialect == Dialect::Sims1 && i < size_ / 4; ++i)
            program.labelIds[anyOffset()] = anyOffset();
    }

    Bytes file;
    Program program;

private:
    bool oneIn(std::uint32_t count) { return random_.below(count) == 0; }
    std::uint8_t anyByte() { return static_cast<std::uint8_t>(random_.next()); }
    std::uint32_t anyOffset() { return random_.below(3 * size_ + 24); }

    void addCode(int count) {
        for (int i = 0; i < count; ++i) {
            const hit::InstructionInfo* info =
                hit::instructionAt(program.dialect, static_cast<std::uint8_t>(random_.below(0x78)));
            if (info == nullptr || oneIn(20)) {
                file.push_back(anyByte());
                continue;
            }
            const auto operand = [&] {
                return oneIn(6) ? static_cast<std::uint32_t>(random_.next()) : anyOffset();
            };
            hit::encode(file, *info, std::array{operand(), operand(), operand()});
        }
    }

    std::vector<hit::EntryPoint> someEntries(std::uint32_t end) {
        std::vector<hit::EntryPoint> entries(random_.below(5));
        for (hit::EntryPoint& entry : entries) entry = {random_.below(12), random_.below(end + 1)};
        if (oneIn(2)) std::ranges::sort(entries, {}, &hit::EntryPoint::offset);
        return entries;
    }

    void addEntryTable() {
        hit::appendEntryTable(file, someEntries(static_cast<std::uint32_t>(file.size()) + 30));
        if (oneIn(4)) file.resize(file.size() - random_.below(8));
        if (oneIn(3)) addCode(size_ / 3);
    }

    void wrapInSections() {
        const Bytes code = file;
        const std::uint32_t before = oneIn(3) ? random_.below(9) : 0;
        const Bytes trailer(oneIn(3) ? random_.below(30) : 0, anyByte());
        const std::uint32_t count = 1 + (before > 0 ? 1 : 0) + (trailer.empty() ? 0 : 2);
        const std::uint32_t tableEnd = 8 + 4 * count;
        Bytes header = {'.', 'H', 'I', 'T'};
        appendU32(header, count);
        if (!trailer.empty())
            appendU32(header, 1000 + random_.below(static_cast<std::uint32_t>(trailer.size())));
        appendU32(header, tableEnd + before);
        if (before > 0) appendU32(header, tableEnd);
        if (!trailer.empty()) appendU32(header, 1000);
        header.resize(header.size() + before, anyByte());
        file = hit::writeDesignFile(
            {header, code, trailer, someEntries(static_cast<std::uint32_t>(code.size()))});
    }

    Random random_;
    int size_;
};

void checkRoundTrip(Dialect dialect, std::uint64_t seed, std::uint8_t size) {
    OddFileMaker maker(dialect, seed, size % 100);
    maker.make();
    Diagnostics warnings;
    const Result<hit::Container> container = hit::readContainer(maker.file, "a.hit", dialect, warnings);
    RC_ASSERT(static_cast<bool>(container));
    maker.program.code.assign(container->code.begin(), container->code.end());
    maker.program.modules = {{"a.hit", 0, static_cast<Address>(container->code.size())}};
    maker.addNames();

    const DebugInfo listing = disassemble(maker.program, maker.file);
    const Assembly again = test::assembleText(listing.files.at(0).text);
    RC_LOG() << listing.files[0].text << testing::PrintToString(test::messagesOf(again.diagnostics));
    RC_ASSERT(again.file == maker.file);
    for (const LineEntry& entry : listing.lines)
        RC_ASSERT(again.debug.placeOf(entry.address).line == entry.line);
    for (const NumberedLabel& label : again.numberedLabels) {
        const auto old = maker.program.labelIds.find(label.id);
        if (old != maker.program.labelIds.end()) RC_ASSERT(old->second == label.address);
    }
}

TEST(RoundTrip, AnyFileThatLoadsComesBackTheSame) {
    for (const hit::DialectRules& rules : hit::allDialects()) {
        EXPECT_TRUE(rc::check(std::string(rules.option), [&rules](std::uint64_t seed, std::uint8_t size) {
            checkRoundTrip(rules.dialect, seed, size);
        }));
    }
}

Program programOf(const Assembly& assembly) {
    Diagnostics warnings;
    const ByteView code = hit::readContainer(assembly.file, "", assembly.dialect, warnings)->code;
    return {assembly.dialect, {code.begin(), code.end()}, {{"a.hit", 0, static_cast<Address>(code.size())}}};
}

TEST(Listing, ReadsLikeSourceAndIsNotDerailedByData) {
    const Assembly assembly = test::assembleText(
        "track t 7\n loadb fade_var, vol\n call_mask s, 0x60\nl: jump l\n byte 5, 0\ns: set own.v1, g3\n "
        "return");
    EXPECT_EQ(disassemble(programOf(assembly), assembly.file).files.at(0).text,
              "; disassembly of a.hit\nversion 1\ndialect design\n\n"
              "track track_7 7\n"
              "    loadb   fade_var, 20                ; vol\n"
              "    call_mask sub_0013, 0x60\n"
              "_at_000c:\n"
              "    jump    _at_000c\n"
              "    byte    0x05, 0x00\n\n"
              "sub_0013:\n"
              "    set     own.v1, g3\n"
              "    return\n");
}

TEST(Listing, WarnsOfCodeThatIsCutShort) {
    const auto warningsFor = [](const std::string& source) {
        const Assembly assembly = test::assembleText(source);
        Program program = programOf(assembly);
        return testing::PrintToString(test::messagesOf(attachListing(program, assembly.file)));
    };
    EXPECT_THAT(warningsFor("track t\n nop\n byte 5, 1"),
                testing::HasSubstr("offset 0x1D: warning: expected the operands of loadl"));
    EXPECT_THAT(warningsFor("track t\n nop"), testing::HasSubstr("expected another instruction"));
    EXPECT_EQ(warningsFor("track t\n end\n byte 5, 1"), "{}");
}

TEST(Listing, FormatsOneInstruction) {
    const Assembly assembly = test::assembleText("again: loadb v1 -3\n jump again\n byte 0");
    Program program = programOf(assembly);
    program.debug = assembly.debug;
    EXPECT_EQ(formatInstruction(program, 0), "loadb v1, -3");
    EXPECT_EQ(formatInstruction(program, 3), "jump again");
    EXPECT_EQ(formatInstruction(program, 8), "byte 0x00");
}

}  // namespace
}  // namespace trackside::assembler
