#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/base/result.h"
#include "core/tune/syntax/score.h"

// What the visual editors do, as the smallest edits of the text that the score was read from.
// Comments, spacing and spelling are kept. Rows are named by their line.
namespace trackside::tune {

/// Replaces from one place up to another. Lines and columns count from 1, columns in characters.
struct TextEdit {
    int line = 0;
    int column = 0;
    int endLine = 0;
    int endColumn = 0;
    std::string replacement;
};

/// Later places first and none overlapping, so they can be applied one by one as they stand.
using TextEdits = std::vector<TextEdit>;

/// The cells of the rows on these lines, both ends included.
struct CellBlock {
    int firstLine = 0;
    int lastLine = 0;
    int firstVoice = 0;
    int lastVoice = 0;
};

/// What to write in a cell. What is absent is kept from the note that is there, as are its modifiers.
struct NoteEntry {
    std::optional<int> semitone;
    std::optional<int> durationMs;
    std::optional<std::string> instrument;
};

/// The voice's nearest note at or above the slot, or else below it, that has a known instrument; or null.
const Note* nearestNote(const Score& score, int slot, int voice);

/// In an empty cell, what is absent comes from the voice's nearest note. `NUM_VOICES` grows if it must.
TextEdits setNote(const Score& score, int line, int voice, const NoteEntry& entry);
/// Writes what `change` gives for each note of the block. Rests stay as they are.
TextEdits changeNotes(const Score& score, const CellBlock& block,
                      const std::function<NoteEntry(const Note&)>& change);
TextEdits clearCells(const Score& score, const CellBlock& block);
/// Fails, changing nothing, if a note would leave the range of pitches.
Result<TextEdits> transpose(const Score& score, const CellBlock& block, int semitones);

/// Rows of rests, of which the first will stand on `line`.
TextEdits insertRows(const Score& score, int line, int count);
/// Removes the rows on these lines. Their comments and all other lines stay.
TextEdits deleteRows(const Score& score, int firstLine, int lastLine);

/// The block as `TAB` lines, for the clipboard.
std::string copyCells(const Score& score, const CellBlock& block);
/// Writes the rows of `clipboard` over the cells from this one on, adding rows and voices as needed.
TextEdits pasteCells(const Score& score, int line, int voice, std::string_view clipboard);

/// Defines a library instrument under its own name, where every row can use it.
TextEdits addLibraryInstrument(const Score& score, std::string_view name);

/// Makes `adsr number` mean `adsr`, touching only the words that change. A preset is written out, and an
/// undefined number gets a line of its own.
TextEdits setAdsr(const Score& score, int number, const Adsr& adsr);
/// Gives an instrument an envelope of its own under a new number.
TextEdits addAdsr(const Score& score, int instrument, const Adsr& adsr);

}  // namespace trackside::tune
