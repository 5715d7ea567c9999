#include "debugger/expressions/names.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/base/strings.h"
#include "core/base/unknown_name.h"

namespace trackside {
namespace {

using Int = std::int32_t;

struct PlayerField {
    std::string_view name;
    Int (*read)(const Machine&, const Player&);
};

// clang-format off
constexpr PlayerField kPlayerFields[] = {
    {"pc", [](const Machine&, const Player& p) { return static_cast<Int>(p.place()); }},
    {"line", [](const Machine& m, const Player& p) { const LineEntry* entry = m.program->debug.entryAt(p.place()); return entry != nullptr ? entry->line : 0; }},
    {"depth", [](const Machine&, const Player& p) { return p.depth(); }},
    {"player", [](const Machine&, const Player& p) { return p.id; }},
    {"track", [](const Machine&, const Player& p) { return static_cast<Int>(p.track); }},
};

constexpr UnitField kGeneratorFields[] = {
    {"priority", "pri", [](const Machine& m, int g) -> Int { return m.synth.generator(g).priority.now; }},
    {"synthid", "synth synth_id", [](const Machine& m, int g) -> Int { return m.synth.generator(g).gcb.synthId; }},
    {"gennum", "gen_num", [](const Machine&, int g) -> Int { return g; }},
    {"semitone", "", [](const Machine& m, int g) -> Int { return m.synth.generator(g).gcb.semitone; }},
    {"volume", "vol", [](const Machine& m, int g) -> Int { return m.synth.generator(g).gcb.volume; }},
    {"pitchbend", "bend pitch_bend", [](const Machine& m, int g) -> Int { return m.synth.generator(g).gcb.pitchBend; }},
    {"vibratodepth", "vibrato vibrato_depth", [](const Machine& m, int g) -> Int { return m.synth.generator(g).gcb.vibratoDepth; }},
    {"level", "", [](const Machine& m, int g) -> Int { return m.synth.generator(g).level >> 8; }},
    {"segment", "", [](const Machine& m, int g) -> Int { return m.synth.generator(g).segment; }},
    {"player", "owner", [](const Machine& m, int g) -> Int { return m.voices[g].owner; }},
    {"track", "", [](const Machine& m, int g) { return static_cast<Int>(m.voices[g].track); }},
    {"patch", "", [](const Machine& m, int g) { return m.voices[g].patch ? static_cast<Int>(m.voices[g].patch->id) : 0; }},
};

constexpr UnitField kOscillatorFields[] = {
    {"freq", "frequency", [](const Machine& m, int n) -> Int { return m.synth.chip().oscillator(n).frequency; }},
    {"volume", "vol", [](const Machine& m, int n) -> Int { return m.synth.chip().oscillator(n).volume; }},
    {"data", "", [](const Machine& m, int n) -> Int { return m.synth.chip().oscillator(n).data; }},
    {"pointer", "ptr", [](const Machine& m, int n) -> Int { return m.synth.chip().oscillator(n).pointer; }},
    {"control", "ctl", [](const Machine& m, int n) -> Int { return m.synth.chip().oscillator(n).control; }},
    {"size", "", [](const Machine& m, int n) -> Int { return m.synth.chip().oscillator(n).size; }},
    {"acc", "accumulator", [](const Machine& m, int n) { return static_cast<Int>(m.synth.chip().oscillator(n).accumulator); }},
    {"mode", "", [](const Machine& m, int n) { return static_cast<Int>(m.synth.chip().oscillator(n).mode()); }},
    {"channel", "", [](const Machine& m, int n) -> Int { return m.synth.chip().oscillator(n).channel(); }},
    {"halted", "halt", [](const Machine& m, int n) -> Int { return m.synth.chip().oscillator(n).halted(); }},
    {"pending", "", [](const Machine& m, int n) -> Int { return m.synth.chip().oscillator(n).pending; }},
};
// clang-format on

Diagnostic noPlayerFor(std::string_view name) {
    return failure(fmt::format("'{}' belongs to a player, and none is selected; start a track first", name));
}

template <typename Read>
Expression::Node playerNode(std::string_view name, Read read) {
    return [name = std::string(name), read](const Evaluation& in) -> Expression::Value {
        if (in.player == nullptr) return noPlayerFor(name);
        return read(in.machine, *in.player);
    };
}

std::optional<Int> symbolValue(const Program& program, std::string_view name) {
    if (const Label* label = program.debug.labelNamed(name)) return static_cast<Int>(label->address);
    if (const auto found = program.debug.constants.find(lowerCase(name));
        found != program.debug.constants.end())
        return found->second;
    if (const Track* track = program.findTrack(name)) return static_cast<Int>(track->id);
    if (const Patch* patch = program.findPatch(name)) return static_cast<Int>(patch->id);
    for (const auto& [id, list] : program.hitLists) {
        if (equalsIgnoringCase(list.name, name)) return static_cast<Int>(id);
    }
    for (const hit::NamedConstant& constant : hit::constantsOf(program.dialect)) {
        if (equalsIgnoringCase(constant.name, name)) return constant.value;
    }
    return std::nullopt;
}

Result<Expression::Node> unitNode(const std::string& unit, std::span<const UnitField> fields, int count,
                                  Expression::Node index, std::string_view name) {
    const std::string lower = lowerCase(name);
    const auto field = std::ranges::find_if(fields, [&](const UnitField& f) {
        return f.name == lower || std::ranges::count(splitWords(f.aliases), lower) > 0;
    });
    if (field == fields.end()) {
        std::string known;
        for (const UnitField& each : fields)
            known += fmt::format("{}{}", known.empty() ? "" : ", ", each.name);
        return failure(fmt::format("{}[N] has no field '{}'; it has {}", unit, name, known));
    }
    return Expression::Node([unit, count, read = field->read,
                             index = std::move(index)](const Evaluation& in) -> Expression::Value {
        Expression::Value at = index(in);
        if (!at) return at;
        if (*at < 0 || *at >= count)
            return failure(fmt::format("{}[{}] is outside 0 to {}", unit, *at, count - 1));
        return read(in.machine, *at);
    });
}

/// `player[N].name`, or without an index `target.name`.
Expression::Node inOtherPlayer(Expression::Node index, Expression::Node field) {
    return [index = std::move(index), field = std::move(field)](const Evaluation& in) -> Expression::Value {
        if (!index) {
            const Player* target = in.player != nullptr ? in.machine.targetOf(*in.player) : nullptr;
            return target != nullptr ? field({in.machine, target}) : failure("the player has no target");
        }
        Expression::Value id = index(in);
        if (!id) return id;
        const Player* player = in.machine.player(*id);
        return player != nullptr ? field({in.machine, player})
                                 : failure(fmt::format("there is no player {}", *id));
    };
}

}  // namespace

std::span<const UnitField> generatorFields() {
    return kGeneratorFields;
}

std::span<const UnitField> oscillatorFields() {
    return kOscillatorFields;
}

std::vector<std::string_view> expressionNames(const Program& program) {
    std::vector<std::string_view> names = {"time", "gen", "osc"};
    for (const PlayerField& field : kPlayerFields) names.push_back(field.name);
    for (const hit::RegisterInfo& info : hit::registersOf(program.dialect)) names.push_back(info.name);
    for (const Label& label : program.debug.labels) names.push_back(label.name);
    for (const auto& [name, value] : program.debug.constants) names.push_back(name);
    return names;
}

Expression::Node constantNode(std::int32_t value) {
    return [value](const Evaluation&) -> Expression::Value { return value; };
}

Result<Expression::Node> nameNode(const Program& program, std::string_view name) {
    if (equalsIgnoringCase(name, "time")) {
        return Expression::Node([](const Evaluation& in) -> Expression::Value {
            return static_cast<Int>(in.machine.now.time / kMillisecond);
        });
    }
    for (const PlayerField& field : kPlayerFields) {
        if (equalsIgnoringCase(name, field.name)) return playerNode(name, field.read);
    }
    if (const std::optional<hit::Register> id = hit::registerNamed(program.dialect, name)) {
        const std::uint8_t number = id->number;
        if (!id->global)
            return playerNode(
                name, [number](const Machine&, const Player& player) { return player.registers[number]; });
        return Expression::Node(
            [number](const Evaluation& in) -> Expression::Value { return in.machine.globals[number]; });
    }
    if (const std::optional<Int> value = symbolValue(program, name)) return constantNode(*value);
    return unknownName("name", name, expressionNames(program));
}

Result<Expression::Node> memberNode(const Program& program, std::string_view owner, Expression::Node index,
                                    std::string_view field) {
    const std::string unit = lowerCase(owner);
    if (index && unit == "gen")
        return unitNode(unit, kGeneratorFields, synth::kGeneratorCount, std::move(index), field);
    if (index && unit == "osc")
        return unitNode(unit, kOscillatorFields, doc::kOscillatorCount, std::move(index), field);
    if (unit != (index ? "player" : "target")) {
        return failure(fmt::format("'{}' has no fields; gen[N], osc[N], player[N] and target have", owner));
    }
    Result<Expression::Node> inner = nameNode(program, field);
    if (!inner) return inner;
    return inOtherPlayer(std::move(index), std::move(*inner));
}

Result<RegisterRef> findRegister(const Machine& machine, PlayerId player, std::string_view name) {
    const std::optional<hit::Register> id = hit::registerNamed(machine.program->dialect, name);
    if (!id) {
        std::vector<std::string_view> names;
        for (const hit::RegisterInfo& info : hit::registersOf(machine.program->dialect))
            names.push_back(info.name);
        return unknownName("register", name, names);
    }
    if (!id->global && machine.player(player) == nullptr) return noPlayerFor(name);
    return RegisterRef{id->global ? 0 : player, *id};
}

}  // namespace trackside
