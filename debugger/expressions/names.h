#pragma once

#include <span>

#include "debugger/expressions/expression.h"

// What the names in an expression stand for.
namespace trackside {

/// A field of `gen[N]` or `osc[N]`.
struct UnitField {
    std::string_view name;
    std::string_view aliases;  ///< separated by spaces
    std::int32_t (*read)(const Machine&, int index);
};

std::span<const UnitField> generatorFields();
std::span<const UnitField> oscillatorFields();
/// Every plain name that an expression can use, for completion and suggestions.
std::vector<std::string_view> expressionNames(const Program& program);

Expression::Node constantNode(std::int32_t value);
Result<Expression::Node> nameNode(const Program& program, std::string_view name);
/// `owner[index].field`, or `owner.field` if `index` is empty.
Result<Expression::Node> memberNode(const Program& program, std::string_view owner, Expression::Node index,
                                    std::string_view field);

/// The register of that name in the player, or the global.
Result<RegisterRef> findRegister(const Machine& machine, PlayerId player, std::string_view name);

}  // namespace trackside
