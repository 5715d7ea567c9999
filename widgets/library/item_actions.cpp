#include "widgets/library/item_actions.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/base/strings.h"
#include "core/game/fields.h"
#include "debugger/debugger.h"
#include "widgets/controls/fields.h"
#include "widgets/shell/context.h"

namespace trackside::library {
namespace {

constexpr Micros kAuditionTime = 700 * kMillisecond;

Status playPatch(Debugger& debugger, Id id, const Arguments& arguments) {
    const Program& program = *debugger.newestProgram();
    const auto found = program.patches.find(id);
    if (found == program.patches.end()) {
        return program.track(id) != nullptr
                   ? debugger.play(id, arguments)
                   : failure("there is no patch " + game::idText(id, program.dialect));
    }
    input::PlayPatch note{found->second};
    if (note.patch->instrument) note.duration = kAuditionTime;
    if (!arguments.empty()) note.semitone = std::clamp(arguments[0], 0, 127);
    debugger.audition(note);
    return Done{};
}

Status playItem(Debugger& debugger, const ItemKey& key, const Arguments& arguments, std::size_t turn) {
    constexpr int kDeepestList = 16;
    const Program& program = *debugger.newestProgram();
    if (key.kind == Kind::Track) return debugger.play(key.id, arguments);
    if (key.kind == Kind::Event) {
        const GameEvent* event = program.findEvent(key.event);
        if (event == nullptr) return failure("there is no event " + key.event);
        debugger.audition(input::FireEvent{*event, arguments});
        return Done{};
    }
    Id id = key.id;
    for (int depth = 0; key.kind == Kind::HitList && depth < kDeepestList; ++depth) {
        const auto list = program.hitLists.find(id);
        if (list == program.hitLists.end() || (depth > 0 && program.patches.contains(id))) break;
        const std::vector<Id>& entries = list->second.entries;
        if (entries.empty()) return failure("the hit list is empty");
        id = entries[turn % entries.size()];
        turn /= entries.size();
    }
    return playPatch(debugger, id, arguments);
}

bool playsItem(const ItemKey& key, const Player& player, const Machine& machine) {
    if (key.kind == Kind::Track) return player.track == key.id && (player.alive() || player.generator >= 0);
    if (player.track != 0 || player.generator < 0) return false;
    const Id patch = machine.voices[player.generator].patch->id;
    if (key.kind != Kind::HitList) return patch == key.id;
    const auto list = machine.program->hitLists.find(key.id);
    return list != machine.program->hitLists.end() && std::ranges::count(list->second.entries, patch) > 0;
}

}  // namespace

Result<Arguments> parseArguments(std::string_view text) {
    constexpr std::size_t kMostArguments = std::tuple_size_v<decltype(GameEvent::arguments)>;
    std::string spaced(text);
    std::ranges::replace(spaced, ',', ' ');
    Arguments arguments;
    for (const std::string_view word : splitWords(spaced)) {
        const std::optional<std::uint32_t> value = game::parseWord(word);
        if (!value)
            return failure(fmt::format("An argument must be a whole number, not {}", game::quotedText(word)));
        arguments.push_back(static_cast<std::int32_t>(*value));
    }
    if (arguments.size() > kMostArguments) return failure("A track takes at most four arguments");
    return arguments;
}

bool argumentsField(std::string& text, std::string_view hint, float spare) {
    return ui::textField(
               "Arguments", text,
               {.hint = hint,
                .tip = "Up to four whole numbers, which a track finds in arg1 to arg4. In the games "
                       "these are most often an object, a level (0 to 1024) and a pan (0 to 1024). "
                       "An instrument takes its key, where 60 is middle C.",
                .width = ImGui::GetContentRegionAvail().x - spare,
                .font = text.empty() ? ui::Font::Body : ui::Font::Mono,
                .tint = parseArguments(text) ? ui::Color::Text : ui::Color::Error})
        .submitted;
}

std::optional<Arguments> takeArguments(ui::Context& context, std::string_view text) {
    const Result<Arguments> arguments = parseArguments(text);
    if (!arguments) context.notify(arguments.error().message, ui::Notice::Kind::Warning);
    return arguments ? std::optional(*arguments) : std::nullopt;
}

void play(ui::Context& context, const ItemKey& key, const Arguments& arguments, std::size_t turn) {
    context.whenBuilt([&context, key, arguments, turn] {
        context.send([=](Debugger& debugger) { debugger.report(playItem(debugger, key, arguments, turn)); });
    });
}

std::vector<PlayerId> playersOf(const ItemKey& key, const Machine& machine) {
    std::vector<PlayerId> players;
    if (key.kind == Kind::Event) return players;
    for (const Player& player : machine.players) {
        if (playsItem(key, player, machine)) players.push_back(player.id);
    }
    return players;
}

void stop(ui::Context& context, const ItemKey& key) {
    context.send([key](Debugger& debugger) {
        if (key.kind == Kind::Track && key.id == debugger.program().autoStart) return debugger.stop();
        for (const PlayerId id : playersOf(key, debugger.machine())) {
            const Player* player = debugger.machine().player(id);
            const bool gently = key.kind == Kind::Track && player != nullptr && player->alive() &&
                                player->state != PlayerState::Stopping;
            debugger.apply(input::Control{gently ? input::Action::Stop : input::Action::Kill, id});
        }
    });
}

}  // namespace trackside::library
