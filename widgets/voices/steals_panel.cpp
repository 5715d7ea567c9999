#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/base/paths.h"
#include "debugger/debugger.h"
#include "debugger/history/explanations.h"
#include "widgets/controls/buttons.h"
#include "widgets/controls/frame.h"
#include "widgets/controls/imgui_version.h"
#include "widgets/controls/menus.h"
#include "widgets/shell/context.h"
#include "widgets/theme/icons.h"
#include "widgets/voices/panels.h"
#include "widgets/voices/voice_access.h"

namespace trackside::ui {
namespace {

constexpr std::size_t kMostEntries = 200;
constexpr std::size_t kMostMarksSearched = 20000;

struct LogKind {
    Mark::Kind kind;
    std::string_view filter;
    std::string_view tip;
    std::string_view icon;
    Color tint;
};

constexpr std::array<LogKind, 3> kLogKinds{{
    {Mark::Kind::Steal, "Stolen", "Notes that took a generator from another.", icon::kBolt, Color::Error},
    {Mark::Kind::Refusal, "Refused", "Notes that got no generator.", icon::kBan, Color::Warning},
    {Mark::Kind::Silent, "Silent", "Notes that are not heard for another reason.", icon::kMute,
     Color::TextDim},
}};
constexpr const LogKind& kSilentKind = kLogKinds[2];

struct LogEntry {
    const LogKind* kind;
    Mark mark;
    bool muted = false;  ///< by the listener, which leaves no mark in history
};

/// Newest first, after the notes that are muted now.
std::vector<LogEntry> logEntries(const View& view, const LogKind* only) {
    const Machine& machine = *view.machine;
    std::vector<LogEntry> entries;
    for (int g = 0; g < synth::kGeneratorCount && (!only || only == &kSilentKind); ++g) {
        if (heardSilence(machine, g, view.listening) != Silence::Muted) continue;
        entries.push_back({&kSilentKind,
                           {.at = machine.now, .kind = Mark::Kind::Silent, .note = machine.voices[g].note},
                           true});
    }
    const SharedLog<Mark>& marks = view.timeline.marks;
    const std::size_t end = marks.partitionPoint([&](const Mark& mark) { return mark.at <= machine.now; });
    for (std::size_t i = end;
         i > marks.first() && end - i < kMostMarksSearched && entries.size() < kMostEntries; --i) {
        for (const LogKind& kind : kLogKinds) {
            if (kind.kind == marks[i - 1].kind && (!only || only == &kind))
                entries.push_back({&kind, marks[i - 1]});
        }
    }
    return entries;
}

std::string sentenceOf(const LogEntry& entry, const View& view) {
    const NoteRecord* note = view.timeline.note(entry.mark.note);
    if (!entry.muted || !note) return explain(entry.mark, view.timeline, view.program());
    return fmt::format("Now: {} on generator {} {}", note->patch->name, note->generator,
                       explain(Silence::Muted));
}

void drawBreakToggle(Context& context, BreakKind kind, std::string_view name) {
    const std::vector<Breakpoint>& all = context.view().breakpoints;
    bool on = std::any_of(all.begin(), all.end(), [&](const Breakpoint& other) {
        return other.spec.kind == kind && other.spec.enabled;
    });
    sameLineIfFits(px(32) + textWidth(name));
    if (!toggle(name, on, "Pauses the program just after it happens.")) return;
    context.send([kind, on](Debugger& debugger) {
        if (on) debugger.breakpoints().add({.kind = kind});
        for (Breakpoint& other : on ? std::vector<Breakpoint>() : debugger.breakpoints().list()) {
            if (other.spec.kind != kind) continue;
            // One that the user gave a condition is worth keeping.
            const bool plain = other.spec == BreakpointSpec{.kind = kind};
            other.spec.enabled = false;
            plain ? debugger.breakpoints().remove(other.id)
                  : debugger.breakpoints().change(other.id, other.spec);
        }
    });
}

void drawSourceLink(Context& context, const View& view, const NoteRecord* note, const Rect& cell,
                    std::string_view symbol, std::string_view role) {
    if (!note || note->spot.line == 0) return;
    const Place place = view.timeline.placeOf(note->spot);
    const Touch touch = touchArea(role, cell);
    const ImU32 hue = note->patch ? hueOf(note->patch->name) : color(Color::TextDim);
    fillRect(cell.inset(0, px(1)), faded(hue, touch.hovered ? 0.3F : 0.14F), px(kRounding));
    Rect text = cell.inset(px(5), 0);
    drawText(text.cutLeft(px(16)), symbol, {hue, Font::Small});
    const std::string line = fmt::format(":{}", place.line);
    const std::string file =
        ellipsised(fileName(place.file), text.width() - textWidth(line, Font::Small), Font::Small);
    drawText(text, file + line, {hue, Font::Small});
    if (touch.hovered) ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
    tooltip(role, fmt::format("{}{}", fileName(place.file), line));
    if (touch.clicked) goToSource(context, place);
}

void drawLogEntry(Context& context, const View& view, const LogEntry& entry, bool banded) {
    const NoteRecord* note = view.timeline.note(entry.mark.note);
    const NoteRecord* victim =
        note && entry.mark.kind == Mark::Kind::Steal ? view.timeline.note(note->victim) : nullptr;
    const std::string sentence = sentenceOf(entry, view);
    const float line = lineHeight(Font::Small);
    Rect text = freeRect().inset(px(kGap), 0);
    const Rect symbol = text.cutLeft(px(20));
    Rect links = text.cutRight(px(116));
    const FontScope small(Font::Small);
    const float height = ImGui::CalcTextSize(sentence.data(), sentence.data() + sentence.size(), false,
                                             text.width() - px(kGap))
                             .y;

    allowOverlapOfNextItem();
    const Touch row = touchArea(
        "Log entry", ImVec2(freeRect().width(), std::max(height, victim ? 2 * line : line) + px(kGap)));
    allowOverlapOfLastItem();
    if (banded) fillRect(row.rect, color(Color::Band));
    if (row.hovered) fillRect(row.rect, color(Color::Hover));
    tooltip("Double-click to go back to this moment.");
    if (row.clicked && note && note->generator >= 0) context.selection().generator = note->generator;
    if (row.hovered && ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left)) {
        context.send([at = entry.mark.at, player = entry.mark.player](Debugger& debugger) {
            debugger.goTo(at, player);
        });
    }

