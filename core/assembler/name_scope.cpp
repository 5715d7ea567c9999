#include "core/assembler/name_scope.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/assembler/register_operands.h"
#include "core/base/strings.h"
#include "core/hit/registers.h"

namespace trackside::assembler {
namespace {

constexpr int kMaxConstantDepth = 64;

bool wantsAddress(Use use) {
    return use == Use::Branch || use == Use::Call || use == Use::Offset;
}

std::string_view nounFor(SymbolKind kind) {
    return kind == SymbolKind::Patch ? "patch" : kind == SymbolKind::HitList ? "hit list" : "track";
}

/// The rest of the name, or nothing if it lacks the prefix.
std::string_view afterPrefix(std::string_view name, std::string_view prefix) {
    return equalsIgnoringCase(name.substr(0, prefix.size()), prefix) ? name.substr(prefix.size()) : "";
}

}  // namespace

NameScope::NameScope(Draft& draft, SymbolIndex& sideSymbols, bool findReferences)
    : draft_(draft), findReferences_(findReferences) {
    for (Symbol& symbol : sideSymbols) {
        if (sideSymbol(symbol.name, symbol.kind) == nullptr) sideNames_[symbol.name].push_back(&symbol);
    }
    for (const hit::NamedConstant& constant : hit::constantsOf(draft.dialect))
        constants_.emplace(constant.name, constant.value);
}

Symbol* NameScope::sideSymbol(std::string_view name, SymbolKind kind) {
    const auto found = sideNames_.find(name);
    if (found == sideNames_.end()) return nullptr;
    const auto symbol = std::ranges::find(found->second, kind, &Symbol::kind);
    return symbol == found->second.end() ? nullptr : *symbol;
}

Value NameScope::valueOf(const Operand& operand) {
    if (operand.use == Use::Register) return registerValue(operand.spot);
    if (isName(operand.spot.text)) return lookUp(operand.spot, operand);
    std::vector<Token> tokens;
    tokenize(operand.spot.text, tokens);
    TokenCursor cursor(tokens, operand.spot);
    return readExpression(cursor, draft_.files, [&](const Spot& name) { return lookUp(name, operand); })
        .value;
}

Value NameScope::valueOf(Definition& definition) {
    if (definition.state == Definition::State::Done) return definition.value;
    if (definition.state == Definition::State::Evaluating) {
        draft_.files.error(definition.name,
                           fmt::format("'{}' is defined in terms of itself", definition.name.text));
    } else if (depth_ == kMaxConstantDepth) {
        draft_.files.giveUp(
            definition.name,
            fmt::format("constants wait on later ones deeper than the limit of {}", kMaxConstantDepth));
    } else {
        definition.state = Definition::State::Evaluating;
        ++depth_;
        evaluate(definition);
        --depth_;
    }
    definition.state = Definition::State::Done;
    return definition.value;
}

void NameScope::evaluate(Definition& definition) {
    const Spot& text = definition.expression;
    if (text.text.empty()) return;
    if (definition.kind == SymbolKind::Constant && isName(text.text)) {
        Definition* other = draft_.find(text.text);
        if (other != nullptr && other->kind == SymbolKind::Constant) valueOf(*other);
        const bool isAlias = other != nullptr ? other->kind == SymbolKind::RegisterAlias
                                              : registerByteNamed(draft_.dialect, text.text).has_value();
        if (isAlias) {
            definition.kind = SymbolKind::RegisterAlias;
            definition.value = registerValue(text);
            return;
        }
    }
    definition.value = valueOf(Operand{.spot = text, .statement = definition.address});
}

Value NameScope::registerValue(const Spot& name) {
    Definition* definition = draft_.find(name.text);
    if (const auto byte = registerByteNamed(draft_.dialect, name.text)) {
        if (definition == nullptr || definition->marksCode()) return *byte;
        const Value value = valueOf(*definition);
        if (definition->kind != SymbolKind::RegisterAlias) {
            if (value != hit::registerOfOperand(draft_.dialect, *byte)->number) {
                draft_.files.warn(
                    name, fmt::format("here '{}' is the register of that name, not the constant", name.text));
            }
            return *byte;
        }
    }
    if (definition == nullptr && !sideNames_.contains(name.text) && !constants_.contains(name.text)) {
        reportUnknown(name, Use::Register);
        return std::nullopt;
    }
    if (definition != nullptr) noteUse(*definition, name);
    if (definition != nullptr && !definition->marksCode()) {
        const Value value = valueOf(*definition);
        if (!value || definition->kind == SymbolKind::RegisterAlias) return value;
        // Maxis's includes define registers as plain constants.
        if (!hit::rulesOf(draft_.dialect).scopedRegisters) {
            draft_.files.warn(
                name, fmt::format("'{}' is a constant, so this means register number {}", name.text, *value));
            return value;
        }
    }
    draft_.files.error(
        name,
        fmt::format("expected a register, but '{}' is a constant; load it into a register first", name.text));
    return std::nullopt;
}

Value NameScope::lookUp(const Spot& name, const Operand& operand) {
    if (name.text == "$") return operand.statement;
    Definition* own = draft_.find(name.text);
    // A track may well be called `pan`, but it is the register that fades.
    const bool namesFaded = (own == nullptr || own->marksCode()) && loadsInto(operand, hit::Role::FadeVar);
    if (namesFaded && registerByteNamed(draft_.dialect, name.text)) return builtInValue(name);
    if (Symbol* symbol = chooseSideSymbol(name, own, operand)) {
        if (findReferences_) symbol->references.push_back(draft_.files.placeOf(name));
        return static_cast<std::uint32_t>(symbol->value);
    }
    if (own != nullptr) return definedValue(*own, name, operand.use);
    if (Definition* label = draft_.find(afterPrefix(name.text, "tkd_")); label != nullptr && label->labelId) {
        noteUse(*label, name.at(afterPrefix(name.text, "tkd_")));
        label->isCalled |= operand.use == Use::Call;
        return *label->labelId;
    }
    // A branch to a register's number or a ducking level is surely a label that was never defined.
    const bool mayBeBuiltIn = !wantsAddress(operand.use) || !afterPrefix(name.text, "tkd_").empty();
    const Value value = mayBeBuiltIn ? builtInValue(name) : std::nullopt;
    if (!value) reportUnknown(name, operand.use);
    return value;
}

Symbol* NameScope::chooseSideSymbol(const Spot& name, const Definition* own, const Operand& operand) {
    const auto found = sideNames_.find(name.text);
    if (found == sideNames_.end() || wantsAddress(operand.use)) return nullptr;
    if (own != nullptr && (!own->marksCode() || operand.use == Use::DataLong)) return nullptr;
    if (Symbol* patch = sideSymbol(name.text, SymbolKind::Patch);
        patch != nullptr && loadsInto(operand, hit::Role::Patch))
        return patch;

    const bool isOwnTrack = own != nullptr && own->kind == SymbolKind::Track;
    Symbol* chosen = isOwnTrack ? nullptr : found->second.front();
    const SymbolKind kind = isOwnTrack ? SymbolKind::Track : chosen->kind;
    const Value value = isOwnTrack ? own->value : static_cast<std::uint32_t>(chosen->value);
    for (const Symbol* other : found->second) {
        if (other->kind == kind || !value || static_cast<std::uint32_t>(other->value) == *value) continue;
        draft_.files.warn(name,
                          fmt::format("'{}' names both a {} and a {}; this is the {}'s ID, {}", name.text,
                                      nounFor(kind), nounFor(other->kind), nounFor(kind), *value));
    }
    return chosen;
}

bool NameScope::loadsInto(const Operand& operand, hit::Role role) const {
    if (operand.use != Use::LoadedByte && operand.use != Use::LoadedLong) return false;
    return hit::registerOfOperand(draft_.dialect, draft_.code[operand.at - 1]) ==
           hit::registerWithRole(draft_.dialect, role);
}

Value NameScope::definedValue(Definition& definition, const Spot& name, Use use) {
    noteUse(definition, name);
    if (definition.marksCode() && wantsAddress(use)) {
        definition.isCalled |= use != Use::Branch;
        const bool byId = hit::rulesOf(draft_.dialect).branchOperand == hit::BranchOperand::LabelId;
        return byId ? *definition.labelId : definition.address;
    }
    if (definition.kind == SymbolKind::Label) return definition.address;
    const Value value = valueOf(definition);
    if (!value || definition.kind != SymbolKind::RegisterAlias) return value;
    return hit::registerOfOperand(draft_.dialect, static_cast<std::uint8_t>(*value))->number;
}

Value NameScope::builtInValue(const Spot& name) {
    if (const auto found = constants_.find(name.text); found != constants_.end()) return found->second;
    const std::optional<std::uint8_t> byte = registerByteNamed(draft_.dialect, name.text);
    if (!byte) return std::nullopt;
    const bool scopeIsSpelt = name.text.find('.') != std::string_view::npos;
    return scopeIsSpelt ? *byte : hit::registerOfOperand(draft_.dialect, *byte)->number;
}

void NameScope::noteUse(Definition& definition, const Spot& name) {
    definition.isUsed = true;
    if (findReferences_) definition.references.push_back(draft_.files.placeOf(name));
}

void NameScope::reportUnknown(const Spot& name, Use use) {
    const bool isRegister = use == Use::Register;
    const bool isLabel = wantsAddress(use);
    std::vector<std::string_view>& names = candidates_[isRegister ? 0 : isLabel ? 1 : 2];
    if (names.empty()) {
        for (const Definition& definition : draft_.definitions) {
            const bool fits = isRegister ? definition.kind == SymbolKind::RegisterAlias
                                         : !isLabel || definition.marksCode();
            if (fits) names.push_back(definition.name.text);
        }
        if (!isRegister && !isLabel) {
            for (const auto& [sideName, symbols] : sideNames_) names.push_back(sideName);
            for (const hit::NamedConstant& constant : hit::constantsOf(draft_.dialect))
                names.push_back(constant.name);
        }
        for (const hit::RegisterInfo& info : hit::registersOf(draft_.dialect)) {
            if (!isLabel) names.push_back(info.name);
        }
    }
    if (isLabel && isKeyword(name.text)) {
        draft_.files.error(
            name,
            fmt::format("unknown label '{0}'; a label named like an instruction needs its colon: '{0}:'",
                        name.text));
    } else {
        draft_.files.unknown(name, isRegister ? "register" : isLabel ? "label" : "name", names);
    }
}

}  // namespace trackside::assembler
