#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "core/assembler/directives.h"
#include "core/assembler/register_operands.h"
#include "core/assembler/tokens.h"
#include "core/bank/load.h"
#include "core/base/paths.h"
#include "core/base/strings.h"
#include "core/hit/registers.h"
#include "widgets/editor/language/language.h"

namespace trackside::editor {
namespace {

Style styleOf(assembler::TokenKind kind) {
    using Kind = assembler::TokenKind;
    switch (kind) {
        case Kind::Name: return Style::Name;
        case Kind::Number: return Style::Number;
        case Kind::Text: return Style::String;
        case Kind::Punctuation: return Style::Punctuation;
        case Kind::Comment: return Style::Comment;
        case Kind::Invalid: return Style::Invalid;
        case Kind::Instruction: return Style::Keyword;
        case Kind::Directive: return Style::Directive;
        case Kind::Register: return Style::Register;
        case Kind::Definition: return Style::Definition;
    }
    return Style::Plain;
}

SymbolKind kindOf(assembler::SymbolKind kind) {
    using Kind = assembler::SymbolKind;
    switch (kind) {
        case Kind::Label: return SymbolKind::Label;
        case Kind::Track: return SymbolKind::Track;
        case Kind::Constant: return SymbolKind::Constant;
        case Kind::RegisterAlias: return SymbolKind::RegisterAlias;
        case Kind::Patch: return SymbolKind::Patch;
        case Kind::HitList: return SymbolKind::HitList;
    }
    return SymbolKind::Constant;
}

std::string describeValue(std::int64_t value) {
    return fmt::format("{} (0x{:X})", value, static_cast<std::uint32_t>(value));
}

Term instructionTerm(const hit::InstructionInfo& info) {
    std::string usage;
    for (std::size_t i = 0; i < info.operands.size(); ++i) {
        const char kind = info.operands[i];
        const char* word = kind == 'r'   ? "register"
                           : kind == 'T' ? "label"
                           : kind == 'b' ? "byte"
                                         : "constant";
        usage += fmt::format("{}{}: {}", i == 0 ? "" : ", ", static_cast<char>('a' + i), word);
    }
    return {std::string(info.name), Style::Keyword, usage, std::string(info.summary)};
}

Term directiveTerm(const assembler::DirectiveInfo& info) {
    std::string_view usage = info.usage;
    if (usage.starts_with(info.name)) usage = trim(usage.substr(info.name.size()));
    return {std::string(info.name), Style::Directive, std::string(usage), std::string(info.summary)};
}

Term constantTerm(const hit::NamedConstant& constant) {
    return {std::string(constant.name), Style::Name, "built-in constant", describeValue(constant.value)};
}

class AssemblyLanguage final : public Language {
public:
    explicit AssemblyLanguage(hit::Dialect dialect)
        : dialect_(dialect), name_(fmt::format("Dialect: {}", hit::rulesOf(dialect).title)) {}

    std::string_view name() const override { return name_; }

    std::vector<Token> tokenize(std::string_view line) const override {
        std::vector<Token> tokens;
        for (const assembler::Token& token : assembler::classifyLine(line, dialect_)) {
            tokens.push_back({styleOf(token.kind), token.text});
        }
        return tokens;
    }

    bool opensBlock(std::string_view line) const override {
        std::vector<Token> tokens = tokenize(line);
        std::erase_if(tokens, [](const Token& token) { return token.style == Style::Comment; });
        if (tokens.empty()) return false;
        const assembler::DirectiveInfo* directive = assembler::directiveNamed(tokens.front().text);
        return tokens.back().text == ":" ||
               (directive && directive->directive == assembler::Directive::Track);
    }

    SymbolTable index(const std::string& path, const SourceReader& sources) const override {
        SymbolTable table;
        for (assembler::Symbol& found : bank::indexSource(path, {dialect_, sources})) {
            if (!found.definedAt.file.empty() && found.definedAt.file != path) {
                found.definedAt.file = absolutePath(found.definedAt.file);
            }
            Symbol& symbol = table[lowerCase(found.name)];
            if (symbol.defined()) {
                // The source's names come first. A side file that lists one of them only refers to it.
                symbol.references.push_back(std::move(found.definedAt));
            } else {
                symbol = {found.name, kindOf(found.kind), detailOf(found), std::move(found.definedAt),
                          {},         registerOf(found)};
            }
            std::ranges::move(found.references, std::back_inserter(symbol.references));
        }
        return table;
    }

    std::string symbolKey(std::string_view /*line*/, const Token& token) const override {
        return token.style == Style::Name || token.style == Style::Definition ? lowerCase(token.text) : "";
    }