    const float top = row.rect.min.y + px(3);
    drawText(Rect{{symbol.min.x, top}, {symbol.max.x, top + line}}, entry.kind->icon,
             {entry.kind->tint, Font::Small, Align::Centre});
    ImGui::GetWindowDrawList()->AddText(font(Font::Small), ImGui::GetFontSize(), {text.min.x + px(2), top},
                                        color(Color::Text), sentence.data(),
                                        sentence.data() + sentence.size(), text.width() - px(kGap));
    links.min.y = top;
    drawSourceLink(context, view, note, links.cutTop(line), icon::kPlay, "Go to the line that asked");
    drawSourceLink(context, view, victim, links.cutTop(line), icon::kCut,
                   "Go to the line of the stolen note");
    ImGui::SetCursorScreenPos({row.rect.min.x, row.rect.max.y});
}

class StealsPanel final : public Panel {
public:
    void draw(Context& context) override {
        drawToolbar(context);
        if (beginRegion("log")) {
            // While the program plays, the list would run away from under the pointer.
            const bool reading = ImGui::IsWindowHovered(ImGuiHoveredFlags_AllowWhenBlockedByActiveItem) ||
                                 ImGui::GetScrollY() > 0;
            const bool still =
                reading && context.view().state == RunState::Playing && shown_ && !entries_.empty();
            if (!still) {
                shown_ = context.sharedView();
                entries_ = logEntries(*shown_, filter_ == 0 ? nullptr : &kLogKinds[filter_ - 1]);
            }
            drawEntries(context);
        }
        ImGui::EndChild();
    }

private:
    void drawToolbar(Context& context) {
        ImGui::SetCursorPos(px(kPadding, kGap));
        std::vector<Segment> filters{{"All", "Every note that was cut off or not heard."}};
        for (const LogKind& kind : kLogKinds) filters.push_back({kind.filter, kind.tip});
        if (segmented("Show", filter_, filters)) entries_.clear();
        ImGui::Indent(px(kPadding));
        drawBreakToggle(context, BreakKind::Steal, "Break on steal");
        drawBreakToggle(context, BreakKind::Refusal, "Break on refusal");
        ImGui::Unindent(px(kPadding));
    }

    void drawEntries(Context& context) const {
        if (entries_.empty()) {
            return emptyState(icon::kSuccess, "Nothing to report",
                              "Stolen, refused and silent notes are listed here. To provoke some, lower "
                              "Usable in Generators.");
        }
        // Entries differ in height, so those above the window's bottom are laid out, and the rest estimated.
        const float bottom = ImGui::GetWindowPos().y + ImGui::GetWindowHeight();
        std::size_t drawn = 0;
        for (; drawn < entries_.size() && ImGui::GetCursorScreenPos().y < bottom; ++drawn) {
            const IdScope id(static_cast<int>(drawn));
            drawLogEntry(context, *shown_, entries_[drawn], drawn % 2 == 1);
        }
        ImGui::Dummy(
            {1, static_cast<float>(entries_.size() - drawn) * (2 * lineHeight(Font::Small) + px(kGap))});
    }

    int filter_ = 0;
    ViewPtr shown_;
    std::vector<LogEntry> entries_;
};

}  // namespace

std::unique_ptr<Panel> makeStealsPanel() {
    return std::make_unique<StealsPanel>();
}

}  // namespace trackside::ui
