#pragma once

#include <map>
#include <string>

#include "core/assembler/directives.h"
#include "core/assembler/draft.h"

namespace trackside::assembler {

/// The first pass. Statements are in source_parser.cpp, directives in directive_parser.cpp.
/// A function that gives false has reported a fault, and the rest of the line is skipped.
class SourceParser {
public:
    SourceParser(Draft& draft, const SourceReader& sources);

    void readFile(std::uint16_t file);

private:
    void readLine(const Spot& line, std::vector<Token>& tokens);
    bool readStatement(TokenCursor& cursor, const Spot& line);
    bool readKeyword(TokenCursor& cursor, const Spot& line);
    bool endStatement(const TokenCursor& cursor, const Spot& keyword);
    void reportUnknownKeyword(const Spot& name);

    bool readInstruction(TokenCursor& cursor, const Spot& mnemonic, const hit::InstructionInfo& info);
    /// Warns of `dec v1` and then `ifgt` in a dialect whose arithmetic leaves the flags alone.
    void followFlags(const Spot& mnemonic, const hit::InstructionInfo& info);
    bool readRegister(TokenCursor& cursor, const Spot& mnemonic, const hit::InstructionInfo& info);
    /// Turns the `loadb` being read into a `loadl` if a byte would change its value, and gives whether it
    /// did.
    bool widenLoad(const Spot& mnemonic, const Expression& value);
    bool readLoad(TokenCursor& cursor, const Spot& mnemonic);
    /// Makes room for the operand, and fills it in now or leaves it for the second pass.
    void emit(const Expression& expression, Use use, std::string_view mnemonic = {});
    Expression expression(TokenCursor& cursor, bool moreMayFollow = false);
    /// For a value that is needed at once.
    Value knownValue(TokenCursor& cursor, bool moreMayFollow = false);
    void startCode(const Spot& spot, bool isInstruction);

    /// Null if the name is taken or too long.
    Definition* define(const Spot& name, SymbolKind kind);
    bool readConstant(TokenCursor& cursor, const Spot& name);

    bool readDirective(TokenCursor& cursor, const Spot& line, const DirectiveInfo& info);
    bool readVersion(TokenCursor& cursor);
    bool readDialect(TokenCursor& cursor);
    bool readTrack(TokenCursor& cursor);
    bool readEntry(TokenCursor& cursor);
    bool readLabelId(TokenCursor& cursor, Directive directive);
    bool readData(TokenCursor& cursor, Use use);
    bool readFileBytes(TokenCursor& cursor, Directive directive);
    void readRestOfLine(const Spot& rest, const DirectiveInfo& info);
    void include(const Spot& name);
    void addListLine(const Spot& rest);

    Draft& draft_;
    SourceFiles& files_;
    const SourceReader& sources_;
    NameValue constantsSoFar_;
    std::map<std::string, bool> isBeingRead_;  ///< for each file met, by absolute path
    int includeDepth_ = 0;
    int includeLines_ = 0;
    int listLines_ = 0;
    std::size_t sourceBytes_ = 0;
    Address statement_ = 0;
    bool hasShadowedRegister_ = false;                ///< some constant bears the name of a register
    bool mayHaveTested_ = false;                      ///< since the last label
    const hit::InstructionInfo* previous_ = nullptr;  ///< null after a label
    Definition* lastLabel_ = nullptr;
    std::uint32_t firstFreeLabelId_;
    std::optional<Spot> openBlock_;
    std::optional<hit::Dialect> namedDialect_;  ///< by the top of the main file
};

}  // namespace trackside::assembler
