#include "core/assembler/source_parser.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/assembler/register_operands.h"
#include "core/base/paths.h"
#include "core/base/scanning.h"
#include "core/base/strings.h"
#include "core/hit/registers.h"

namespace trackside::assembler {
namespace {

constexpr std::size_t kMaxSourceLineBytes = std::size_t{1} << 20;
constexpr std::size_t kMaxDefinitions = 100'000;
constexpr std::size_t kMaxNameBytes = 255;
constexpr std::size_t kMaxOpenOperands = 2'000'000;
/// The Sims keeps the IDs below for its stock routines.
constexpr std::uint32_t kFirstLabelId = 256;

Use useOf(const hit::InstructionInfo& info, char operand) {
    if (operand == 'b') return Use::LoadedByte;
    if (operand == 'T') return info.isCall() ? Use::Call : Use::Branch;
    return info.op == hit::Op::LoadL ? Use::LoadedLong : Use::Long;
}

/// hitdump prints the registers of these as `#number`.
bool takesRegisterNumbers(const hit::InstructionInfo& info) {
    return info.op == hit::Op::SeqGroupKill || info.op == hit::Op::SeqGroupReturn ||
           info.op == hit::Op::SeqGroupTrkId;
}

std::string operandsInWords(const hit::InstructionInfo& info) {
    std::string words;
    for (std::size_t i = 0; i < info.operands.size(); ++i) {
        if (i > 0) words += i + 1 == info.operands.size() ? " and " : ", ";
        words += info.operands[i] == 'r' ? "a register" : info.operands[i] == 'T' ? "a label" : "a value";
    }
    return words.empty() ? "no operand" : words;
}

bool isAnyOf(const hit::InstructionInfo* info, std::initializer_list<hit::Op> ops) {
    return info != nullptr && std::ranges::count(ops, info->op) > 0;
}

bool isDecimalComma(const TokenCursor& cursor) {
    const std::span<const Token> rest = cursor.rest();
    const std::string_view before = cursor.last().text;
    return rest.size() > 1 && rest[0].is(",") && rest[1].kind == TokenKind::Number && parseInteger(before) &&
           before.data() + before.size() + 1 == rest[1].text.data();
}

}  // namespace

void readSource(Draft& draft, const SourceReader& sources) {
    SourceParser(draft, sources).readFile(0);
}

SourceParser::SourceParser(Draft& draft, const SourceReader& sources)
    : draft_(draft),
      files_(draft.files),
      sources_(sources),
      firstFreeLabelId_(kFirstLabelId),
      namedDialect_(dialectOfSource(*files_.files()[0].text)) {
    constantsSoFar_ = [this](const Spot& name) {
        const Definition* found = draft_.find(name.text);
        return found != nullptr && found->kind == SymbolKind::Constant ? found->value : std::nullopt;
    };
}

void SourceParser::readFile(std::uint16_t file) {
    bool& isBeingRead = isBeingRead_[absolutePath(files_.files()[file].path)];
    isBeingRead = true;
    std::string_view rest = *files_.files()[file].text;
    sourceBytes_ += rest.size();
    std::vector<Token> tokens;
    for (std::int32_t line = 1; !rest.empty() && !files_.gaveUp(); ++line) {
        readLine({takeUntil(rest, '\n'), line, file}, tokens);
    }
    isBeingRead = false;
    if (file == 0 && openBlock_) files_.error(*openBlock_, "this '[' is never closed");
}

void SourceParser::readLine(const Spot& line, std::vector<Token>& tokens) {
    if (line.text.size() > kMaxSourceLineBytes) {
        files_.giveUp(line,
                      fmt::format("the line is longer than the limit of {} MB", kMaxSourceLineBytes >> 20));
        return;
    }
    tokenize(line.text, tokens);
    if (!tokens.empty() && tokens.back().kind == TokenKind::Comment) tokens.pop_back();
    TokenCursor cursor(tokens, line);
    while (!cursor.atEnd() && readStatement(cursor, line)) {
    }
    if (draft_.code.size() + draft_.header.size() + draft_.trailer.size() > hit::kMaxHitFileBytes) {
        files_.giveUp(line,
                      fmt::format("the code is larger than the limit of {} MB", hit::kMaxHitFileBytes >> 20));
    } else if (draft_.definitions.size() > kMaxDefinitions) {
        files_.giveUp(line, fmt::format("there are more names than the limit of {}", kMaxDefinitions));
    } else if (draft_.openOperands.size() + draft_.table.size() > kMaxOpenOperands) {
        files_.giveUp(line,
                      fmt::format("names are used more often than the limit of {} times", kMaxOpenOperands));
    }
}

bool SourceParser::readStatement(TokenCursor& cursor, const Spot& line) {
    statement_ = static_cast<Address>(draft_.code.size());
    if (cursor.nextIs(TokenKind::Name)) return readKeyword(cursor, line);
    if (cursor.nextIs("[") || cursor.nextIs("]")) {
        const Spot bracket = cursor.take();
        const bool opens = bracket.text == "[";
        if (opens == openBlock_.has_value()) {
            files_.error(bracket, opens ? "the block above needs its ']' first" : "this ']' closes no block");
        }
        openBlock_ = opens ? std::optional(bracket) : std::nullopt;
        return true;
    }
    if (!cursor.nextIs(TokenKind::Number) && !cursor.nextIs("#")) {
        reportExpected(cursor, files_, "an instruction or a label");
        return false;
    }
    // Maxis's data: a bare number is a byte, and one after `#` a long.
    const Use use = cursor.nextIs("#") ? Use::DataLong : Use::DataByte;
    if (use == Use::DataLong && cursor.rest().size() > 2 &&
        directiveNamed(cursor.rest()[1].text) != nullptr) {
        return cursor.accept("#");
    }
    startCode(cursor.here(), false);
    const Expression value = expression(cursor, true);
    emit(value, use);
    cursor.accept(",");
    return value.wellFormed;
}

bool SourceParser::readKeyword(TokenCursor& cursor, const Spot& line) {
    const bool inMargin = cursor.peek().text.data() == line.text.data();
    // In a block whose code is indented, even `loop` or `end` in the margin is a label.
    const bool isBlockLabel = inMargin && openBlock_ && !draft_.hasCodeInMargin && cursor.rest().size() == 1;
    const Defines defines = isBlockLabel ? Defines::Label : whatIsDefined(cursor.rest(), inMargin);
    const Spot name = cursor.take();
    if (defines != Defines::Nothing) {
        const bool hasColon = cursor.accept(":");
        if (defines == Defines::Constant) {
            const Spot equ = cursor.take();
            return readConstant(cursor, name) && endStatement(cursor, equ);
        }
        if (Definition* label = define(name, SymbolKind::Label)) label->lacksColon = !hasColon;
        return true;
    }
    if (const hit::InstructionInfo* info = hit::instructionNamed(draft_.dialect, name.text)) {
        draft_.hasCodeInMargin |= inMargin;
        return readInstruction(cursor, name, *info) && endStatement(cursor, name);
    }
    if (const DirectiveInfo* info = directiveNamed(name.text)) {
        return readDirective(cursor, line, *info) && endStatement(cursor, name);
    }
    reportUnknownKeyword(name);
    return false;
}

bool SourceParser::endStatement(const TokenCursor& cursor, const Spot& keyword) {
    if (cursor.atEnd() || cursor.nextIs("]") || cursor.nextIs("[")) return true;
    // To Maxis's assembler a line break is just a blank.
    if (openBlock_ && cursor.nextIs(TokenKind::Name) && isKeyword(cursor.peek().text)) return true;
    const hit::InstructionInfo* info = hit::instructionNamed(draft_.dialect, keyword.text);
    if (isDecimalComma(cursor)) {
        files_.error(cursor.here(),
                     fmt::format("'{},{}' reads as two operands; a value is a whole number, with no "
                                 "decimal comma or thousands separator",
                                 cursor.last().text, cursor.rest()[1].text));
    } else if (info != nullptr && !cursor.nextIs(TokenKind::Invalid)) {
        const Token& surplus = cursor.rest()[cursor.nextIs(",") && cursor.rest().size() > 1 ? 1 : 0];
        files_.error(keyword.at(surplus.text), fmt::format("'{}' is one operand too many: {} takes {}",
                                                           surplus.text, info->name, operandsInWords(*info)));
    } else {
        reportExpected(cursor, files_, "the end of the line");
    }
    return false;
}

void SourceParser::reportUnknownKeyword(const Spot& name) {
    if (isKeyword(name.text)) {
        const hit::DialectRules& rules = hit::rulesOf(draft_.dialect);
        std::string others;
        for (const hit::DialectRules& other : hit::allDialects()) {
            if (hit::instructionNamed(other.dialect, name.text) == nullptr) continue;
            others += fmt::format("{}{}", others.empty() ? "" : ", ", other.option);
        }
        files_.error(name, fmt::format("the dialect {} ({}) has no instruction '{}'; it is only in {}",
                                       rules.option, rules.title, name.text, others));
        return;
    }
    std::vector<std::string_view> candidates;
    for (const hit::InstructionInfo& info : hit::allInstructions()) {
        if (info.existsIn(draft_.dialect)) candidates.push_back(info.name);
    }
    for (const DirectiveInfo& info : allDirectives()) candidates.push_back(info.name);
    files_.unknown(name, "instruction", candidates);
}

bool SourceParser::readInstruction(TokenCursor& cursor, const Spot& mnemonic,
                                   const hit::InstructionInfo& info) {
    startCode(mnemonic, true);
    followFlags(mnemonic, info);
    draft_.code.push_back(info.opcode);
    for (std::size_t i = 0; i < info.operands.size(); ++i) {
        if (i > 0) cursor.accept(",");
        if (cursor.atEnd()) {
            files_.error(mnemonic,
                         fmt::format("an operand is missing: {} takes {}", info.name, operandsInWords(info)));
            return false;
        }
        if (info.operands[i] == 'r') {
            if (!readRegister(cursor, mnemonic, info)) return false;
            continue;
        }
        const Expression value = expression(cursor, i + 1 < info.operands.size());
        if (!value.wellFormed) return false;
        const bool widened = info.op == hit::Op::LoadB && widenLoad(mnemonic, value);
        emit(value, widened ? Use::LoadedLong : useOf(info, info.operands[i]), mnemonic.text);
    }
    return true;
}

void SourceParser::followFlags(const Spot& mnemonic, const hit::InstructionInfo& info) {
    using hit::Op;
    const bool branchesOnArithmetic =
        isAnyOf(&info, {Op::IfEq, Op::IfNe, Op::IfGt, Op::IfLt, Op::IfGe, Op::IfLe}) &&
        isAnyOf(previous_, {Op::Inc, Op::Dec, Op::Add, Op::Sub, Op::Mul, Op::Div});
    if (branchesOnArithmetic && !mayHaveTested_ && !hit::rulesOf(draft_.dialect).writesSetFlags) {
        files_.warn(mnemonic,
                    fmt::format("{} does not set the flags that {} reads; put a test or cmp between them",
                                previous_->name, info.name));
    }
    mayHaveTested_ |= info.isCall() || isAnyOf(&info, {Op::Test, Op::Cmp, Op::TestX});
    previous_ = &info;
}

bool SourceParser::widenLoad(const Spot& mnemonic, const Expression& value) {
    const hit::DialectRules& rules = hit::rulesOf(draft_.dialect);
    const int lowest = rules.loadbExtendsSign ? INT8_MIN : 0;
    if (!value.value || (*value.value >= lowest && *value.value <= lowest + UINT8_MAX)) return false;
    files_.warn(
        value.spot,
        fmt::format("loadb cannot give {} in this dialect, so it is assembled as loadl", *value.value),
        mnemonic, "loadl");
    draft_.code[statement_] = hit::instructionFor(draft_.dialect, hit::Op::LoadL)->opcode;
    return true;
}

bool SourceParser::readRegister(TokenCursor& cursor, const Spot& mnemonic, const hit::InstructionInfo& info) {
    if (cursor.nextIs(TokenKind::Name)) {
        const Spot name = cursor.take();
        const std::optional<std::uint8_t> byte = registerByteNamed(draft_.dialect, name.text);
        emit({name, byte, true, !byte || (hasShadowedRegister_ && draft_.find(name.text) != nullptr)},
             Use::Register);
        return true;
    }
    const Expression number = expression(cursor, true);
    if (!number.wellFormed) return false;
    if (takesRegisterNumbers(info) && number.value && !number.hasNames) {
        const bool isOwnNumber = *number.value >= 0 && *number.value <= hit::kScopedNumberMask;
        const hit::Register own{static_cast<std::uint8_t>(*number.value)};
        emit({number.spot, isOwnNumber ? hit::operandOf(draft_.dialect, own) : *number.value, true},
             Use::Register);
        return true;
    }
    const bool meansLoad = info.op == hit::Op::Set && draft_.code.size() == statement_ + 2;
    files_.error(number.spot,
                 fmt::format("expected a register, but found '{}'; {}", number.spot.text,
                             meansLoad ? "use load for a constant" : "load a constant into a register first"),
                 mnemonic, meansLoad ? "load" : "");
    return false;
}

bool SourceParser::readLoad(TokenCursor& cursor, const Spot& mnemonic) {
    const hit::InstructionInfo& loadl = *hit::instructionFor(draft_.dialect, hit::Op::LoadL);
    startCode(mnemonic, true);
    draft_.code.push_back(loadl.opcode);
    if (!readRegister(cursor, mnemonic, loadl)) return false;
    cursor.accept(",");
    const Expression value = expression(cursor);
    if (!value.wellFormed) return false;
    const int lowest = hit::rulesOf(draft_.dialect).loadbExtendsSign ? INT8_MIN : 0;
    const bool isByte = value.value && *value.value >= lowest && *value.value <= INT8_MAX;
    if (isByte) draft_.code[statement_] = hit::instructionFor(draft_.dialect, hit::Op::LoadB)->opcode;
    emit(value, isByte ? Use::LoadedByte : Use::LoadedLong, mnemonic.text);
    return true;
}

void SourceParser::emit(const Expression& expression, Use use, std::string_view mnemonic) {
    Operand operand{expression.spot, mnemonic, statement_, static_cast<Address>(draft_.code.size()), use};
    const bool isByte = use == Use::Register || use == Use::LoadedByte || use == Use::DataByte;
    draft_.code.resize(draft_.code.size() + (isByte ? 1 : 4));
    if (expression.hasNames) {
        draft_.openOperands.push_back(operand);
    } else if (expression.value) {
        draft_.store(operand, *expression.value);
    }
}

Expression SourceParser::expression(TokenCursor& cursor, bool moreMayFollow) {
    return readExpression(cursor, files_, constantsSoFar_, moreMayFollow);
}

Value SourceParser::knownValue(TokenCursor& cursor, bool moreMayFollow) {
    const Expression read = expression(cursor, moreMayFollow);
    if (read.wellFormed && !read.value)
        files_.error(read.spot, "expected a number, or a constant defined above");
    return read.value;
}

void SourceParser::startCode(const Spot& spot, bool isInstruction) {
    const bool continuesLine = !draft_.lines.empty() && draft_.lines.back().line == spot.line &&
                               draft_.lines.back().file == spot.file;
    if (continuesLine && !isInstruction) return;
    const auto column = static_cast<std::uint16_t>(std::min(files_.columnOf(spot), int{UINT16_MAX}));
    draft_.lines.push_back({statement_, spot.line, column, spot.file, isInstruction && !continuesLine});
}

Definition* SourceParser::define(const Spot& name, SymbolKind kind) {
    if (name.text.size() > kMaxNameBytes) {
        files_.error(name, fmt::format("this name is longer than the limit of {} bytes", kMaxNameBytes));
        return nullptr;
    }
    const auto [slot, isNew] = draft_.byName.try_emplace(name.text);
    if (isNew) {
        draft_.definitions.push_back(
            {.name = name, .kind = kind, .address = statement_, .firstFreeLabelId = firstFreeLabelId_});
        slot->second = &draft_.definitions.back();
        if (slot->second->marksCode()) {
            lastLabel_ = slot->second;
            mayHaveTested_ = false;
            previous_ = nullptr;
        }
        return slot->second;
    }
    Definition& old = *slot->second;
    // `track x 1` and a label `x` at the same place are one thing.
    if (old.marksCode() && kind != SymbolKind::Constant && kind != old.kind && old.address == statement_) {
        old.kind = SymbolKind::Track;
        return &old;
    }
    files_.error(name, fmt::format("'{}' is already defined, at {}:{}", name.text,
                                   fileName(files_.files()[old.name.file].path), old.name.line));
    return nullptr;
}

bool SourceParser::readConstant(TokenCursor& cursor, const Spot& name) {
    const Expression value = expression(cursor);
    const Definition* old = draft_.find(name.text);
    if (old != nullptr && old->kind == SymbolKind::Constant && value.value && old->value == value.value)
        return true;
    if (Definition* constant = define(name, SymbolKind::Constant)) {
        constant->expression = value.spot;
        constant->value = value.value;
        hasShadowedRegister_ |= registerByteNamed(draft_.dialect, name.text).has_value();
        if (!value.hasNames) constant->state = Definition::State::Done;
    }
    return value.wellFormed;
}

}  // namespace trackside::assembler
