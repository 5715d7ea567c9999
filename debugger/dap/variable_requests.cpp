#include <fmt/core.h>

#include "debugger/base/call_stack.h"
#include "debugger/dap/session.h"
#include "debugger/expressions/names.h"
#include "debugger/history/explanations.h"

namespace trackside::dap {
namespace {

enum class Part { Registers = 1, DataStack, Globals, Generators, Oscillators, Generator, Oscillator, Count };

/// What a `variablesReference` stands for.
struct Container {
    Part part;
    int index = 0;  ///< of the player, generator or oscillator

    static Container of(int reference) {
        return {static_cast<Part>(reference % static_cast<int>(Part::Count)),
                reference / static_cast<int>(Part::Count)};
    }
    int reference() const { return index * static_cast<int>(Part::Count) + static_cast<int>(part); }
};

Json variable(std::string_view name, const std::string& value, int reference = 0) {
    return {{"name", name}, {"value", value}, {"variablesReference", reference}};
}

Reply scopes(Session& session, const Json& arguments) {
    const PlayerId player = playerOfFrame(session, arguments);
    const auto scope = [](const char* name, Container container) {
        return Json{{"name", name}, {"variablesReference", container.reference()}, {"expensive", false}};
    };
    Json registers = scope("Registers", {Part::Registers, player});
    registers["presentationHint"] = "registers";
    return Json{
        {"scopes",
         {registers, scope("Data stack", {Part::DataStack, player}), scope("Generators", {Part::Generators}),
          scope("Oscillators", {Part::Oscillators}), scope("Globals", {Part::Globals})}}};
}

Json registerVariables(const Machine& machine, PlayerId player, bool globals) {
    Json listed = Json::array();
    for (int number = 0; number < hit::kGlobalRegisterCount; ++number) {
        const RegisterRef ref{player, {static_cast<std::uint8_t>(number), globals}};
        if (machine.value(ref) == 0 && hit::registerInfo(machine.program->dialect, ref.id) == nullptr)
            continue;
        const std::string name = hit::nameOf(machine.program->dialect, ref.id);
        listed.push_back(variable(name, std::to_string(machine.value(ref))));
        listed.back()["evaluateName"] = name;
    }
    return listed;
}

Json stackVariables(const Machine& machine, const Player* player) {
    Json listed = Json::array();
    for (std::size_t index = player != nullptr ? player->stack.size() : 0; index-- > 0;) {
        listed.push_back(
            variable(fmt::format("[{}]", index), describe(player->stack[index], *machine.program)));
    }
    return listed;
}

Json unitList(const Machine& machine, Part unit) {
    Json listed = Json::array();
    for (int index = 0; unit == Part::Generator && index < synth::kGeneratorCount; ++index) {
        const Voice& voice = machine.voices[index];
        const synth::Generator& generator = machine.synth.generator(index);
        const std::string summary = voice.note == 0
                                        ? "free"
                                        : fmt::format("{}, {}, priority {}", voice.patch->name,
                                                      nameOf(generator.stage), generator.priority.now);
        listed.push_back(
            variable(fmt::format("gen[{}]", index), summary, Container{unit, index}.reference()));
    }
    for (int index = 0; unit == Part::Oscillator && index < doc::kOscillatorCount; ++index) {
        const doc::Oscillator& oscillator = machine.synth.chip().oscillator(index);
        const std::string summary =
            oscillator.halted() ? "halted"
                                : fmt::format("freq {}, volume {}", oscillator.frequency, oscillator.volume);
        listed.push_back(
            variable(fmt::format("osc[{}]", index), summary, Container{unit, index}.reference()));
    }
    return listed;
}

Json unitVariables(const Machine& machine, std::span<const UnitField> fields, int index, int count) {
    Json listed = Json::array();
    for (const UnitField& field : fields) {
        if (index >= 0 && index < count)
            listed.push_back(variable(field.name, std::to_string(field.read(machine, index))));
    }
    return listed;
}

Json variablesIn(const Machine& machine, Container container) {
    switch (container.part) {
        case Part::Registers: return registerVariables(machine, container.index, false);
        case Part::Globals: return registerVariables(machine, 0, true);
        case Part::DataStack: return stackVariables(machine, machine.player(container.index));
        case Part::Generators: return unitList(machine, Part::Generator);
        case Part::Oscillators: return unitList(machine, Part::Oscillator);
        case Part::Generator:
            return unitVariables(machine, generatorFields(), container.index, synth::kGeneratorCount);
        case Part::Oscillator:
            return unitVariables(machine, oscillatorFields(), container.index, doc::kOscillatorCount);
        default: return Json::array();
    }
}

Reply variables(Session& session, const Json& arguments) {
    return Json{{"variables",
                 variablesIn(session.debugger.machine(), Container::of(arguments.at("variablesReference")))}};
}

Reply setVariable(Session& session, const Json& arguments) {
    const Result<RegisterRef> ref = registerOfVariable(session, arguments.at("variablesReference"),
                                                       arguments.at("name").get<std::string>());
    if (!ref) return ref.error();
    const Expression::Value value =
        evaluate(arguments.at("value").get<std::string>(), session.debugger.machine(),
                 ref->player != 0 ? ref->player : session.debugger.selected());
    if (!value) return value.error();
    session.debugger.apply(input::SetRegister{*ref, *value});
    return Json{{"value", std::to_string(*value)}};
}

constexpr Handler kVariableHandlers[] = {
    {"scopes", scopes}, {"variables", variables}, {"setVariable", setVariable}};

}  // namespace

std::span<const Handler> variableHandlers() {
    return kVariableHandlers;
}

Result<RegisterRef> registerOfVariable(const Session& session, int reference, std::string_view name) {
    const Container container = Container::of(reference);
    if (container.part != Part::Registers && container.part != Part::Globals)
        return failure(fmt::format("'{}' is not a register", name));
    return findRegister(session.debugger.machine(), container.index, name);
}

}  // namespace trackside::dap
