#include "widgets/editor/view/text_input.h"

#include <algorithm>
#include <cmath>

#include "widgets/controls/frame.h"
#include "widgets/text/editing.h"
#include "widgets/text/motion.h"

namespace trackside::editor {
namespace {

using ui::Key;

/// For each line or cell that the pointer is dragged beyond the edge.
constexpr float kDragScrollPerSecond = 12;

std::optional<Position> targetOf(Key key, bool byWord, bool extend, const Document& document) {
    const TextBuffer& buffer = document.buffer();
    const Position cursor = document.cursor();
    const Range selected = document.selection().range();
    const bool collapses = !extend && !byWord && !selected.empty();
    switch (key) {
        case Key::Left:
            return collapses ? selected.begin : (byWord ? wordLeft : characterLeft)(buffer, cursor);
        case Key::Right:
            return collapses ? selected.end : (byWord ? wordRight : characterRight)(buffer, cursor);
        case Key::Home: return byWord ? Position{} : lineHome(buffer, cursor);
        case Key::End: return byWord ? buffer.end() : buffer.endOfLine(cursor.line);
        default: return std::nullopt;
    }
}

/// A line goes to the margin once its first word turns out to open a block, as a label does with its colon.
void typeByKey(std::string_view text, Document& document, const Language& language) {
    typeText(document, text);
    const Position cursor = document.cursor();
    const std::string_view line = document.buffer().line(cursor.line);
    const int blanks = static_cast<int>(indentOf(line).size());
    const auto afterWord = std::find_if_not(line.begin() + blanks, line.end(), isWordByte);
    const bool endsFirstWord =
        line.end() - afterWord == 1 && cursor == document.buffer().endOfLine(cursor.line);
    if (blanks > 0 && endsFirstWord && language.opensBlock(line.substr(0, kMaxLexedBytes)))
        document.replace({{cursor.line, 0}, {cursor.line, blanks}}, {});
}

void editByKey(ui::Chord chord, Document& document, const Language& language) {
    const bool control = (chord.modifiers & ui::kCtrl) != 0;
    if (chord.key == Key::Backspace || chord.key == Key::Delete) {
        (control ? eraseWord : eraseCharacter)(
            document, chord.key == Key::Delete ? Direction::Forward : Direction::Backward);
    } else if (chord.key == Key::Enter && !control) {
        const Position at = document.selection().range().begin;
        const std::string_view before = document.buffer().line(at.line).substr(0, at.byte);
        breakLine(document, language.opensBlock(before.substr(0, kMaxLexedBytes)));
    } else if (chord.key == Key::Tab && !control) {
        (chord.modifiers == ui::kShift ? outdent : indent)(document);
    } else if (chord.key == Key::Escape && !document.selection().empty()) {
        moveCursor(document, document.cursor());
    }
}

}  // namespace

void Keyboard::handle(const ui::KeyEvent& event, Document& document, const Language& language,
                      Viewport& viewport) {
    if (event.kind == ui::KeyEvent::Kind::Text) typeByKey(event.text, document, language);
    if (event.kind != ui::KeyEvent::Kind::Press || (event.chord.modifiers & ui::kAlt) != 0) return;
    if (!move(event.chord, document, viewport)) editByKey(event.chord, document, language);
}

bool Keyboard::move(ui::Chord chord, Document& document, Viewport& viewport) {
    const bool extend = (chord.modifiers & ui::kShift) != 0;
    const bool control = (chord.modifiers & ui::kCtrl) != 0;
    const int sign = chord.key == Key::Up || chord.key == Key::PageUp ? -1 : 1;
    if (chord.key == Key::Up || chord.key == Key::Down) {
        if (control) viewport.topLine += sign;
        if (!control) moveByLines(document, sign, extend);
    } else if (chord.key == Key::PageUp || chord.key == Key::PageDown) {
        const int lines = sign * std::max(1, static_cast<int>(viewport.rows()) - 1);
        viewport.topLine += lines;
        moveByLines(document, lines, extend);
    } else if (const std::optional<Position> target = targetOf(chord.key, control, extend, document)) {
        moveCursor(document, *target, extend);
    } else {
        return false;
    }
    return true;
}

void Keyboard::moveByLines(Document& document, int lines, bool extend) {
    const Position cursor = document.cursor();
    if (aimedAtMove_ != document.cursorMoves())
        aimCell_ = cellOf(document.buffer().line(cursor.line), cursor.byte);
    moveCursor(document, linesAway(document.buffer(), cursor, lines, aimCell_), extend);
    aimedAtMove_ = document.cursorMoves();
}

Range Pointer::unitAt(const TextBuffer& buffer, Position position) const {
    if (clicks_ == 1) return {position, position};
    return clicks_ == 2 ? wordAround(buffer, position) : wholeLine(buffer, position.line);
}

void Pointer::handle(Document& document, Viewport& viewport) {
    const ImGuiIO& io = ImGui::GetIO();
    if (ImGui::IsItemHovered()) ImGui::SetMouseCursor(ImGuiMouseCursor_TextInput);
    if (!ImGui::IsItemActive() || !ImGui::IsMousePosValid()) return;
    const TextBuffer& buffer = document.buffer();
    if (ImGui::IsItemActivated()) {
        const ImVec2 away = io.MousePos - clickedPoint_;
        const bool again = ImGui::GetTime() - clickedAt_ < io.MouseDoubleClickTime &&
                           std::hypot(away.x, away.y) < io.MouseDoubleClickMaxDist;
        clicks_ = again ? clicks_ % 3 + 1 : 1;
        clickedAt_ = ImGui::GetTime();
        clickedPoint_ = io.MousePos;
        const Position anchor = document.selection().anchor;
        origin_ =
            io.KeyShift ? Range{anchor, anchor} : unitAt(buffer, viewport.positionAt(buffer, io.MousePos));
        document.endMerge();
    }
    const ImVec2 inside(std::clamp(io.MousePos.x, viewport.area.min.x, viewport.area.max.x),
                        std::clamp(io.MousePos.y, viewport.area.min.y, viewport.area.max.y));
    if (const ImVec2 beyond = io.MousePos - inside; beyond.x != 0 || beyond.y != 0) {
        const float share = std::min(io.DeltaTime, 0.05F) * kDragScrollPerSecond;
        viewport.topLine += share * beyond.y / viewport.rowHeight;
        viewport.leftCell += share * beyond.x / viewport.cellWidth;
        viewport.keepWithin(buffer);
        ui::requestFrame();
    }
    const Range unit = unitAt(buffer, viewport.positionAt(buffer, inside));
    const Selection wanted =
        unit.begin < origin_.begin ? Selection{origin_.end, unit.begin} : Selection{origin_.begin, unit.end};
    if (wanted != document.selection()) document.select(wanted);
}

}  // namespace trackside::editor
