#include "core/assembler/expression.h"

#include <fmt/core.h>

#include <charconv>

#include "core/base/strings.h"

namespace trackside::assembler {
namespace {

constexpr int kMaxExpressionDepth = 64;

/// 0 for a token that is no binary operator.
int precedenceOf(const Token& token) {
    if (token.kind != TokenKind::Punctuation) return 0;
    switch (token.text[0]) {
        case '|': return 1;
        case '^': return 2;
        case '&': return 3;
        case '<':
        case '>': return 4;
        case '+':
        case '-': return 5;
        case '*':
        case '/':
        case '%': return 6;
        default: return 0;
    }
}

Value numberValue(std::string_view text) {
    if (text[0] == '\'') return text.size() == 3 ? Value(static_cast<unsigned char>(text[1])) : std::nullopt;
    int base = 10;
    if (text[0] == '$') {
        base = 16;
        text.remove_prefix(1);
    } else if (text.ends_with('h') || text.ends_with('H')) {
        base = 16;
        text.remove_suffix(1);
    } else if (text.size() > 2 && text[0] == '0' && std::string_view("xXbB").find(text[1]) != text.npos) {
        base = text[1] == 'x' || text[1] == 'X' ? 16 : 2;
        text.remove_prefix(2);
    }
    std::int64_t value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value, base);
    return error == std::errc() && end == text.data() + text.size() ? Value(value) : std::nullopt;
}

/// Empty if the result has no meaning or leaves 64 bits.
Value applyOperator(char op, std::int64_t a, std::int64_t b) {
    std::int64_t result = 0;
    switch (op) {
        case '|': return a | b;
        case '^': return a ^ b;
        case '&': return a & b;
        case '+': return __builtin_add_overflow(a, b, &result) ? Value() : result;
        case '-': return __builtin_sub_overflow(a, b, &result) ? Value() : result;
        case '*': return __builtin_mul_overflow(a, b, &result) ? Value() : result;
        case '<': return b < 0 || b > 62 ? Value() : applyOperator('*', a, std::int64_t{1} << b);
        case '>': return b < 0 || b > 63 ? Value() : a >> b;
        default: break;
    }
    if (b == 0 || (a == INT64_MIN && b == -1)) return std::nullopt;
    return op == '/' ? a / b : a % b;
}

class ExpressionReader {
public:
    ExpressionReader(TokenCursor& cursor, SourceFiles& files, const NameValue& nameValue)
        : cursor_(cursor), files_(files), nameValue_(nameValue) {}

    Expression read(bool moreMayFollow) {
        const Spot first = cursor_.here();
        const Value value = binary(1, moreMayFollow);
        if (failed_) return {first};
        const std::string_view last = cursor_.last().text;
        return {first.at({first.text.data(), last.data() + last.size()}), value, true, hasNames_};
    }

private:
    Value binary(int lowest, bool moreMayFollow) {
        Value left = unary();
        while (!failed_ && !cursor_.atEnd() && precedenceOf(cursor_.peek()) >= lowest &&
               !(moreMayFollow && nextIsSign())) {
            const int precedence = precedenceOf(cursor_.peek());
            const Spot op = cursor_.take();
            const Value right = binary(precedence + 1, moreMayFollow);
            left = combine(op, left, right);
        }
        return left;
    }

    /// A `+` or `-` with a blank before it and none after.
    bool nextIsSign() const {
        const std::span<const Token> rest = cursor_.rest();
        if (rest.size() < 2 || !(rest[0].is("-") || rest[0].is("+"))) return false;
        const std::string_view before = cursor_.last().text;
        return before.data() + before.size() != rest[0].text.data() &&
               rest[0].text.data() + 1 == rest[1].text.data();
    }

    Value combine(const Spot& op, Value left, Value right) {
        if (!left || !right) return std::nullopt;
        if (const Value result = applyOperator(op.text[0], *left, *right)) return result;
        return fail(op, *right == 0 ? "division by zero" : "the result is out of range");
    }

    Value unary() {
        if (depth_ == kMaxExpressionDepth) {
            return fail(cursor_.here(),
                        fmt::format("the expression nests deeper than the limit of {}", kMaxExpressionDepth));
        }
        ++depth_;
        const Value value = term();
        --depth_;
        return value;
    }

    Value term() {
        if (cursor_.nextIs(TokenKind::Number)) return number(cursor_.take());
        if (cursor_.nextIs(TokenKind::Name) || cursor_.nextIs("$")) {
            hasNames_ = true;
            return nameValue_(cursor_.take());
        }
        if (cursor_.accept("#") || cursor_.accept("+")) return unary();
        if (cursor_.accept("-")) {
            const Spot minus = cursor_.last();
            return combine(minus, 0, unary());
        }
        if (cursor_.accept("~")) {
            const Value value = unary();
            return value ? Value(~*value) : value;
        }
        if (!cursor_.accept("(")) return expected("a number or a name");
        const Value value = binary(1, false);
        return cursor_.accept(")") ? value : expected("')'");
    }

    Value number(const Spot& spot) {
        if (const Value value = numberValue(spot.text)) return value;
        const bool digitsOnly = spot.text.find_first_not_of("0123456789") == std::string_view::npos;
        const std::string_view fault = digitsOnly             ? "is too large"
                                       : parseReal(spot.text) ? "is not a whole number"
                                                              : "is not a number";
        return fail(spot, fmt::format("'{}' {}", spot.text, fault));
    }

    Value expected(std::string_view what) {
        if (!failed_) reportExpected(cursor_, files_, what);
        failed_ = true;
        return std::nullopt;
    }

    Value fail(const Spot& spot, std::string message) {
        if (!failed_) files_.error(spot, std::move(message));
        failed_ = true;
        return std::nullopt;
    }

    TokenCursor& cursor_;
    SourceFiles& files_;
    const NameValue& nameValue_;
    int depth_ = 0;
    bool failed_ = false;
    bool hasNames_ = false;
};

}  // namespace

Expression readExpression(TokenCursor& cursor, SourceFiles& files, const NameValue& nameValue,
                          bool moreMayFollow) {
    return ExpressionReader(cursor, files, nameValue).read(moreMayFollow);
}

void reportExpected(const TokenCursor& cursor, SourceFiles& files, std::string_view expected) {
    const Spot spot = cursor.here();
    const auto first = static_cast<unsigned char>(spot.text.empty() ? ' ' : spot.text[0]);
    if (cursor.atEnd()) {
        files.error(spot, fmt::format("expected {} after '{}'", expected, spot.text));
    } else if (cursor.nextIs(TokenKind::Invalid) && (first == '"' || first == '\'')) {
        files.error(spot, "this quotation mark is never closed");
    } else if (first < ' ' || first == 0x7F) {
        files.error(spot,
                    fmt::format("expected {}, but found the control character {:#04x}", expected, first));
    } else {
        files.error(spot, fmt::format("expected {}, but found '{}'", expected, spot.text));
    }
}

}  // namespace trackside::assembler
