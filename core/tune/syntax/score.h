#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/base/diagnostic.h"
#include "core/tune/sound/recipe.h"
#include "core/tune/syntax/keywords.h"
#include "core/tune/syntax/word.h"

namespace trackside::tune {

/// An index or a number that is absent.
constexpr int kNone = -1;
constexpr double kDefaultStepMs = 100;

/// `adsr:3`, `flt:0` or `params:1`.
struct Reference {
    Word word;
    int number = kNone;
};

struct Modifiers {
    Reference adsr;
    Reference filter;
    Word gainWord;
    double gain = 1;
};

struct AdsrDefinition {
    Word number;
    Adsr adsr;
    Word preset;                              ///< `&NAME`, or empty
    std::array<std::vector<Word>, 4> groups;  ///< the words of each `Stage`, without the brackets
};

struct FilterDefinition {
    Word number;
    std::optional<FilterSpec> spec;  ///< empty if the line is faulty; it then filters nothing
};

struct ParamsDefinition {
    Word number;
    WaveParams params;
};

struct PartReference {
    Word name;
    double weight = 1;
    int instrument = kNone;
};

struct Instrument {
    Word name;
    SourceKind kind = SourceKind::Basic;
    Waveform waveform = Waveform::Sine;
    LibraryInstrument library = LibraryInstrument::Piano;
    Effects effects;
    Reference params;
    std::vector<PartReference> parts;
    Modifiers modifiers;
    SourcePtr source;  ///< null if it is circular or lacks a part; its notes are then silent
};

/// Kept small, as touching fresh memory is most of what a long tune costs.
class Note {
public:
    Note() = default;
    /// The cell must lie within `kMaxLineBytes` of its line's start.
    explicit Note(const Word& cell);

    // As written.
    /// All that stands between the bars; empty for a note that is made up.
    Word cell() const { return {{text_, size_}, line_, column_}; }
    Word pitch() const;
    Word duration() const;
    Word instrumentName() const;

    int durationMs = 0;
    int modifiers = kNone;  ///< see `Score::modifiersOf`
    /// Into `Score::instruments`; an unknown one restarts the voice's last sound.
    std::int16_t instrument = kNone;
    std::int16_t voice = 0;
    std::optional<std::int16_t> semitone;  ///< empty for a faulty pitch, which is silent

private:
    const char* text_ = "";
    int line_ = 0;
    std::uint16_t column_ = 0;
    std::uint16_t size_ = 0;
};

/// `LABEL`, `ENDING`, `SEGNO`, `CODA` or `FINE`.
struct Mark {
    Keyword keyword = Keyword::Label;
    Word word;              ///< the whole statement
    std::string_view name;  ///< the label, or else the keyword: jumps can name either
    int slot = 0;
    int number = 0;     ///< of an ending
    int owner = kNone;  ///< of an ending: its repeat, in `Score::jumps`

    bool isFine() const { return name == nameOf(Keyword::Fine); }
};

/// A step and a gain, each if there is one.
struct Restored {
    std::optional<double> stepMs;
    std::optional<double> gain;
};

/// `GOTO`, `GOTO_TIMES`, `TO_CODA`, `DA_CAPO_*` or `DAL_SEGNO_*`.
struct Jump {
    Keyword keyword = Keyword::Goto;
    Word word;  ///< the whole statement
    Word label;
    int slot = 0;
    int target = kNone;  ///< a slot; a jump without one is never taken
    Restored restored;   ///< what the jump sets as it is taken

    // Only for `GOTO_TIMES`:
    int count = 0;        ///< the passage plays once more than this; `kForever` makes it a `GOTO`
    int rangeStart = 0;   ///< the first slot of the passage
    int counter = kNone;  ///< the conductor's counter that holds how often it has jumped

    static constexpr int kForever = -1;

    /// Whether it is a `GOTO_TIMES` that keeps count.
    bool counts() const { return keyword == Keyword::GotoTimes && count != kForever; }
    bool setsAlFine() const { return keyword == Keyword::DaCapoAlFine || keyword == Keyword::DalSegnoAlFine; }
    bool setsAlCoda() const { return keyword == Keyword::DaCapoAlCoda || keyword == Keyword::DalSegnoAlCoda; }
};

/// `TIME_STEP_MS`, `GAIN` or `VOLUME`.
struct Setting {
    Word word;  ///< the whole statement
    int slot = 0;
    double value = 0;
};

enum class SlotKind : std::uint8_t { Row, Jump, Close };

/// A row or a jump, with the lines above it that belong to it. An empty slot closes the score.
struct Slot {
    SlotKind kind = SlotKind::Close;
    bool takesTime = false;  ///< a row with at least one cell, or `TAB -`
    bool prints = false;     ///< the nearest `PRINT` above it says `ON`
    int line = 0;            ///< for the closing slot, that of `END` or the one after the last
    int column = 1;
    int jump = kNone;  ///< these four are indexes into the score's lists
    int mark = kNone;
    int step = kNone;
    int gain = kNone;
    std::vector<Note> notes;  ///< by rising voice; rests have no entry

    const Note* noteOf(int voice) const;
};

/// A tune as it is written. Its words point into `text`, which its copies share.
struct Score {
    std::string path;
    std::shared_ptr<const std::string> text;
    std::vector<std::string_view> lines;

    std::vector<Instrument> instruments;
    std::map<int, AdsrDefinition> adsrs;
    std::map<int, FilterDefinition> filters;
    std::map<int, ParamsDefinition> params;

    int voices = 0;   ///< as declared, or else as many as the widest row has
    Word voicesWord;  ///< the number after `NUM_VOICES`, or empty
    std::vector<Slot> slots;
    std::vector<Modifiers> noteModifiers;
    std::vector<Jump> jumps;
    std::vector<Mark> marks;   ///< by rising slot, without those that were erased
    std::vector<int> endings;  ///< those of the marks that are endings
    std::vector<Setting> steps;
    std::vector<Setting> gains;
    int startSlot = 0;

    /// Empty beyond the last line.
    Word lineAt(int line) const;
    /// The slot that the line is or belongs to: the first at or below it, or the closing one.
    int slotAt(int line) const;
    /// Null unless the line is a row.
    const Slot* rowAt(int line) const;
    /// What stands in each cell of a row, rests and faulty cells too, without blanks. None for `TAB -`.
    std::vector<Word> cellsOf(const Slot& row) const;

    std::optional<double> stepMsOf(int slot) const;
    /// The first slot always holds a gain.
    std::optional<double> gainOf(int slot) const;
    double initialStepMs() const;
    /// The nearest step and gain that slots above this one hold.
    Restored writtenAbove(int slot) const;
    /// The part of `endings` that lies in the passage of a `GOTO_TIMES`.
    std::span<const int> endingsIn(const Jump& repeat) const;

    /// The definition that a row at the end of the file would get, or `kNone`.
    int instrumentNamed(std::string_view name) const;
    const Modifiers& modifiersOf(const Note& note) const;
    /// The note as it sounds. Empty if its instrument is unknown.
    std::optional<NoteRecipe> recipeOf(const Note& note) const;
    /// Instrument gain times note gain.
    double gainOf(const Note& note) const;
};

/// Reads any text. Faults are added to `diagnostics`, and what can be played of the rest is kept.
Score parseScore(std::string path, std::string text, Diagnostics& diagnostics);

}  // namespace trackside::tune
