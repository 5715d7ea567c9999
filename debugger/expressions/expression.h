#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "core/base/result.h"
#include "core/machine/machine.h"

namespace trackside {

/// What an expression is evaluated in. `player` may be null.
struct Evaluation {
    const Machine& machine;
    const Player* player;
};

/// One of C's integer expressions over the state of the machine. It wraps at 32 bits, as the machine does.
class Expression {
public:
    using Value = Result<std::int32_t>;
    using Node = std::function<Value(const Evaluation&)>;

    /// Names are looked up now, so an expression belongs to one program.
    static Result<Expression> compile(std::string_view text, const Program& program);

    Value evaluate(const Evaluation& in) const { return root_(in); }

private:
    explicit Expression(Node root) : root_(std::move(root)) {}

    Node root_;
};

/// Compiles and evaluates, in a player that need not exist.
Expression::Value evaluate(std::string_view text, const Machine& machine, PlayerId player);

/// Text in which each `{expression}` is replaced by its value, or by what is wrong with it.
std::string interpolate(std::string_view text, const Machine& machine, PlayerId player);

}  // namespace trackside
