#include "widgets/library/library_panel.h"

#include <utility>

#include "debugger/view.h"
#include "widgets/controls/buttons.h"
#include "widgets/controls/menus.h"
#include "widgets/controls/text_fitting.h"
#include "widgets/library/item_actions.h"
#include "widgets/library/item_facts.h"
#include "widgets/library/item_list.h"
#include "widgets/shell/context.h"
#include "widgets/shell/debugger_calls.h"
#include "widgets/theme/icons.h"

namespace trackside::library {
namespace {

class LibraryPanel final : public ui::Panel {
public:
    void addCommands(ui::Commands& commands) override {
        commands.add(
            {.id = "library.search", .title = "Search the Library", .run = [this](ui::Context& context) {
                 context.focusPanel("library");
                 focusSearch_ = true;
             }});
    }

    void update(ui::Context& context) override { list_.stayInFront(context, "library"); }

    void draw(ui::Context& context) override {
        list_.update(context);
        if (list_.catalogue().empty()) {
            ui::emptyState(
                ui::icon::kBook, "Nothing to play yet",
                "Open a bank, a tune, or a game's folder or archive. Its tracks and sounds are listed here.");
            return;
        }
        std::optional<Kind>& kind = list_.filter().kind;
        if (kind && list_.catalogue().countOf(*kind) == 0) kind.reset();
        list_.drawSearch(context, "Search", sideButtonRoom(), std::exchange(focusSearch_, false));
        drawKindMenu();
        list_.drawRows(context);
        drawFooter(context);
    }

private:
    static float sideButtonRoom() { return ui::px(ui::kControlHeight + ui::kGap); }

    static bool sideButton(std::string_view icon, std::string_view name, ui::IconButtonOptions options) {
        ImGui::SameLine(0, ui::px(ui::kGap));
        options.size = ui::px(ui::kControlHeight);
        return ui::iconButton(icon, name, options);
    }

    void drawKindMenu() {
        std::optional<Kind>& chosen = list_.filter().kind;
        const bool clicked = sideButton(ui::icon::kFilter, "Show only",
                                        {.tip = "Lists one kind of thing.", .on = chosen.has_value()});
        const ui::Popup menu("kinds", clicked);
        if (!menu) return;
        if (ui::menuItem("Everything", {.checked = !chosen})) chosen.reset();
        for (int index = 0; index < kKindCount; ++index) {
            const auto kind = static_cast<Kind>(index);
            const int count = list_.catalogue().countOf(kind);
            if (ui::menuItem(
                    titleOf(kind),
                    {.keys = std::to_string(count), .enabled = count > 0, .checked = chosen == kind})) {
                chosen = kind;
            }
        }
    }

    void drawFooter(ui::Context& context) {
        const Item* item = list_.selected();
        if (const SamplePtr sample = item != nullptr ? sampleOf(*item, context.view().program()) : nullptr) {
            drawLoading(*sample);
            return;
        }
        const bool isInstrument = item != nullptr && item->key.kind == Kind::Instrument;
        const bool entered =
            argumentsField(list_.arguments(), isInstrument ? "Key, such as 60" : "Arguments, such as 3, 100",
                           sideButtonRoom());
        if (entered && item != nullptr) list_.play(context, *item);
        const bool plays = item != nullptr && item->key.kind == Kind::Track &&
                           !playersOf(item->key, *context.view().machine).empty();
        if (sideButton(
                ui::icon::kRefresh, "Update",
                {.tip = "Passes the arguments to the selected track while it plays.", .enabled = plays})) {
            if (const auto arguments = takeArguments(context, list_.arguments())) {
                sendInput(context, input::Control{input::Action::Update, 0, item->key.id, *arguments});
            }
        }
    }

    static void drawLoading(const Sample& sample) {
        const bool loaded = sample.isLoaded();
        const bool readable = static_cast<bool>(sample.format());
        if (ui::button("Load",
                       {.tip = "Decodes the selected sample now. A long or streamed one is only opened.",
                        .enabled = readable && !loaded})) {
            sample.load();
        }
        ImGui::SameLine();
        if (ui::button("Unload",
                       {.tip = "Frees its memory. It loads again when it next plays.", .enabled = loaded})) {
            sample.unload();
        }
        ImGui::SameLine();
        const ui::Rect rest = ui::freeRect().cutTop(ui::px(ui::kControlHeight));
        ui::drawText(
            rest,
            ui::firstThatFits({loaded ? "In memory" : "Not in memory", ""}, rest.width(), ui::Font::Small),
            {ui::Color::TextDim, ui::Font::Small, ui::Align::Right});
        ImGui::Dummy({});
    }

    ItemList list_;
    bool focusSearch_ = false;
};

}  // namespace

std::unique_ptr<ui::Panel> makeLibraryPanel() {
    return std::make_unique<LibraryPanel>();
}

}  // namespace trackside::library
