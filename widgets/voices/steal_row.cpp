#include "widgets/voices/steal_row.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/program/source_names.h"
#include "core/synth/keys.h"
#include "debugger/debugger.h"
#include "widgets/controls/frame.h"
#include "widgets/controls/menus.h"
#include "widgets/controls/text_fitting.h"
#include "widgets/shell/context.h"
#include "widgets/shell/debugger_calls.h"
#include "widgets/theme/icons.h"

namespace trackside::ui {
namespace {

// In scaled units.
constexpr float kWidthForLinkedNames = 420;
constexpr float kWideLinks = 92;
constexpr float kNarrowLinks = 56;

constexpr float kFutureRowOpacity = 0.6F;

float stealLineHeight() {
    return lineHeight(Font::Small) + px(2);
}

void drawNoteLink(Context& context, const View& view, const NoteRecord* note, const Rect& cell,
                  std::string_view symbol, std::string_view role) {
    if (!note || note->spot.line == 0) return;
    const Place place = view.timeline.placeOf(note->spot);
    const Touch touch = touchArea(role, cell);
    const ImU32 hue = note->patch ? hueOf(note->patch->name) : color(Color::TextDim);
    fillRect(Rect(cell).cutBottom(cell.height() - px(1)), faded(hue, touch.hovered ? 0.3F : 0.14F),
             px(kRounding));
    Rect text = cell.inset(px(5), 0);
    drawText(text.cutLeft(px(15)), symbol, {hue, Font::Small});
    const std::string key = note->semitone >= 0 ? synth::keyName(note->semitone) : "";
    const std::string name = note->patch ? note->patch->name + (key.empty() ? "" : " ") + key : "No sound";
    const std::string brief = key.empty() ? fmt::format(":{}", place.line) : key;
    drawText(text, firstThatFits({name, brief}, text.width(), Font::Small), {hue, Font::Small});
    if (touch.hovered) ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
    tooltip(role, fmt::format("{}, by player {} at {}:{}", name, note->player,
                              shortName(view.program().debug, place.file), place.line));
    if (touch.clicked) goToSource(context, place);
}

void goToWriteOfPriority(Context& context, const NoteRecord& note) {
    sendChecked(context, [origin = note.origin(), player = note.player](Debugger& debugger) {
        debugger.goTo(origin, player);
        const auto number = layoutOf(debugger.program().dialect).number(hit::Role::Priority);
        return debugger.goToLastWrite({player, {static_cast<std::uint8_t>(number)}});
    });
}

void drawStealMenu(Context& context, const StealEntry& entry) {
    const Popup menu = contextMenu("Steal menu");
    if (!menu) return;
    const auto offer = [&](std::string_view title, const NoteRecord* note, std::string_view symbol) {
        if (note && menuItem(title, {.icon = symbol,
                                     .tip = "Goes back in time to that instruction",
                                     .enabled = note->track != 0}))
            goToWriteOfPriority(context, *note);
    };
    offer("Who set this note's priority?", entry.note, icon::kPlay);
    offer("Who set the stolen note's priority?", entry.victim, icon::kCut);
}

void useStealRow(Context& context, const StealEntry& entry, const Touch& row) {
    if (row.hovered) fillRect(row.rect, color(Color::Hover));
    if (!entry.muted) tooltip("Click to go to this moment. Right-click to find where a priority was set.");
    if (!row.clicked) return;
    if (entry.note && entry.note->generator >= 0) context.selection().generator = entry.note->generator;
    if (entry.muted) return;
    context.send([at = entry.moment(), player = entry.note ? entry.note->cause() : entry.mark.player](
                     Debugger& debugger) { debugger.goTo(at, player); });
}

void drawStealSymbol(const StealEntry& entry, const Rect& cell) {
    const auto draw = [&](std::string_view symbol, Color tint) {
        drawText(cell, symbol, {tint, Font::Small, Align::Centre});
    };
    if (entry.mark.kind == Mark::Kind::Refusal) return draw(icon::kBan, Color::Warning);
    if (entry.mark.kind == Mark::Kind::Silent) return draw(icon::kMute, Color::TextDim);
    draw(icon::kBolt, entry.tookOnlyATail() ? Color::TextFaint : Color::Error);
}

}  // namespace

float usualStealRowHeight() {
    return 2 * stealLineHeight() + px(kGap);
}

Rect drawStealRow(Context& context, const View& view, const StealEntry& entry, bool banded) {
    const float step = stealLineHeight();
    Rect text = freeRect().inset(px(kGap), px(3));
    Rect symbol = text.cutLeft(px(20));
    Rect links = text.cutRight(px(text.width() >= px(kWidthForLinkedNames) ? kWideLinks : kNarrowLinks));
    const std::string sentence = entry.sentence(view);
    const std::vector<std::string_view> lines = wrapLines(sentence, text.width() - px(kGap), Font::Small);
    const float height =
        step * std::max(static_cast<float>(lines.size()), entry.victim ? 2.0F : 1.0F) + px(kGap);
    const Rect row = Rect::at(ImGui::GetCursorScreenPos(), {freeRect().width(), height});

    const Moment now = view.machine->now;
    if (banded) fillRect(row, color(Color::Band));
    if (!entry.muted && view.state == RunState::Paused && entry.moment() <= now && now <= entry.mark.at) {
        fillRect(row, color(Color::Current, 0.11F));
        fillRect(Rect(row).cutLeft(px(2)), color(Color::Current));
    }
    useStealRow(context, entry, touchArea("Log entry", Rect{row.min, {links.min.x, row.max.y}}));
    if (entry.note) drawStealMenu(context, entry);

    ImGui::PushStyleVar(ImGuiStyleVar_Alpha, entry.moment() > now ? kFutureRowOpacity : 1);
    drawStealSymbol(entry, symbol.cutTop(step));
    for (const std::string_view line : lines)
        drawText(text.cutTop(step), line,
                 {entry.tookOnlyATail() ? Color::TextDim : Color::Text, Font::Small});
    drawNoteLink(context, view, entry.note, links.cutTop(step), icon::kPlay, "Go to the line that asked");
    drawNoteLink(context, view, entry.victim, links.cutTop(step), icon::kCut,
                 "Go to the line of the stolen note");
    ImGui::PopStyleVar();
    ImGui::SetCursorScreenPos({row.min.x, row.max.y});
    return row;
}

}  // namespace trackside::ui