    std::vector<Term> termsAfter(std::string_view before, const SymbolTable& symbols) const override {
        const std::vector<Token> tokens = tokenize(before);
        const auto statement = std::ranges::find_if(tokens, [](const Token& token) {
            return token.style == Style::Keyword || token.style == Style::Directive;
        });
        if (statement == tokens.end()) return statementTerms();
        const hit::InstructionInfo* instruction = hit::instructionNamed(dialect_, statement->text);
        if (statement->style == Style::Directive || instruction == nullptr) {
            return directiveOperandTerms(*statement, symbols);
        }
        if (instruction->operands.empty()) return {};
        const std::size_t given = std::count_if(statement + 1, tokens.end(), [](const Token& token) {
            return token.style != Style::Punctuation;
        });
        return operandTerms(instruction->operands[std::min(given, instruction->operands.size() - 1)],
                            symbols);
    }

    std::optional<Term> explain(std::string_view /*line*/, const Token& token) const override {
        if (token.style == Style::Keyword) {
            if (const auto* info = hit::instructionNamed(dialect_, token.text)) return instructionTerm(*info);
        } else if (token.style == Style::Directive) {
            if (const auto* info = assembler::directiveNamed(token.text)) return directiveTerm(*info);
        } else if (token.style == Style::Register) {
            if (const auto id = hit::registerNamed(dialect_, token.text)) return registerTerm(*id);
        } else if (token.style == Style::Number) {
            if (const auto value = parseInteger(token.text)) {
                return Term{std::string(token.text), Style::Number, "number", describeValue(*value)};
            }
        } else if (token.style == Style::Name) {
            for (const hit::NamedConstant& constant : hit::constantsOf(dialect_)) {
                if (equalsIgnoringCase(constant.name, token.text)) return constantTerm(constant);
            }
        }
        return std::nullopt;
    }

private:
    std::string registerOf(const assembler::Symbol& symbol) const {
        if (symbol.kind != assembler::SymbolKind::RegisterAlias) return {};
        return assembler::nameOfRegisterByte(dialect_, static_cast<std::uint8_t>(symbol.value));
    }

    std::string detailOf(const assembler::Symbol& symbol) const {
        switch (symbol.kind) {
            case assembler::SymbolKind::Label: return "At address " + describeValue(symbol.value);
            case assembler::SymbolKind::Constant: return describeValue(symbol.value);
            case assembler::SymbolKind::RegisterAlias: return "Another name for " + registerOf(symbol);
            default: return "ID " + describeValue(static_cast<std::uint32_t>(symbol.value));
        }
    }

    Term registerTerm(hit::Register id) const {
        const hit::RegisterInfo* info = hit::registerInfo(dialect_, id);
        return {hit::nameOf(dialect_, id), Style::Register,
                fmt::format("{} register {}", id.global ? "global" : "own", id.number),
                info != nullptr ? std::string(info->summary) : "Free for any use."};
    }

    std::vector<Term> statementTerms() const {
        std::vector<Term> terms;
        for (const hit::InstructionInfo& info : hit::allInstructions()) {
            if (hit::instructionNamed(dialect_, info.name) == &info) terms.push_back(instructionTerm(info));
        }
        for (const assembler::DirectiveInfo& info : assembler::allDirectives())
            terms.push_back(directiveTerm(info));
        return terms;
    }

    std::vector<Term> directiveOperandTerms(const Token& statement, const SymbolTable& symbols) const {
        const assembler::DirectiveInfo* info = assembler::directiveNamed(statement.text);
        if (info == nullptr) return {};
        using assembler::Directive;
        std::vector<Term> terms;
        if (info->directive == Directive::Dialect) {
            for (const hit::DialectRules& rules : hit::allDialects()) {
                terms.push_back(
                    {std::string(rules.option), Style::Name, "dialect", std::string(rules.title)});
            }
        } else if (info->directive != Directive::Track && info->directive != Directive::Include) {
            terms = operandTerms('r', symbols);
            std::ranges::move(operandTerms('l', symbols), std::back_inserter(terms));
        }
        return terms;
    }

    /// `kind` is a letter of InstructionInfo::operands.
    std::vector<Term> operandTerms(char kind, const SymbolTable& symbols) const {
        std::vector<Term> terms;
        if (kind == 'r') {
            addSymbolTerms(terms, symbols, {SymbolKind::RegisterAlias});
            for (const hit::RegisterInfo& info : hit::registersOf(dialect_))
                terms.push_back(registerTerm(info.id));
        } else if (kind == 'T') {
            addSymbolTerms(terms, symbols, {SymbolKind::Label, SymbolKind::Track});
        } else {
            addSymbolTerms(terms, symbols,
                           {SymbolKind::Constant, SymbolKind::Patch, SymbolKind::HitList, SymbolKind::Track});
            for (const hit::NamedConstant& constant : hit::constantsOf(dialect_))
                terms.push_back(constantTerm(constant));
        }
        return terms;
    }

    hit::Dialect dialect_;
    std::string name_;
};

}  // namespace

const Language& assemblyLanguage(hit::Dialect dialect) {
    using hit::Dialect;
    static const std::array<AssemblyLanguage, hit::kDialectCount> languages = {
        AssemblyLanguage(Dialect::Design), AssemblyLanguage(Dialect::Sims1), AssemblyLanguage(Dialect::Tso),
        AssemblyLanguage(Dialect::Sc4)};
    return languages[static_cast<std::size_t>(dialect)];
}

}  // namespace trackside::editor
