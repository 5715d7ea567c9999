#include "widgets/game/game_panel.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "core/base/strings.h"
#include "core/game/fields.h"
#include "core/game/game_inputs.h"
#include "core/hit/event_types.h"
#include "debugger/debugger.h"
#include "widgets/controls/buttons.h"
#include "widgets/controls/fields.h"
#include "widgets/controls/frame.h"
#include "widgets/controls/gauges.h"
#include "widgets/controls/imgui_version.h"
#include "widgets/controls/menus.h"
#include "widgets/game/value_table.h"
#include "widgets/library/item_actions.h"
#include "widgets/library/item_facts.h"
#include "widgets/library/item_list.h"
#include "widgets/shell/context.h"
#include "widgets/shell/debugger_calls.h"
#include "widgets/theme/icons.h"

namespace trackside::game {
namespace {

using ui::px;

/// Starts a line whose control follows at a fixed column.
void settingLabel(std::string_view text) {
    const ui::Rect room = ui::Rect::at(ImGui::GetCursorScreenPos(), px(52, ui::kControlHeight));
    ui::drawText(room, text, {ui::Color::TextDim});
    ImGui::Dummy(room.size());
    ImGui::SameLine();
}

/// Adds those that have no name: the ones that the code uses, and the ones that were asked for.
template <typename Numbers>
void addUnnamed(std::vector<ValueRow>& rows, const Numbers& numbers, std::string_view prefix) {
    const std::size_t named = rows.size();
    for (const std::uint32_t number : numbers) {
        if (std::ranges::count(std::span(rows).first(named), number, &ValueRow::number) > 0) continue;
        const std::string digits =
            number > UINT16_MAX ? fmt::format("0x{:X}", number) : std::to_string(number);
        rows.push_back({number, std::string(prefix) + digits, "Its meaning is the program's own."});
    }
}

std::optional<std::uint32_t> drawAddByNumber(ui::Context& context, std::string_view hint) {
    const std::optional<std::string> typed = ui::valueField(
        "Add by number", "",
        {.hint = hint, .icon = ui::icon::kPlus, .tip = "Type its number, in decimal or 0x hex."});
    if (!typed || trim(*typed).empty()) return std::nullopt;
    const std::optional<std::uint32_t> number = parseWord(trim(*typed));
    if (!number) context.notify("Expected a number, not " + quotedText(*typed), ui::Notice::Kind::Warning);
    return number;
}

void drawLevels(const ui::Context& context) {
    constexpr std::array<std::string_view, kControlGroupCount> kGroups = {"", "Effects", "Music", "Voices"};
    const Machine& machine = *context.view().machine;
    ui::heading("Control groups");
    for (int group = 1; group < kControlGroupCount; ++group) {
        settingLabel(kGroups[group]);
        int volume = machine.groupVolumes[group];
        const std::string tip = fmt::format(
            "The volume of control group {}; 1024 is unity. At 0 its tracks do not start.", group);
        if (ui::slider(fmt::format("{} volume", kGroups[group]), volume,
                       {.max = kUnityLevel,
                        .rest = kUnityLevel,
                        .tip = tip,
                        .size = ImGui::GetContentRegionAvail().x})) {
            sendInput(context, input::SetGroupVolume{group, volume});
        }
    }
    ui::heading("Clock");
    if (machine.tick == 0) {
        ui::paragraph("This dialect has no ticks: a wait is exact to the sample.", {ui::Color::TextDim});
        return;
    }
    settingLabel("Tick");
    auto tick = static_cast<int>(machine.tick / kMillisecond);
    if (ui::numberField(
            "Tick length", tick,
            {.min = 1,
             .max = 1000,
             .tip = "How often the game runs its players, in ms. In The Sims, waits and fades count "
                    "ticks, and readings of the game give 20 or 5 ms.",
             .width = px(72)})) {
        sendInput(context, input::SetTickLength{tick});
    }
    ImGui::SameLine();
    ui::label("ms", {ui::Color::TextDim});
}

class GamePanel final : public ui::Panel {
public:
    void update(ui::Context& context) override { events_.stayInFront(context, "game"); }

    void draw(ui::Context& context) override {
        const ProgramPtr& program = context.view().machine->program;
        if (program->tracks.empty() || program->score) {
            ui::emptyState(
                ui::icon::kGame, "No game to stand in for",
                "Open a bank or a game's files. Then send events here, and set what its tracks can ask for.");
            return;
        }
        if (program != program_) used_ = findUsedInputs(*(program_ = program));
        ui::segmented("Page", page_,
                      {{"Events", "Send what the game would send"},
                       {"Objects", "The source data fields that getsrcdatafield reads"},
                       {"Globals", "The registers that all players share"},
                       {"Levels", "Control groups, and the length of a tick"}});
        const ui::IdScope scope(page_);
        if (page_ == 0) drawEvents(context);
        if (page_ == 1) drawObjects(context);
        if (page_ == 2) drawGlobals(context);
        if (page_ != 3) return;
        if (ui::beginRegion("levels")) drawLevels(context);
        ImGui::EndChild();
    }

private:
    void drawEvents(ui::Context& context) {
        events_.update(context);
        const bool hasEvents = !program_->events.empty();
        const bool listed = hasEvents && !byType_;
        if (listed) {
            events_.drawSearch(context, "Search events");
            events_.drawRows(context);
        } else {
            drawEventByType(context);
        }
        const float spare = hasEvents ? px(ui::kControlHeight + ui::kGap) : 0;
        if (library::argumentsField(events_.arguments(), "Arguments, such as 7, 1024, 512", spare)) {
            if (!listed) fireByType(context);
            if (listed && events_.selected() != nullptr) events_.play(context, *events_.selected());
        }
        if (!hasEvents) return;
        ImGui::SameLine(0, px(ui::kGap));
        byType_ ^= ui::iconButton(
            ui::icon::kEdit, "Make up an event",
            {.tip = "Sends any type of event to any track.", .on = byType_, .size = px(ui::kControlHeight)});
    }

