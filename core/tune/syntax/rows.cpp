#include "core/tune/syntax/rows.h"

#include <algorithm>
#include <string>

#include "core/base/pitch.h"
#include "core/tune/syntax/operands.h"

namespace trackside::tune {
namespace {

constexpr std::size_t kNoteWords = 3;
constexpr int kMiddleC = 60;

bool touches(const Word& left, const Word& right) {
    return left.text.data() + left.text.size() == right.text.data();
}

/// The pitch with the octave that brings it nearest to another. Empty if it is not a pitch less its octave.
std::optional<std::string> withNearestOctave(std::string_view name, int near) {
    const std::optional<int> lowest = parsePitch(std::string(name) + "0");
    if (!lowest) return std::nullopt;
    return std::string(name) + std::to_string(std::clamp((near - *lowest + 6) / 12, 0, 9));
}

/// The row with a blank on each side of every bar.
std::string withSpacedBars(const Statement& statement) {
    std::string text(statement.words[0].text);
    for (std::size_t i = 1; i < statement.words.size(); ++i) {
        const Word gap = statement.words[i - 1].after().upTo(statement.words[i]);
        text += gap.empty() ? " " : gap.text;
        text += statement.words[i].text;
    }
    return text;
}

}  // namespace

int RowReader::voiceLimit() const {
    return score_.voices > 0 ? score_.voices : kMaxVoices;
}

void RowReader::read(const Statement& statement, Slot& row) {
    const std::vector<Cell> cells = cellsIn(statement);
    row.takesTime = !cells.empty() || operandAt(statement, 0).text == "-";
    if (cells.empty()) return checkCellless(statement);
    checkBars(statement);
    checkRowEnd(statement, cells.size());

    const int count = std::min(static_cast<int>(cells.size()), voiceLimit());
    if (count < std::ssize(cells)) reportSurplus(cells[count], cells.size());
    widestRow_ = std::max(widestRow_, count);
    row.notes.reserve(
        std::count_if(cells.begin(), cells.begin() + count, [](const Cell& c) { return !c.isRest(); }));
    for (int voice = 0; voice < count; ++voice) {
        if (cells[voice].isRest()) {
            checkRest(cells[voice]);
        } else if (const std::optional<Note> note = readNote(cells[voice], voice)) {
            row.notes.push_back(*note);
        }
    }
    notesRead_ += row.notes.size();

    const auto modified =
        std::ranges::find_if(row.notes, [](const Note& note) { return note.modifiers != kNone; });
    if (row.notes.end() - modified > 1) {
        report_.remark(modified->cell(),
                       "fine here, but the 8Beat player drops the notes that follow one with a modifier in "
                       "the same row");
    }
}

void RowReader::checkCellless(const Statement& statement) {
    const Word first = operandAt(statement, 0);
    if (first.text != "-") {
        const Word rest = statement.words[0].after().through(statement.words.back());
        report_.warn(statement.code(), "a row without cells takes no time").fix("Make it a rest", rest, " -");
    } else if (operandAt(statement, 1).text == "|") {
        report_.warn(first, "'TAB -' rests in all voices, so the cells after it are skipped")
            .fix("Add the first |", first, "| -");
    } else {
        skipSurplus(statement.operands(), 1, report_);
    }
}

void RowReader::checkBars(const Statement& statement) {
    if (const Word first = operandAt(statement, 0); first.text != "|") {
        report_.warn(first, "fine here, but the 8Beat player needs a '|' before the first cell")
            .fix("Add the first |", first.part(0, 0), "| ");
    }
    const auto glued = std::ranges::adjacent_find(statement.words, touches);
    if (glued == statement.words.end()) return;
    const Report made = report_.remark(glued->text == "|" ? glued[0] : glued[1],
                                       "fine here, but the 8Beat player needs a space on both sides of '|'");
    if (made) made.fix("Add the spaces", statement.code(), withSpacedBars(statement));
}

void RowReader::checkRowEnd(const Statement& statement, std::size_t cells) {
    const Word& last = statement.words.back();
    const Word tail = last.after().through(statement.line);
    if (last.text != "|" || tail.empty() || static_cast<int>(cells) >= score_.voices) return;
    if (statement.comment.empty()) {
        report_
            .remark(tail,
                    "fine here, but the 8Beat player usually crashes on a space after the last '|' of a "
                    "short row")
            .fix("Remove the space", tail, "");
        return;
    }
    const Report made = report_.remark(
        statement.comment, "fine here, but the 8Beat player usually crashes on a comment after a short row");
    if (!made) return;
    std::string rests;
    for (auto voice = static_cast<int>(cells); voice < score_.voices; ++voice) rests += " - |";
    made.fix("Fill the row with rests", last.after(), rests);
}

void RowReader::checkRest(const Cell& cell) {
    if (cell.words.empty()) {
        report_.warn(cell.text, "an empty cell is a rest here, but the 8Beat player usually crashes on it")
            .fix("Write -", cell.text, " -");
    } else if (cell.words.size() > 1) {
        const Word extra = cell.words[1].through(cell.text);
        report_.warn(extra, "'{}' is skipped, as this cell is a rest", extra.text)
            .fix("Add a | before it", extra.part(0, 0), "| ");
    }
}

void RowReader::reportSurplus(const Cell& cell, std::size_t cells) {
    if (cells > kMaxVoices) {
        report_.error(cell.text, "this row has {} cells, beyond the limit of {} voices", cells, kMaxVoices);
        return;
    }
    report_
        .warn(cell.text, "surplus cell: NUM_VOICES is {}, so the row is skipped from here on", score_.voices)
        .fix(fmt::format("Raise NUM_VOICES to {}", cells), score_.voicesWord, std::to_string(cells));
}

/// What follows a pitch is completed from the voice's last note.
void RowReader::reportShortCell(const Cell& cell, int voice) {
    const Report made = report_.error(
        cell.text, "malformed cell '{}'; expected '-' or a pitch, a duration in ms and an instrument",
        cell.text.text);
    if (!made || !parsePitch(cell.words[0].text)) return;
    const std::optional<Note>& last = lastNotes_[voice];
    const double stepMs = score_.steps.empty() ? kDefaultStepMs : score_.steps.back().value;
    std::string duration =
        std::to_string(last ? last->durationMs : std::min(static_cast<int>(stepMs), kMaxNoteMs));
    std::string_view instrument = score_.instruments.empty() ? "" : score_.instruments[0].name.text;
    if (last) instrument = last->instrumentName().text;
    if (cell.words.size() > 1 && parseReal(cell.words[1].text)) {
        duration = cell.words[1].text;
    } else if (cell.words.size() > 1) {
        instrument = cell.words[1].text;
    }
    if (!instrument.empty())
        made.replaceWith(fmt::format("{} {} {}", cell.words[0].text, duration, instrument));
}

std::optional<Note> RowReader::readNote(const Cell& cell, int voice) {
    if (cell.words.size() < kNoteWords) {
        reportShortCell(cell, voice);
        return std::nullopt;
    }
    Note note(cell.text);
    note.voice = voice;
    const auto duration =
        readWholeNumber(cell.words[1], "the cell's duration in ms", {0, kMaxNoteMs}, report_);
    if (!duration) return std::nullopt;
    note.durationMs = *duration;
    note.semitone = readPitch(cell.words[0], voice);
    if (const auto found = instruments_.find(cell.words[2].text); found != instruments_.end()) {
        note.instrument = found->second;
    }
    readModifiers(cell.words.subspan(kNoteWords), note);
    if (note.semitone) lastNotes_[voice] = note;
    return note;
}

std::optional<int> RowReader::readPitch(const Word& word, int voice) {
    const std::optional<int> semitone = parsePitch(word.text);
    if (semitone) {
        if (word.text[0] >= 'a' || word.text[1] == 'B') {
            std::string proper = lowerCase(word.text);
            proper[0] = static_cast<char>(proper[0] - 'a' + 'A');
            report_
                .remark(word,
                        "fine here, but the 8Beat player plays the pitch '{}' only if it is written '{}'",
                        word.text, proper)
                .replaceWith(proper);
        }
    } else if (const auto whole = withNearestOctave(
                   word.text, lastNotes_[voice] ? *lastNotes_[voice]->semitone : kMiddleC)) {
        report_.warn(word, "the pitch '{}' has no octave, so the note is silent", word.text)
            .replaceWith(*whole);
    } else {
        report_.warn(word, "'{}' is no pitch such as C4, F#3 or Bb2, so the note is silent", word.text);
    }
    return semitone;
}

void RowReader::readModifiers(std::span<const Word> words, Note& note) {
    if (words.empty()) return;
    if (words.size() >= kNoteWords && parsePitch(words[0].text)) {
        report_.warn(words[0], "a second note in one cell is skipped")
            .fix("Add a | before it", words[0].part(0, 0), "| ");
        words = words.subspan(kNoteWords);
    }
    std::optional<Modifiers> modifiers;
    for (const Word& word : words) {
        // A space in an instrument's name is reported with the unknown instrument.
        if (note.instrument == kNone && word.text.find(':') == std::string_view::npos) continue;
        const std::optional<Modifier> modifier = readModifier(word, report_);
        if (!modifier || takeModifier(*modifier, modifiers ? *modifiers : modifiers.emplace(), report_))
            continue;
        report_.warn(word, "'{}:' belongs to an instrument, and has no effect on a note",
                     modifier->info->name);
    }
    if (!modifiers) return;
    note.modifiers = static_cast<int>(score_.noteModifiers.size());
    score_.noteModifiers.push_back(*modifiers);
}

}  // namespace trackside::tune
