#include "core/assembler/tokens.h"

#include <algorithm>

#include "core/assembler/directives.h"
#include "core/assembler/register_operands.h"
#include "core/base/ini.h"
#include "core/base/strings.h"
#include "core/hit/instructions.h"

namespace trackside::assembler {
namespace {

bool isBlank(char c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
}

bool isDigit(char c) {
    return c >= '0' && c <= '9';
}

bool startsName(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || c == '.' || (c & 0x80) != 0;
}

bool continuesName(char c) {
    return startsName(c) || isDigit(c);
}

std::string_view wordAt(std::string_view rest) {
    return {rest.begin(), std::find_if_not(rest.begin() + 1, rest.end(), continuesName)};
}

Token quotedAt(std::string_view rest) {
    const std::size_t close = rest.find(rest[0], 1);
    if (close == std::string_view::npos) return {TokenKind::Invalid, rest};
    return {rest[0] == '"' ? TokenKind::Text : TokenKind::Number, rest.substr(0, close + 1)};
}

Token tokenAt(std::string_view rest) {
    const char first = rest[0];
    const char second = rest.size() > 1 ? rest[1] : ' ';
    if (startsName(first)) {
        const std::string_view word = wordAt(rest);
        const bool isSetBang = rest.substr(word.size()).starts_with('!') && equalsIgnoringCase(word, "set");
        return {TokenKind::Name, rest.substr(0, word.size() + (isSetBang ? 1 : 0))};
    }
    if (isDigit(first) || (first == '$' && continuesName(second))) return {TokenKind::Number, wordAt(rest)};
    if (first == ';' || (first == '#' && isBlank(second)) || (first == '/' && second == '/')) {
        return {TokenKind::Comment, rest};
    }
    if (first == '"' || first == '\'') return quotedAt(rest);
    if ((first == '<' || first == '>') && second == first) return {TokenKind::Punctuation, rest.substr(0, 2)};
    const bool known = std::string_view("#,:=[]()+-*/%&|^~$").find(first) != std::string_view::npos;
    return {known ? TokenKind::Punctuation : TokenKind::Invalid, rest.substr(0, 1)};
}

const hit::InstructionInfo* instructionOfAnyDialect(std::string_view name) {
    for (const hit::DialectRules& rules : hit::allDialects()) {
        if (const hit::InstructionInfo* info = hit::instructionNamed(rules.dialect, name)) return info;
    }
    return nullptr;
}

bool isEqu(const Token& token) {
    const DirectiveInfo* info = token.kind == TokenKind::Name ? directiveNamed(token.text) : nullptr;
    return token.is("=") || (info != nullptr && info->directive == Directive::Equ);
}

bool standsAlone(std::string_view name) {
    if (const DirectiveInfo* info = directiveNamed(name)) return info->directive == Directive::Binary;
    const hit::InstructionInfo* info = instructionOfAnyDialect(name);
    return info != nullptr && info->operands.empty();
}

/// Makes one token of the file name or `.ini` line that follows the token at `index`.
void joinRestOfLine(std::string_view line, std::vector<Token>& tokens, std::size_t index) {
    const std::string_view rest = line.substr(tokens[index].text.end() - line.begin());
    tokens.resize(index + 1);
    const std::string_view text = withoutIniComment(rest);
    if (!text.empty()) tokens.push_back({TokenKind::Text, text});
    const std::string_view comment = trim(rest.substr(text.empty() ? 0 : text.end() - rest.begin()));
    if (!comment.empty()) tokens.push_back({TokenKind::Comment, comment});
}

/// Gives the index of the first token after the labels, or after the name of a constant.
std::size_t markDefinitions(std::string_view line, std::span<Token> code) {
    std::size_t at = 0;
    while (at < code.size()) {
        const Defines defines = whatIsDefined(code.subspan(at), code[at].text.data() == line.data());
        if (defines == Defines::Nothing && !code[at].is("[")) break;
        if (defines != Defines::Nothing) code[at].kind = TokenKind::Definition;
        at += at + 1 < code.size() && code[at + 1].is(":") ? 2 : 1;
        if (defines == Defines::Constant) break;
    }
    return at;
}

}  // namespace

void tokenize(std::string_view line, std::vector<Token>& tokens) {
    tokens.clear();
    while (true) {
        while (!line.empty() && isBlank(line[0])) line.remove_prefix(1);
        if (line.empty()) return;
        tokens.push_back(tokenAt(line));
        line.remove_prefix(tokens.back().text.size());
    }
}

bool isKeyword(std::string_view name) {
    return instructionOfAnyDialect(name) != nullptr || directiveNamed(name) != nullptr;
}

Defines whatIsDefined(std::span<const Token> tokens, bool inMargin) {
    if (tokens[0].kind != TokenKind::Name) return Defines::Nothing;
    if (tokens.size() == 1)
        return inMargin && !standsAlone(tokens[0].text) ? Defines::Label : Defines::Nothing;
    const bool hasColon = tokens[1].is(":");
    if (tokens.size() > (hasColon ? 3U : 2U) && isEqu(tokens[hasColon ? 2 : 1])) return Defines::Constant;
    const bool opensStatement = inMargin && tokens[1].kind == TokenKind::Name && !isKeyword(tokens[0].text) &&
                                isKeyword(tokens[1].text);
    return hasColon || opensStatement ? Defines::Label : Defines::Nothing;
}

std::vector<Token> classifyLine(std::string_view line, hit::Dialect dialect) {
    std::vector<Token> tokens;
    tokenize(line, tokens);
    const bool hasComment = !tokens.empty() && tokens.back().kind == TokenKind::Comment;
    const std::size_t codeEnd = tokens.size() - (hasComment ? 1 : 0);
    const std::size_t first = markDefinitions(line, std::span(tokens).first(codeEnd));
    if (first >= codeEnd) return tokens;

    const DirectiveInfo* directive = directiveNamed(tokens[first].text);
    if (directive != nullptr) tokens[first].kind = TokenKind::Directive;
    if (hit::instructionNamed(dialect, tokens[first].text) != nullptr)
        tokens[first].kind = TokenKind::Instruction;
    if (directive != nullptr && takesRestOfLine(directive->directive)) {
        joinRestOfLine(line, tokens, first);
        return tokens;
    }
    const bool definesNext = directive != nullptr && (directive->directive == Directive::Track ||
                                                      (directive->directive == Directive::Equ && first == 0));
    for (std::size_t i = first + 1; i < codeEnd; ++i) {
        if (tokens[i].kind != TokenKind::Name) continue;
        if (definesNext && i == first + 1) {
            tokens[i].kind = TokenKind::Definition;
        } else if (registerByteNamed(dialect, tokens[i].text)) {
            tokens[i].kind = TokenKind::Register;
        }
    }
    return tokens;
}

bool isName(std::string_view text) {
    return !text.empty() && startsName(text[0]) && wordAt(text).size() == text.size();
}

}  // namespace trackside::assembler
