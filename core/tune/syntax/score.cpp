#include "core/tune/syntax/score.h"

#include <algorithm>

#include "core/base/pitch.h"
#include "core/tune/limits.h"

namespace trackside::tune {
namespace {

std::optional<double> settingAbove(const std::vector<Setting>& settings, int slot) {
    const auto below = std::ranges::lower_bound(settings, slot, {}, &Setting::slot);
    return below == settings.begin() ? std::nullopt : std::optional(below[-1].value);
}

Shaping shapingOf(const Score& score, const Modifiers& modifiers) {
    Shaping shaping;
    if (const auto filter = score.filters.find(modifiers.filter.number); filter != score.filters.end()) {
        shaping.filter = filter->second.spec;
    }
    if (const auto adsr = score.adsrs.find(modifiers.adsr.number); adsr != score.adsrs.end()) {
        shaping.adsr = adsr->second.adsr;
    }
    return shaping;
}

Word wordOfCell(const Word& cell, std::size_t index) {
    std::vector<Word> words;
    appendWords(cell, "", words);
    return index < words.size() ? words[index] : cell.after();
}

}  // namespace

static_assert(kMaxLineBytes <= UINT16_MAX + 1 && kMaxDefinitions < INT16_MAX);

Note::Note(const Word& cell)
    : text_(cell.text.data()), line_(cell.line), column_(cell.column), size_(cell.text.size()) {}

Word Note::pitch() const {
    return wordOfCell(cell(), 0);
}

Word Note::duration() const {
    return wordOfCell(cell(), 1);
}

Word Note::instrumentName() const {
    return wordOfCell(cell(), 2);
}

const Note* Slot::noteOf(int voice) const {
    const auto found = std::ranges::lower_bound(notes, voice, {}, &Note::voice);
    return found != notes.end() && found->voice == voice ? &*found : nullptr;
}

Word Score::lineAt(int line) const {
    return {line >= 1 && line <= std::ssize(lines) ? lines[line - 1] : std::string_view(""), line, 1};
}

int Score::slotAt(int line) const {
    const auto found = std::ranges::lower_bound(slots, line, {}, &Slot::line);
    return static_cast<int>(std::min(found - slots.begin(), std::ssize(slots) - 1));
}

const Slot* Score::rowAt(int line) const {
    const Slot& slot = slots[slotAt(line)];
    return slot.kind == SlotKind::Row && slot.line == line ? &slot : nullptr;
}

std::vector<Word> Score::cellsOf(const Slot& row) const {
    std::vector<Word> cells;
    if (row.kind != SlotKind::Row) return cells;
    Statement statement;
    statement.read(lineAt(row.line));
    for (const Cell& cell : cellsIn(statement)) cells.push_back(cell.text);
    return cells;
}

std::optional<double> Score::stepMsOf(int slot) const {
    return slots[slot].step == kNone ? std::nullopt : std::optional(steps[slots[slot].step].value);
}

std::optional<double> Score::gainOf(int slot) const {
    if (slots[slot].gain != kNone) return gains[slots[slot].gain].value;
    return slot == 0 ? std::optional(1.0) : std::nullopt;
}

double Score::initialStepMs() const {
    return stepMsOf(0).value_or(steps.empty() ? kDefaultStepMs : steps.back().value);
}

Restored Score::writtenAbove(int slot) const {
    if (slot == 0) return {};
    return {settingAbove(steps, slot), settingAbove(gains, slot).value_or(1)};
}

std::span<const int> Score::endingsIn(const Jump& repeat) const {
    const auto slotOf = [&](int mark) { return marks[mark].slot; };
    return {std::ranges::lower_bound(endings, repeat.rangeStart, {}, slotOf),
            std::ranges::upper_bound(endings, repeat.slot, {}, slotOf)};
}

int Score::instrumentNamed(std::string_view name) const {
    int best = kNone;
    for (int i = 0; i < std::ssize(instruments); ++i) {
        if (instruments[i].name.text == name &&
            (best == kNone || instruments[i].kind < instruments[best].kind))
            best = i;
    }
    return best;
}

const Modifiers& Score::modifiersOf(const Note& note) const {
    static constexpr Modifiers kPlain;
    return note.modifiers == kNone ? kPlain : noteModifiers[note.modifiers];
}

std::optional<NoteRecipe> Score::recipeOf(const Note& note) const {
    if (note.instrument == kNone) return std::nullopt;
    const Instrument& instrument = instruments[note.instrument];
    if (!instrument.source)
        return NoteRecipe{finishSource({std::string(instrument.name.text)}), 0, note.durationMs};
    return NoteRecipe{instrument.source, note.semitone ? hertzOfSemitone(*note.semitone) : 0, note.durationMs,
                      shapingOf(*this, instrument.modifiers), shapingOf(*this, modifiersOf(note))};
}

double Score::gainOf(const Note& note) const {
    return (note.instrument == kNone ? 1 : instruments[note.instrument].modifiers.gain) *
           modifiersOf(note).gain;
}

}  // namespace trackside::tune
