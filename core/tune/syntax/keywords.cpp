#include "core/tune/syntax/keywords.h"

#include <algorithm>

#include "core/base/strings.h"
#include "core/tune/sound/filter.h"
#include "core/tune/sound/source.h"
#include "core/tune/syntax/names.h"

namespace trackside::tune {
namespace {

// clang-format off
constexpr KeywordInfo kKeywords[] = {
    {Keyword::Instrument, "instrument", "NAME KIND [key:value...]", "Defines an instrument: a waveform, &LIBRARY_NAME, a mix ((weight, PART), ...), ring_mod_A: with ring_mod_B:, or conv_A: with conv_B:."},
    {Keyword::Adsr, "adsr", "NUMBER [MODE ms] [MODE ms] [level] [MODE ms]", "Defines an envelope by its attack, decay, sustain and release, or as an &PRESET."},
    {Keyword::Filter, "filter", "NUMBER FAMILY SHAPE order cutoff bandwidth ripple normalize", "Defines a filter. Cutoff and bandwidth are multiples of the note's frequency; ripple is in dB."},
    {Keyword::Params, "params", "NUMBER [key:value...]", "Defines how a waveform changes: duty cycle, slide, tremolo, vibrato, arpeggio, noise."},
    {Keyword::NumVoices, "NUM_VOICES", "count", "How many cells a row may have. It stands above the first row."},
    {Keyword::TimeStep, "TIME_STEP_MS", "ms", "The time from one row to the next, from here on. It does not change how long notes are."},
    {Keyword::Gain, "GAIN", "factor", "The level of the notes that start from here on; 1 is unity."},
    {Keyword::Volume, "VOLUME", "factor", "The older spelling of GAIN."},
    {Keyword::Print, "PRINT", "ON|OFF", "Whether the notes of the rows below are listed in the console as they play."},
    {Keyword::Tab, "TAB", "| pitch ms INSTRUMENT [key:value...] | - | ...", "A row: a note or a rest for each voice. TAB - rests in all voices."},
    {Keyword::Label, "LABEL", "NAME", "Names the next row, for GOTO and GOTO_TIMES."},
    {Keyword::Goto, "GOTO", "LABEL", "Jumps to the label every time."},
    {Keyword::GotoTimes, "GOTO_TIMES", "LABEL count", "Jumps to the label count times, so that the passage plays once more than that."},
    {Keyword::Ending, "ENDING", "pass", "The rows up to the next ENDING play only on this pass of the repeat, counting from 0."},
    {Keyword::Segno, "SEGNO", "", "Where DAL_SEGNO_AL_FINE and DAL_SEGNO_AL_CODA go."},
    {Keyword::Coda, "CODA", "", "Where TO_CODA goes."},
    {Keyword::Fine, "FINE", "", "Ends the tune, once DA_CAPO_AL_FINE or DAL_SEGNO_AL_FINE has been played."},
    {Keyword::ToCoda, "TO_CODA", "", "Jumps to CODA, once DA_CAPO_AL_CODA or DAL_SEGNO_AL_CODA has been played."},
    {Keyword::DaCapoAlFine, "DA_CAPO_AL_FINE", "", "Jumps to the first row and plays to FINE."},
    {Keyword::DaCapoAlCoda, "DA_CAPO_AL_CODA", "", "Jumps to the first row and plays to TO_CODA."},
    {Keyword::DalSegnoAlFine, "DAL_SEGNO_AL_FINE", "", "Jumps to SEGNO, with the step and gain written above it, and plays to FINE."},
    {Keyword::DalSegnoAlCoda, "DAL_SEGNO_AL_CODA", "", "Jumps to SEGNO, with the step and gain written above it, and plays to TO_CODA."},
    {Keyword::Start, "START", "", "Play begins at the next row."},
    {Keyword::End, "END", "", "Nothing below this line is read."},
};

constexpr ModifierInfo kModifiers[] = {
    {ModifierKey::Adsr, "adsr", true, "The number of an envelope. A note's comes on top of its instrument's."},
    {ModifierKey::Filter, "flt", true, "The number of a filter. A note's comes on top of its instrument's."},
    {ModifierKey::Gain, "gain", true, "A factor on the level; 1 is unity."},
    {ModifierKey::Vol, "vol", true, "The older spelling of gain."},
    {ModifierKey::Params, "params", false, "The number of a params line, for a waveform."},
    {ModifierKey::Ffx, "ffx", false, "A frequency effect: CONSTANT, JET_ENGINE_POWERUP, CHIRP_0, CHIRP_1 or CHIRP_2."},
    {ModifierKey::Afx, "afx", false, "An amplitude effect: CONSTANT, JET_ENGINE_POWERUP or VIBRATO_0."},
    {ModifierKey::Pfx, "pfx", false, "A phase effect: ZERO, which does nothing."},
    {ModifierKey::RingA, "ring_mod_A", false, "The first of two instruments to multiply."},
    {ModifierKey::RingB, "ring_mod_B", false, "The second of two instruments to multiply."},
    {ModifierKey::ConvA, "conv_A", false, "The first of two instruments to convolve."},
    {ModifierKey::ConvB, "conv_B", false, "The second of two instruments to convolve."},
};
// clang-format on

template <typename Row>
const Row* rowNamed(std::span<const Row> table, std::string_view name) {
    const auto found =
        std::ranges::find_if(table, [&](const Row& row) { return equalsIgnoringCase(row.name, name); });
    return found == table.end() ? nullptr : &*found;
}

bool looksLikeInstrumentKind(std::string_view word) {
    return word.starts_with('&') || word.starts_with('(') || word.find(':') < word.size() - 1 ||
           indexOfName(kWaveformNames, word);
}

}  // namespace

std::span<const KeywordInfo> allKeywords() {
    return kKeywords;
}

std::string_view nameOf(Keyword keyword) {
    return kKeywords[static_cast<std::size_t>(keyword)].name;
}

const KeywordInfo* keywordNamed(std::string_view name) {
    return rowNamed(allKeywords(), name);
}

std::span<const ModifierInfo> allModifiers() {
    return kModifiers;
}

const ModifierInfo* modifierNamed(std::string_view name) {
    return rowNamed(allModifiers(), name);
}

bool operandsFit(Keyword keyword, std::span<const Word> operands) {
    const std::size_t count = operands.size();
    const std::string_view first = count > 0 ? operands[0].text : "";
    const std::string_view second = count > 1 ? operands[1].text : "";
    switch (keyword) {
        case Keyword::Instrument: return count > 1 && looksLikeInstrumentKind(second);
        case Keyword::Adsr:
            return parseInteger(first) && (second.starts_with('[') || second.starts_with('&'));
        case Keyword::Filter: return parseInteger(first) && indexOfName(kFilterFamilyNames, second);
        case Keyword::Params: return parseInteger(first) && second.find(':') != std::string_view::npos;
        case Keyword::NumVoices:
        case Keyword::TimeStep:
        case Keyword::Gain:
        case Keyword::Volume:
        case Keyword::Ending: return count == 1 && parseReal(first);
        case Keyword::Print: return equalsIgnoringCase(first, "ON") || equalsIgnoringCase(first, "OFF");
        case Keyword::Tab: return first == "-" || first.starts_with('|');
        case Keyword::Label:
        case Keyword::Goto: return count == 1;
        case Keyword::GotoTimes: return count == 2 && parseInteger(second);
        default: return count == 0;
    }
}

void Statement::read(const Word& text) {
    line = text;
    comment = commentOf(text);
    const Word written = text.upTo(comment);
    const std::string_view start = trim(written.text).substr(0, 4);
    const bool isRow = equalsIgnoringCase(trim(start.substr(0, start.find('|'))), nameOf(Keyword::Tab));
    words.clear();
    appendWords(written, isRow ? "|" : "", words);
    keyword = words.empty() ? nullptr : keywordNamed(words[0].text);
    if (keyword == nullptr || keyword->name == words[0].text) return;
    if (operands().empty() || !operandsFit(keyword->keyword, operands())) keyword = nullptr;
}

std::vector<Cell> cellsIn(const Statement& row) {
    std::vector<Cell> cells;
    const std::span<const Word> words = row.operands();
    if (words.empty() || words.front().text == "-") return cells;
    cells.reserve(words.size() / 2 + 1);
    const auto isBar = [](const Word& word) { return word.text == "|"; };
    for (auto at = words.begin(); at != words.end();) {
        const Word& opener = isBar(*at) ? *at++ : row.words.front();
        if (at == words.end()) break;
        const auto end = std::find_if(at, words.end(), isBar);
        cells.push_back({at == end ? opener.after() : at->through(end[-1]), {at, end}});
        at = end;
    }
    return cells;
}

}  // namespace trackside::tune
