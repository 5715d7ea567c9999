#include "debugger/expressions/expression.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "core/base/strings.h"
#include "debugger/expressions/names.h"

namespace trackside {
namespace {

using Node = Expression::Node;
using Value = Expression::Value;
using Wide = std::int64_t;

constexpr int kMaxOperands = 200;

struct BinaryOperator {
    std::string_view spelling;
    int precedence;
    Wide (*apply)(Wide, Wide);
};

// A spelling stands before those that begin it.
// clang-format off
constexpr BinaryOperator kBinaryOperators[] = {
    {"||", 1, [](Wide a, Wide b) -> Wide { return a != 0 || b != 0; }},
    {"&&", 2, [](Wide a, Wide b) -> Wide { return a != 0 && b != 0; }},
    {"==", 6, [](Wide a, Wide b) -> Wide { return a == b; }},
    {"!=", 6, [](Wide a, Wide b) -> Wide { return a != b; }},
    {"<=", 7, [](Wide a, Wide b) -> Wide { return a <= b; }},
    {">=", 7, [](Wide a, Wide b) -> Wide { return a >= b; }},
    {"<<", 8, [](Wide a, Wide b) -> Wide { return a << (b & 31); }},
    {">>", 8, [](Wide a, Wide b) -> Wide { return a >> (b & 31); }},
    {"|", 3, [](Wide a, Wide b) { return a | b; }},
    {"^", 4, [](Wide a, Wide b) { return a ^ b; }},
    {"&", 5, [](Wide a, Wide b) { return a & b; }},
    {"<", 7, [](Wide a, Wide b) -> Wide { return a < b; }},
    {">", 7, [](Wide a, Wide b) -> Wide { return a > b; }},
    {"+", 9, [](Wide a, Wide b) { return a + b; }},
    {"-", 9, [](Wide a, Wide b) { return a - b; }},
    {"*", 10, [](Wide a, Wide b) { return a * b; }},
    {"/", 10, [](Wide a, Wide b) { return a / b; }},
    {"%", 10, [](Wide a, Wide b) { return a % b; }},
};
// clang-format on

Node combine(const BinaryOperator& op, Node left, Node right) {
    return [&op, left = std::move(left), right = std::move(right)](const Evaluation& in) -> Value {
        Value a = left(in);
        if (!a) return a;
        if (op.spelling == (*a != 0 ? "||" : "&&")) return *a != 0 ? 1 : 0;
        Value b = right(in);
        if (!b) return b;
        if (*b == 0 && (op.spelling == "/" || op.spelling == "%")) return failure("division by zero");
        return static_cast<std::int32_t>(op.apply(*a, *b));
    };
}

bool isNameCharacter(char c) {
    return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_' || (c & 0x80) != 0;
}

std::optional<Wide> parseLiteral(std::string_view word) {
    if (word.size() < 2 || word[0] != '0' || word[1] == 'x' || word[1] == 'X') return parseInteger(word);
    Wide octal = 0;
    for (const char digit : word) {
        if (digit < '0' || digit > '7' || octal > UINT32_MAX) return std::nullopt;
        octal = octal * 8 + (digit - '0');
    }
    return octal;
}

class ExpressionParser {
public:
    ExpressionParser(std::string_view text, const Program& program) : rest_(text), program_(program) {}

    Result<Node> parse() {
        Result<Node> root = conditional();
        if (!root || trim(rest_).empty()) return root;
        return take("=") ? failure("'=' assigns; compare with '=='") : expected("an operator");
    }

private:
    Diagnostic expected(std::string_view what) const {
        const std::string_view found = trim(rest_);
        return failure(fmt::format("expected {} {}", what,
                                   found.empty() ? "at the end" : fmt::format("before '{}'", found)));
    }

    bool take(std::string_view spelling) {
        rest_ = trim(rest_);
        if (!rest_.starts_with(spelling)) return false;
        rest_.remove_prefix(spelling.size());
        return true;
    }