    void drawEventByType(ui::Context& context) {
        std::vector<std::string> names;
        for (const hit::NamedConstant& type : library::eventTypes(program_->dialect)) {
            names.push_back(library::eventTypeName(type.value, program_->dialect));
        }
        const float height = ImGui::GetContentRegionAvail().y - px(ui::kControlHeight + ui::kGap);
        ui::beginRegion("by type", {0, std::max(height, 1.0F)});
        settingLabel("Type");
        ui::dropdown("Event type", type_, names, ImGui::GetContentRegionAvail().x, "What the game asks for.");
        settingLabel("Track");
        const Track* selected = trackForEvent(context);
        const std::string hint = selected != nullptr ? trackName(*program_, selected->id) : "Name or ID";
        const bool entered =
            ui::textField(
                "Event track", track_,
                {.hint = hint, .tip = "A name or an ID. If empty, the track selected in the Library."})
                .submitted;
        settingLabel("");
        if (ui::button("Fire", {.icon = ui::icon::kBolt,
                                .tip = "Sends the event, with the arguments below.",
                                .kind = ui::ButtonKind::Primary}) ||
            entered) {
            fireByType(context);
        }
        ImGui::EndChild();
    }

    const Track* trackForEvent(ui::Context& context) const {
        if (!trim(track_).empty()) return program_->findTrack(trim(track_));
        const Track* selected = program_->track(context.selection().track);
        return selected != nullptr ? selected : program_->defaultTrack();
    }

    void fireByType(ui::Context& context) {
        const hit::NamedConstant type = library::eventTypes(program_->dialect)[type_];
        const Track* track = trackForEvent(context);
        if (track == nullptr && type.value < hit::kKillAll) {
            context.notify("There is no track " + quotedText(trim(track_)), ui::Notice::Kind::Warning);
            return;
        }
        const std::optional<Arguments> arguments = library::takeArguments(context, events_.arguments());
        if (!arguments) return;
        const input::FireEvent fired{
            {std::string(type.name), {}, type.value, track != nullptr ? track->id : 0}, *arguments};
        context.whenBuilt(
            [&context, fired] { context.send([fired](Debugger& debugger) { debugger.audition(fired); }); });
    }

    void drawObjectField(ui::Context& context) {
        settingLabel("Object");
        const std::optional<std::string> typed = ui::valueField(
            "Object", object_ == kAnyObject ? "" : std::to_string(object_),
            {.hint = "every object",
             .tip =
                 "The number that a track is given as its object, most often in arg1. Leave it empty to set "
                 "the fields of every object that has no value of its own."});
        if (!typed) return;
        const std::optional<std::uint32_t> number = parseWord(trim(*typed));
        if (!number && !trim(*typed).empty()) {
            context.notify("An object is a number, not " + quotedText(*typed), ui::Notice::Kind::Warning);
        }
        object_ = number ? static_cast<std::int32_t>(*number) : kAnyObject;
    }

    void drawObjects(ui::Context& context) {
        drawObjectField(context);
        std::vector<ValueRow> rows;
        for (const SourceField& field : sourceFieldsOf(program_->dialect)) {
            rows.push_back({static_cast<std::uint32_t>(field.number), std::string(field.name), field.summary,
                            field.choices});
        }
        addUnnamed(rows, used_.sourceFields, "field ");
        addUnnamed(rows, addedFields_, "field ");
        for (ValueRow& row : rows) {
            const auto number = static_cast<std::int32_t>(row.number);
            row.used = used_.sourceFields.contains(number);
            row.value = context.view().machine->sourceField(object_, number);
        }
        if (const auto edit =
                drawValueTable(std::move(rows), "No code here reads a field with getsrcdatafield.")) {
            sendInput(context,
                      input::SetSourceField{object_, static_cast<std::int32_t>(edit->number), edit->value});
        }
        if (const auto number = drawAddByNumber(context, "Add a field, by number")) {
            addedFields_.insert(sourceFieldNumber(program_->dialect, static_cast<std::int32_t>(*number)));
        }
    }

    void drawGlobals(ui::Context& context) {
        std::vector<ValueRow> rows;
        for (const hit::RegisterInfo& info : hit::registersOf(program_->dialect)) {
            if (info.id.global) rows.push_back({info.id.number, std::string(info.name), info.summary});
        }
        addUnnamed(rows, used_.globals, "g");
        addUnnamed(rows, addedGlobals_, "g");
        for (ValueRow& row : rows) {
            row.used = used_.globals.contains(row.number);
            row.value = context.view().machine->global(row.number);
        }
        if (const auto edit = drawValueTable(std::move(rows), "No code here names a global.")) {
            sendInput(context, input::SetGlobal{edit->number, edit->value});
        }
        if (const auto number = drawAddByNumber(context, "Add a global, by number"))
            addedGlobals_.insert(*number);
    }

    ProgramPtr program_;
    UsedInputs used_;
    int page_ = 0;
    library::ItemList events_{library::Kind::Event};
    bool byType_ = false;
    int type_ = 0;
    std::string track_;
    std::int32_t object_ = kAnyObject;
    std::set<std::int32_t> addedFields_;
    std::set<std::uint32_t> addedGlobals_;
};

}  // namespace

std::unique_ptr<ui::Panel> makeGamePanel() {
    return std::make_unique<GamePanel>();
}

}  // namespace trackside::game
