#include <fmt/core.h>

#include <algorithm>

#include "core/base/pitch.h"
#include "core/base/strings.h"
#include "core/tune/editing/row_editor.h"
#include "core/tune/limits.h"

namespace trackside::tune {
namespace {

constexpr int kFirstSemitone = 60;
constexpr std::string_view kFirstInstrument = "LEAD";

std::vector<const Slot*> rowsOn(const Score& score, int firstLine, int lastLine) {
    std::vector<const Slot*> rows;
    for (const Slot& slot : std::span(score.slots).subspan(score.slotAt(firstLine))) {
        if (slot.line > lastLine) break;
        if (slot.kind == SlotKind::Row) rows.push_back(&slot);
    }
    return rows;
}

std::optional<Accidental> accidentalOf(const Note& note) {
    if (!note.semitone) return std::nullopt;
    const char second = note.cell().text[1];
    if (second >= '0' && second <= '9') return std::nullopt;
    return second == '#' ? Accidental::Sharp : Accidental::Flat;
}

/// The accidental that the tune has more of.
Accidental usualAccidental(const Score& score) {
    int lead = 0;
    for (const Slot& slot : score.slots) {
        for (const Note& note : slot.notes) {
            if (const auto accidental = accidentalOf(note)) lead += accidental == Accidental::Flat ? 1 : -1;
        }
    }
    return lead > 0 ? Accidental::Flat : Accidental::Sharp;
}

/// By whole octaves a note keeps its spelling, even `E#`; otherwise it keeps its kind of accidental.
std::string respelt(const Note& note, int semitone, Accidental usual) {
    if (note.semitone && (semitone - *note.semitone) % 12 == 0) {
        std::string name(note.pitch().text);
        name.back() = static_cast<char>(name.back() + (semitone - *note.semitone) / 12);
        if (parsePitch(name) == semitone) return name;
    }
    return pitchName(semitone, accidentalOf(note).value_or(usual));
}

NoteEntry withinLimits(NoteEntry entry) {
    if (entry.semitone) entry.semitone = std::clamp(*entry.semitone, kLowestSemitone, kHighestSemitone);
    if (entry.durationMs) entry.durationMs = std::clamp(*entry.durationMs, 0, kMaxNoteMs);
    return entry;
}

/// The cell with new words, and its own blanks and modifiers.
std::string changedCell(const Note& note, const NoteEntry& entry, Accidental usual) {
    std::string cell(note.pitch().text);
    if (entry.semitone) cell = respelt(note, *entry.semitone, usual);
    cell += note.pitch().after().upTo(note.duration()).text;
    cell += entry.durationMs ? std::to_string(*entry.durationMs) : std::string(note.duration().text);
    cell += note.duration().after().upTo(note.instrumentName()).text;
    cell += entry.instrument.value_or(std::string(note.instrumentName().text));
    return cell += note.instrumentName().after().through(note.cell()).text;
}

std::string newCell(const Score& score, int slot, int voice, const NoteEntry& entry, RowEditor& editor) {
    const Note* model = nearestNote(score, slot, voice);
    std::string instrument(kFirstInstrument);
    if (entry.instrument) {
        instrument = *entry.instrument;
    } else if (model != nullptr) {
        instrument = model->instrumentName().text;
    } else if (!score.instruments.empty()) {
        instrument = score.instruments.front().name.text;
    } else {
        editor.addInstrument(instrument + " TRIANGLE gain:0.5");
    }
    const double stepMs = score.writtenAbove(slot + 1).stepMs.value_or(score.initialStepMs());
    const int durationMs =
        model != nullptr ? model->durationMs : std::clamp(static_cast<int>(stepMs), 1, kMaxNoteMs);
    const int semitone = model != nullptr ? model->semitone.value_or(kFirstSemitone) : kFirstSemitone;
    return fmt::format("{} {} {}", pitchName(entry.semitone.value_or(semitone), usualAccidental(score)),
                       entry.durationMs.value_or(durationMs), instrument);
}

/// Rows as `copyCells` writes them, also without their `TAB` or first bar. Other lines are passed over.
std::vector<CellTexts> rowsOfClipboard(std::string_view clipboard, int firstVoice) {
    std::vector<CellTexts> rows;
    std::size_t width = 1;
    Statement statement;
    for (const std::string_view line : splitLines(clipboard)) {
        statement.read({line, 1, 1});
        if (statement.words.empty()) continue;
        const std::string_view first = statement.words[0].text;
        const std::string completed = fmt::format("TAB {}", line);
        if (first.starts_with('|') || parsePitch(first)) statement.read({completed, 1, 1});
        if (statement.keyword == nullptr || statement.keyword->keyword != Keyword::Tab) continue;
        CellTexts& texts = rows.emplace_back();
        int voice = firstVoice;
        for (const Cell& cell : cellsIn(statement))
            texts[voice++] = cell.isRest() ? kRestText : cell.text.text;
        width = std::clamp<std::size_t>(texts.size(), width, kMaxVoices);
    }
    for (CellTexts& texts : rows) {
        for (std::size_t i = 0; i < width; ++i) texts.emplace(firstVoice + i, kRestText);
    }
    return rows;
}

}  // namespace

const Note* nearestNote(const Score& score, int slot, int voice) {
    const auto usable = [&](int index) {
        const Note* note = score.slots[index].noteOf(voice);
        return note != nullptr && note->instrument != kNone ? note : nullptr;
    };
    for (int above = slot; above >= 0; --above) {
        if (const Note* note = usable(above)) return note;
    }
    for (int below = slot; below < std::ssize(score.slots); ++below) {
        if (const Note* note = usable(below)) return note;
    }
    return nullptr;
}

TextEdits setNote(const Score& score, int line, int voice, const NoteEntry& entry) {
    const Slot* row = score.rowAt(line);
    if (row == nullptr) return {};
    const NoteEntry playable = withinLimits(entry);
    RowEditor editor(score);
    const Note* note = row->noteOf(voice);
    editor.setCell(line, voice,
                   note != nullptr ? changedCell(*note, playable, usualAccidental(score))
                                   : newCell(score, score.slotAt(line), voice, playable, editor));
    return editor.take();
}

TextEdits changeNotes(const Score& score, const CellBlock& block,
                      const std::function<NoteEntry(const Note&)>& change) {
    const Accidental usual = usualAccidental(score);
    RowEditor editor(score);
    for (const Slot* row : rowsOn(score, block.firstLine, block.lastLine)) {
        for (const Note& note : row->notes) {
            if (note.voice < block.firstVoice || note.voice > block.lastVoice) continue;
            editor.setCell(row->line, note.voice, changedCell(note, withinLimits(change(note)), usual));
        }
    }
    return editor.take();
}

TextEdits clearCells(const Score& score, const CellBlock& block) {
    RowEditor editor(score);
    for (const Slot* row : rowsOn(score, block.firstLine, block.lastLine)) {
        const std::vector<Word> cells = score.cellsOf(*row);
        for (int voice = std::max(block.firstVoice, 0); voice <= block.lastVoice && voice < std::ssize(cells);
             ++voice) {
            if (cells[voice].text != kRestText) editor.setCell(row->line, voice, std::string(kRestText));
        }
    }
    return editor.take();
}

Result<TextEdits> transpose(const Score& score, const CellBlock& block, int semitones) {
    const Accidental usual = usualAccidental(score);
    RowEditor editor(score);
    for (const Slot* row : rowsOn(score, block.firstLine, block.lastLine)) {
        for (const Note& note : row->notes) {
            if (note.voice < block.firstVoice || note.voice > block.lastVoice || !note.semitone) continue;
            const int semitone = *note.semitone + semitones;
            if (semitone < kLowestSemitone || semitone > kHighestSemitone) {
                return errorAt({score.path, note.pitch().line, note.pitch().column, note.pitch().length()},
                               fmt::format("{} would leave the range of {} to {}", note.pitch().text,
                                           pitchName(kLowestSemitone), pitchName(kHighestSemitone)));
            }
            editor.setCell(
                row->line, note.voice,
                respelt(note, semitone, usual).append(note.pitch().after().through(note.cell()).text));
        }
    }
    return editor.take();
}

TextEdits addLibraryInstrument(const Score& score, std::string_view name) {
    int below = 0;
    for (const Instrument& instrument : score.instruments) {
        if (instrument.name.line < score.slots.front().line) below = instrument.name.line;
    }
    EditList edits(score);
    edits.insertLines(below + 1, fmt::format("instrument {0} &{0} gain:0.5\n", name));
    return edits.take();
}

TextEdits insertRows(const Score& score, int line, int count) {
    RowEditor editor(score);
    for (int i = 0; i < count; ++i) editor.addRow(line, {});
    return editor.take();
}

TextEdits deleteRows(const Score& score, int firstLine, int lastLine) {
    EditList edits(score);
    Statement statement;
    for (const Slot* row : rowsOn(score, firstLine, lastLine)) {
        statement.read(score.lineAt(row->line));
        if (statement.comment.empty()) {
            edits.removeLine(row->line);
        } else {
            edits.replace(statement.words[0].upTo(statement.comment), "");
        }
    }
    return edits.take();
}

std::string copyCells(const Score& score, const CellBlock& block) {
    std::string copied;
    for (const Slot* row : rowsOn(score, block.firstLine, block.lastLine)) {
        const std::vector<Word> cells = score.cellsOf(*row);
        copied += "TAB |";
        for (int voice = std::max(block.firstVoice, 0); voice <= std::min(block.lastVoice, kMaxVoices - 1);
             ++voice) {
            copied += fmt::format(
                " {} |", voice < std::ssize(cells) && !cells[voice].empty() ? cells[voice].text : kRestText);
        }
        copied += '\n';
    }
    return copied;
}

TextEdits pasteCells(const Score& score, int line, int voice, std::string_view clipboard) {
    const std::vector<const Slot*> rows = rowsOn(score, line, score.slots.back().line);
    RowEditor editor(score);
    std::size_t next = 0;
    for (const CellTexts& texts : rowsOfClipboard(clipboard, std::max(voice, 0))) {
        if (next == rows.size()) {
            editor.addRow(rows.empty() ? line : rows.back()->line + 1, texts);
            continue;
        }
        for (const auto& [toVoice, text] : texts) editor.setCell(rows[next]->line, toVoice, text);
        ++next;
    }
    return editor.take();
}

}  // namespace trackside::tune