    std::string_view takeWord() {
        rest_ = trim(rest_);
        const std::string_view word =
            rest_.substr(0, std::ranges::find_if_not(rest_, isNameCharacter) - rest_.begin());
        rest_.remove_prefix(word.size());
        return word;
    }

    Result<Node> conditional() {
        Result<Node> test = binary(1);
        if (!test || !take("?")) return test;
        Result<Node> yes = closedBy(":");
        if (!yes) return yes;
        Result<Node> no = conditional();
        if (!no) return no;
        return Node(
            [test = std::move(*test), yes = std::move(*yes), no = std::move(*no)](const Evaluation& in) {
                const Value chosen = test(in);
                return chosen ? (*chosen != 0 ? yes : no)(in) : chosen;
            });
    }

    Result<Node> closedBy(std::string_view closer) {
        Result<Node> inner = conditional();
        return !inner || take(closer) ? std::move(inner) : expected(fmt::format("'{}'", closer));
    }

    Result<Node> binary(int lowestPrecedence) {
        Result<Node> left = unary();
        while (left) {
            rest_ = trim(rest_);
            const auto* op = std::ranges::find_if(
                kBinaryOperators, [&](const auto& o) { return rest_.starts_with(o.spelling); });
            if (op == std::end(kBinaryOperators) || op->precedence < lowestPrecedence) break;
            take(op->spelling);
            Result<Node> right = binary(op->precedence + 1);
            if (!right) return right;
            *left = combine(*op, std::move(*left), std::move(*right));
        }
        return left;
    }

    Result<Node> unary() {
        if (++operands_ > kMaxOperands)
            return failure(fmt::format("the expression has more than {} parts", kMaxOperands));
        for (const char sign : {'-', '+', '!', '~'}) {
            if (!take({&sign, 1})) continue;
            Result<Node> operand = unary();
            if (!operand) return operand;
            return Node([sign, operand = std::move(*operand)](const Evaluation& in) -> Value {
                Value value = operand(in);
                if (!value || sign == '+') return value;
                return static_cast<std::int32_t>(sign == '-'   ? -Wide{*value}
                                                 : sign == '~' ? ~*value
                                                               : *value == 0);
            });
        }
        return take("(") ? closedBy(")") : primary();
    }

    Result<Node> primary() {
        const std::string_view word = takeWord();
        if (word.empty()) return expected("a value");
        if (std::isdigit(static_cast<unsigned char>(word[0])) != 0) {
            const std::optional<Wide> number = parseLiteral(word);
            if (!number || *number > UINT32_MAX)
                return failure(fmt::format("'{}' is not a 32-bit number", word));
            return constantNode(static_cast<std::int32_t>(*number));
        }
        if (take(".")) return memberNode(program_, word, nullptr, takeWord());
        if (!take("[")) return nameNode(program_, word);
        Result<Node> index = closedBy("]");
        if (!index) return index;
        return memberNode(program_, word, std::move(*index), take(".") ? takeWord() : "");
    }

    std::string_view rest_;
    const Program& program_;
    int operands_ = 0;
};

}  // namespace

Result<Expression> Expression::compile(std::string_view text, const Program& program) {
    Result<Node> root = ExpressionParser(text, program).parse();
    if (!root) return root.error();
    return Expression(std::move(*root));
}

Value evaluate(std::string_view text, const Machine& machine, PlayerId player) {
    const Result<Expression> expression = Expression::compile(text, *machine.program);
    return expression ? expression->evaluate({machine, machine.player(player)}) : expression.error();
}

std::string interpolate(std::string_view text, const Machine& machine, PlayerId player) {
    std::string filled;
    for (;;) {
        const std::size_t open = text.find('{');
        const std::size_t close = text.find('}', open);
        if (close == std::string_view::npos) return filled.append(text);
        const Value value = evaluate(text.substr(open + 1, close - open - 1), machine, player);
        filled.append(text.substr(0, open))
            .append(value ? std::to_string(*value) : "<" + value.error().message + ">");
        text.remove_prefix(close + 1);
    }
}

}  // namespace trackside
