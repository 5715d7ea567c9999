#include "widgets/editor/view/footer.h"

#include <fmt/core.h>

#include "core/base/strings.h"
#include "widgets/controls/frame.h"
#include "widgets/shell/context.h"
#include "widgets/text/document_set.h"
#include "widgets/theme/icons.h"

namespace trackside::editor {
namespace {

struct FooterItem {
    std::string text;
    std::string_view tip;
    std::string_view command;
    ui::Color tint = ui::Color::TextDim;
};

/// Left out if there is no room.
void drawFooterItem(ui::Context& context, const FooterItem& item, ui::Rect& strip, bool atRight) {
    const float width = textWidth(item.text, ui::Font::Small) + 2 * ui::px(ui::kGap + 1);
    if (width > strip.width()) return;
    const ui::Touch touch = touchArea(item.command.empty() ? item.tip : item.command,
                                      atRight ? strip.cutRight(width) : strip.cutLeft(width));
    if (touch.hovered && !item.command.empty())
        fillRect(touch.rect.inset(0, ui::px(2)), color(ui::Color::Hover), ui::px(ui::kRounding));
    drawText(touch.rect, item.text, {item.tint, ui::Font::Small, ui::Align::Centre});
    ui::tooltip(item.tip);
    if (touch.clicked) context.run(item.command);
}

std::string describeCursor(const Document& document) {
    const Place place = document.placeOfCursor();
    std::string text = fmt::format("Line {}, column {}", place.line, place.column);
    const Range range = document.selection().range();
    if (range.empty()) return text;
    const int lines = range.end.line - range.begin.line + (range.end.byte > 0 ? 1 : 0);
    return fmt::format("{} ({})", text,
                       lines > 1 ? counted(lines, "line")
                                 : counted(characterCount(document.buffer().text(range)), "character"));
}

std::string withIcon(std::string_view icon, std::string_view text) {
    return fmt::format("{}  {}", icon, text);
}

}  // namespace

void drawFooter(ui::Context& context, const Document& document, const Language& language, ui::Rect strip) {
    fillRect(strip.cutTop(ui::px(1)), color(ui::Color::Grid));
    strip = strip.inset(ui::px(3), 0);
    drawFooterItem(context, {describeCursor(document), "Go to a line (Ctrl+G)", "go.line"}, strip, true);
    drawFooterItem(
        context,
        {withIcon(ui::icon::kList, "Outline"), "What this file defines (Ctrl+Shift+O)", "go.outline"}, strip,
        false);
    if (document.readOnly()) {
        drawFooterItem(
            context,
            {withIcon(ui::icon::kEdit, "Turn into source"),
             "This is a listing of the HIT file. Click to get a source that can be edited and built.",
             "file.make_editable", ui::Color::Accent},
            strip, false);
    } else if (context.documents().differsFromBuilt(document)) {
        drawFooterItem(context,
                       {withIcon(ui::icon::kBuild, "Edits not built"),
                        "What plays is an earlier version of this text. F7, a save or a run builds it.",
                        "build.rebuild", ui::Color::Changed},
                       strip, false);
    }
    if (!document.readOnly()) {
        const TextForm& form = document.form();
        drawFooterItem(context,
                       {fmt::format("{}{}, {}", nameOf(form.encoding), form.byteOrderMark ? " with BOM" : "",
                                    nameOf(form.lineEnd)),
                        "The file's encoding and line ends, which a save keeps"},
                       strip, true);
    }
    drawFooterItem(context,
                   {std::string(language.name()), "The language or dialect that the file is read as"}, strip,
                   true);
}

}  // namespace trackside::editor
