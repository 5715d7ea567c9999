#include "widgets/shell/help.h"

#include <algorithm>
#include <cmath>

#include "core/base/strings.h"
#include "widgets/controls/fields.h"
#include "widgets/controls/imgui_version.h"
#include "widgets/shell/context.h"
#include "widgets/shell/list_cursor.h"
#include "widgets/theme/icons.h"

namespace trackside::ui {
namespace {

constexpr float kKeyColumnWidth = 290;

/// The panel where its keys work, or else the menu that holds the command. The Edit menu is the editor's own.
std::string sectionOf(const Command& command, std::span<const PanelEntry> panels) {
    const bool isEverywhere = command.panel.empty() || command.panel == kEditorPanel;
    if (isEverywhere && command.menu != Menu::None) return std::string(nameOf(command.menu));
    for (const PanelEntry& entry : panels) {
        if (entry.id == command.panel) return "In the " + std::string(entry.title) + " panel";
    }
    return "Other";
}

void scrollByKeys(const Context& context) {
    const float row = px(kRowHeight);
    int top = static_cast<int>(std::ceil(ImGui::GetScrollY() / row));
    if (moveInList(context, top, static_cast<int>(std::ceil(ImGui::GetScrollMaxY() / row)) + 1))
        ImGui::SetScrollY(static_cast<float>(top) * row);
}

class KeysPage : public Dialog {
public:
    explicit KeysPage(std::span<const PanelEntry> panels) : Dialog("Keys", 1000), panels_(panels) {}

    void draw(Context& context) override {
        searchField("Search the keys", query_, {.focus = appearing()});
        if (beginRegion("keys", {0, listHeight(760, 84)})) {
            scrollByKeys(context);
            drawColumns(sections(context.commands()));
        }
        ImGui::EndChild();
    }

private:
    struct Section {
        std::string title;
        std::vector<const Command*> commands;
    };

    std::vector<Section> sections(const Commands& commands) const {
        std::vector<Section> found;
        for (const Menu menu :
             {Menu::Run, Menu::File, Menu::Edit, Menu::Go, Menu::View, Menu::Help, Menu::None}) {
            for (const Command* command : commands.inMenu(menu)) {
                if (command->keys.empty() ||
                    !containsIgnoringCase(command->title + ' ' + command->keysText(), trim(query_)))
                    continue;
                const std::string title = sectionOf(*command, panels_);
                auto section = std::find_if(found.begin(), found.end(),
                                            [&](const Section& each) { return each.title == title; });
                if (section == found.end()) section = found.insert(section, {title});
                section->commands.push_back(command);
            }
        }
        return found;
    }

    /// Each section goes into the column that is shortest so far.
    static void drawColumns(const std::vector<Section>& sections) {
        if (sections.empty())
            return emptyState(icon::kKeyboard, "No key matches",
                              "Search for a command, or for a key such as F5.");
        const int count =
            std::max(static_cast<int>(ImGui::GetContentRegionAvail().x / px(kKeyColumnWidth)), 1);
        std::vector<std::vector<const Section*>> columns(count);
        std::vector<std::size_t> rows(count);
        for (const Section& section : sections) {
            const auto shortest = std::min_element(rows.begin(), rows.end());
            *shortest += section.commands.size() + 2;
            columns[shortest - rows.begin()].push_back(&section);
        }
        ImGui::PushStyleVar(ImGuiStyleVar_CellPadding, px(12, 0));
        if (ImGui::BeginTable("columns", count)) {
            for (const auto& column : columns) {
                ImGui::TableNextColumn();
                for (const Section* section : column) drawSection(*section);
            }
            ImGui::EndTable();
        }
        ImGui::PopStyleVar();
    }

    static void drawSection(const Section& section) {
        ImGui::Dummy({});
        heading(section.title);
        for (const Command* command : section.commands) {
            ImGui::Dummy({ImGui::GetContentRegionAvail().x, lineHeight()});
            Rect line = itemRect();
            drawKeyCap(line, command->keysText());
            drawText(line, command->title);
            std::string keys;
            for (const Chord& chord : command->keys) keys += (keys.empty() ? "" : " or ") + toString(chord);
            tooltip(command->title, command->help, keys);
        }
    }

    std::span<const PanelEntry> panels_;
    std::string query_;
};

class AboutPage : public Dialog {
public:
    AboutPage() : Dialog("Trackside " TRACKSIDE_VERSION, 680) {}

    void draw(Context& context) override {
        paragraph(
            "A debugger and IDE for track bytecode: HIT sound banks, .ct tunes, and the Note Synthesizer on "
            "an ES5503.");
        paragraph("It uses Dear ImGui " IMGUI_VERSION
                  ", FreeType, GLFW, glad, RtAudio, libsndfile, soxr, KissFFT, fmt, CLI11 and nlohmann-json.",
                  {Color::TextDim});
        heading("Licences of the fonts");
        const std::vector<FontNotice> notices = fontNotices();
        std::vector<Segment> names(notices.size());
        std::transform(notices.begin(), notices.end(), names.begin(),
                       [](const FontNotice& each) { return Segment{each.name}; });
        segmented("Font", shown_, names);
        const float height = listHeight(300, 190);
        fillRect(freeRect().cutTop(height), color(Color::Field), px(kRounding));
        if (beginRegion(std::string(notices[shown_].name).c_str(), {0, height}, px(kPadding, kPadding))) {
            scrollByKeys(context);
            paragraph(notices[shown_].licence, {Color::TextDim, Font::MonoSmall});
        }
        ImGui::EndChild();
    }

private:
    int shown_ = 0;
};

}  // namespace

void addHelpCommands(Commands& commands, std::span<const PanelEntry> panels) {
    commands.add({.id = "view.palette",
                  .title = "Command palette",
                  .menu = Menu::View,
                  .icon = icon::kSearch,
                  .keys = {{Key::P, kCtrl | kShift}},
                  .help = "Finds any command by its name",
                  .run = [](Context& c) { c.show(makePalette()); }});
    commands.add({.id = "help.keys",
                  .title = "Keys",
                  .menu = Menu::Help,
                  .icon = icon::kKeyboard,
                  .keys = {{Key::F1}},
                  .run = [panels](Context& c) { c.show(std::make_unique<KeysPage>(panels)); }});
    commands.add({.id = "help.welcome",
                  .title = "Things to try",
                  .menu = Menu::Help,
                  .icon = icon::kIdea,
                  .run = [](Context& c) { c.preferences().showsWelcome = !c.preferences().showsWelcome; },
                  .checked = [](Context& c) { return c.preferences().showsWelcome; }});
    commands.add({.id = "help.about",
                  .title = "About Trackside",
                  .menu = Menu::Help,
                  .group = 9,
                  .icon = icon::kInfo,
                  .run = [](Context& c) { c.show(std::make_unique<AboutPage>()); }});
}

}  // namespace trackside::ui
