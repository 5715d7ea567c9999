#include "widgets/editor/view/tab_strip.h"

#include <algorithm>

#include "core/base/paths.h"
#include "widgets/controls/frame.h"
#include "widgets/controls/menus.h"
#include "widgets/shell/context.h"
#include "widgets/text/document_set.h"
#include "widgets/theme/icons.h"

namespace trackside::editor {
namespace {

constexpr float kTabIconRoom = 24;
constexpr float kTabCloseRoom = 24;
constexpr float kWidestTabTitle = 220;

/// With its folder, if another open file has the same name.
std::string tabTitle(const DocumentSet& documents, const Document& document) {
    const std::string name = fileName(document.path());
    const bool shared = std::ranges::any_of(documents.all(), [&](const auto& other) {
        return other.get() != &document && other->path().ends_with("/" + name);
    });
    return shared ? joinPath(fileName(folderOf(document.path())), name) : name;
}

std::string_view tabIcon(const Document& document) {
    if (document.readOnly()) return ui::icon::kLock;
    const std::string extension = extensionOf(document.path());
    return extension == ".ct"     ? ui::icon::kMusic
           : extension == ".hasm" ? ui::icon::kCode
                                  : ui::icon::kSliders;
}

std::string tabTip(const Document& document) {
    if (document.readOnly())
        return document.path() + "\nA listing of the file's code, which cannot be edited.";
    if (document.kind() == Document::Kind::Untitled) return "Not saved yet.";
    return document.path() + (document.modified() ? "\nHas unsaved edits." : "");
}

/// Choosing the one in front again counts too: it leads back from a program that has no tab.
void chooseTab(ui::Context& context, const Document& document) {
    if (const Status shown = context.documents().reveal({document.path()}); !shown)
        context.notify(shown.error());
}

void drawDocumentTab(ui::Context& context, Document& document, const std::string& title, ui::Rect rect) {
    using ui::Color;
    DocumentSet& documents = context.documents();
    const ui::IdScope id(document.path());
    const ui::Rect whole = rect;
    const ui::Touch close = touchArea("Close " + title, rect.cutRight(ui::px(kTabCloseRoom)));
    ui::tooltip(document.modified() ? "Unsaved edits. Click to close the file." : "Close the file");
    const ui::Touch tab = touchArea(title, rect);
    const bool closes = close.clicked || (tab.hovered && ImGui::IsMouseReleased(ImGuiMouseButton_Middle));
    if (ImGui::IsItemActivated() || closes || ImGui::IsItemClicked(ImGuiMouseButton_Right))
        chooseTab(context, document);
    if (closes) context.run("file.close");
    if (ui::tooltipWanted()) ui::showTooltip(title, tabTip(document));
    if (const ui::Popup menu = ui::contextMenu("Tab")) {
        for (const char* command : {"file.save", "file.save_as", "file.copy_path", "file.close"})
            commandMenuItem(context, command);
    }

    const bool active = documents.active() == &document;
    const bool hovered = tab.hovered || close.hovered;
    if (active)
        fillRect(whole.inset(ui::px(ui::kGap), 0).cutBottom(ui::px(2)),
                 color(context.focused() ? Color::Accent : Color::TextFaint));
    drawText(rect.cutLeft(ui::px(kTabIconRoom + 4)), tabIcon(document),
             {active ? Color::Accent : Color::TextFaint, ui::Font::Small, ui::Align::Centre});
    drawText(rect, title, {active || hovered ? Color::Text : Color::TextDim});
    if (document.modified() && !close.hovered) {
        ImGui::GetWindowDrawList()->AddCircleFilled(close.rect.centre(), ui::px(3.5F), color(Color::Text));
    } else if (active || hovered) {
        drawText(close.rect, ui::icon::kClose,
                 {close.hovered ? Color::Text : Color::TextFaint, ui::Font::Small, ui::Align::Centre});
    }
}

void drawFileList(ui::Context& context, const std::vector<std::string>& titles, const ui::Rect& rect) {
    const DocumentSet& documents = context.documents();
    ImGui::SetCursorScreenPos(rect.min + ui::px(2, 2));
    const ui::Popup list("Open files", ui::iconButton(ui::icon::kChevronDown, "All open files"));
    for (std::size_t i = 0; list && i < titles.size(); ++i) {
        const ui::IdScope id(static_cast<int>(i));
        Document& document = *documents.all()[i];
        const ui::MenuItemOptions options{.icon = tabIcon(document),
                                          .keys = document.modified() ? "unsaved" : "",
                                          .checked = documents.active() == &document};
        if (ui::menuItem(titles[i], options)) chooseTab(context, document);
    }
}

}  // namespace

void drawTabStrip(ui::Context& context, ui::Rect strip) {
    DocumentSet& documents = context.documents();
    fillRect(ui::Rect(strip).cutBottom(ui::px(1)), color(ui::Color::Grid));
    std::vector<std::string> titles;
    std::vector<float> edges = {0};
    std::size_t active = 0;
    for (const auto& document : documents.all()) {
        if (document.get() == documents.active()) active = titles.size();
        titles.push_back(tabTitle(documents, *document));
        edges.push_back(edges.back() + std::min(ui::textWidth(titles.back()), ui::px(kWidestTabTitle)) +
                        ui::px(kTabIconRoom + kTabCloseRoom + 5));
    }
    if (edges.back() > strip.width()) drawFileList(context, titles, strip.cutRight(ui::px(kTabStripHeight)));
    std::size_t first = 0;
    while (first < active && edges[active + 1] - edges[first] > strip.width()) ++first;
    for (std::size_t i = first; i < titles.size(); ++i) {
        const float width = edges[i + 1] - edges[i];
        if (i != first && width > strip.width()) break;
        drawDocumentTab(context, *documents.all()[i], titles[i],
                        strip.cutLeft(std::min(width, strip.width())));
    }
}

}  // namespace trackside::editor
