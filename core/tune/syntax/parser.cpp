#include <algorithm>
#include <utility>

#include "core/tune/syntax/definitions.h"
#include "core/tune/syntax/links.h"
#include "core/tune/syntax/operands.h"
#include "core/tune/syntax/skipped_text.h"

namespace trackside::tune {
namespace {

class Parser {
public:
    Parser(Score& score, Reporter& report)
        : score_(score), report_(report), rows_(score, instruments_, report) {}

    void run() {
        score_.slots.reserve(score_.lines.size() + 1);
        int line = 1;
        while (line <= std::ssize(score_.lines) && readLine(score_.lineAt(line))) ++line;
        next_.line = line;
        score_.slots.push_back(std::move(next_));
        settleVoices();
        checkFirstGain();
        linkSounds(score_, instruments_, report_);
        linkJumps(score_, report_);
    }

private:
    /// False if the reading ends here.
    bool readLine(const Word& line) {
        if (line.text.size() > kMaxLineBytes) {
            report_.error(line.part(0, 0), "this line is beyond the limit of {} bytes, and is skipped",
                          kMaxLineBytes);
            return true;
        }
        statement_.read(line);
        if (statement_.words.empty()) return true;
        if (statement_.keyword == nullptr) {
            checkSkippedLine(statement_, report_);
            return true;
        }
        checkLetterCase(statement_.words[0], statement_.keyword->name, report_);
        checkComment(statement_, report_);
        if (statement_.keyword->operands.empty()) skipSurplus(statement_.operands(), 0, report_);
        if (statement_.keyword->keyword == Keyword::End) {
            checkRowsBelowEnd();
            return false;
        }
        readStatement(statement_.keyword->keyword);
        return isWithin(rows_.notesRead(), kMaxNotes, "notes") &&
               isWithin(score_.jumps.size(), kMaxJumps, "jumps") &&
               isWithin(definitions_, kMaxDefinitions, "definitions");
    }

    bool isWithin(std::size_t count, std::size_t limit, std::string_view what) {
        if (count <= limit) return true;
        report_.error(statement_.words[0], "the tune is beyond the limit of {} {}; the rest is not read",
                      limit, what);
        return false;
    }

    void readStatement(Keyword keyword) {
        if (keyword <= Keyword::Params) ++definitions_;
        switch (keyword) {
            case Keyword::Instrument: return defineInstrument();
            case Keyword::Adsr: return readAdsr(statement_, score_, report_);
            case Keyword::Filter: return readFilter(statement_, score_, report_);
            case Keyword::Params: return readParams(statement_, score_, report_);
            case Keyword::NumVoices: return readVoices();
            case Keyword::TimeStep: return readStep();
            case Keyword::Gain:
            case Keyword::Volume: return readScoreGain(keyword);
            case Keyword::Print: return readPrint();
            case Keyword::Tab: return readRow();
            case Keyword::Start: score_.startSlot = nextSlot(); return;
            case Keyword::Label:
            case Keyword::Ending:
            case Keyword::Segno:
            case Keyword::Coda:
            case Keyword::Fine: return readMark(keyword);
            default: return readJump(keyword);
        }
    }

    int nextSlot() const { return static_cast<int>(score_.slots.size()); }

    /// Where a line has one operand.
    Word onlyOperand() {
        skipSurplus(statement_.operands(), 1, report_);
        return operandAt(statement_, 0);
    }

    void closeSlot(SlotKind kind) {
        next_.kind = kind;
        next_.prints = printing_;
        next_.line = statement_.line.line;
        next_.column = statement_.words[0].column;
        score_.slots.push_back(std::exchange(next_, {}));
    }

    void defineInstrument() {
        if (!readInstrument(statement_, score_, report_)) return;
        const Instrument& added = score_.instruments.back();
        const int index = static_cast<int>(score_.instruments.size()) - 1;
        int& chosen = instruments_.emplace(added.name.text, index).first->second;
        if (chosen == index) return;
        if (added.kind < score_.instruments[chosen].kind) chosen = index;
        report_.warn(added.name, "'{}' is defined twice; the definition on line {} counts", added.name.text,
                     score_.instruments[chosen].name.line);
    }

    void readVoices() {
        const Word word = onlyOperand();
        const std::optional<int> voices =
            readWholeNumber(word, "the number of voices", {1, kMaxVoices}, report_);
        voicesMentioned_ = true;
        if (!voices) return;
        if (!firstRow_.empty()) {
            report_.warn(statement_.code(),
                         "NUM_VOICES is skipped: the 8Beat player needs it above the first row, on line {}",
                         firstRow_.line);
            return;
        }
        if (score_.voices > 0)
            report_.warn(word, "this replaces the NUM_VOICES on line {}", score_.voicesWord.line);
        score_.voices = *voices;
        score_.voicesWord = word;
    }

    void settleVoices() {
        if (score_.voices > 0) return;
        score_.voices = std::max(rows_.widestRow(), 1);
        if (firstRow_.empty() || voicesMentioned_) return;
        const std::string line = fmt::format("NUM_VOICES {}", score_.voices);
        report_
            .warn(firstRow_,
                  "missing NUM_VOICES above the first row; without it the 8Beat player plays nothing")
            .fix("Add " + line, score_.lineAt(firstRow_.line).part(0, 0), line + "\n");
    }

    /// Of several for one slot, the last counts.
    void hold(std::optional<double> value, std::vector<Setting>& settings, int& index) {
        if (!value) return;
        if (index != kNone) settings.pop_back();
        index = static_cast<int>(settings.size());
        settings.push_back({statement_.code(), nextSlot(), *value});
    }

    void readStep() {
        hold(readNumber(onlyOperand(), "the step in ms", kNotNegative, report_), score_.steps, next_.step);
    }

    void readScoreGain(Keyword keyword) {
        const std::optional<double> gain = readGain(onlyOperand(), report_);
        hold(gain, score_.gains, next_.gain);
        if (keyword == Keyword::Volume && gain && nextSlot() > 0) {
            report_
                .remark(statement_.words[0],
                        "fine here, but the 8Beat player now skips VOLUME, and reads only GAIN")
                .replaceWith("GAIN");
        }
    }

    void checkFirstGain() {
        if (score_.gainOf(0) == 1) return;
        report_.remark(score_.gains[0].word,
                       "fine here, but the 8Beat player ignores a gain above the first row, and begins at 1");
    }

    void readPrint() {
        constexpr std::array<std::string_view, 2> kSwitch{"OFF", "ON"};
        printing_ = readChoice<bool>(onlyOperand(), kSwitch, "PRINT mode", report_);
    }

    void readRow() {
        if (firstRow_.empty()) firstRow_ = statement_.words[0];
        rows_.read(statement_, next_);
        closeSlot(SlotKind::Row);
    }

    /// For the keywords that count once in a tune.
    bool isRepetition(Keyword keyword) {
        const auto [first, isNew] = singleLines_.emplace(keyword, statement_.line.line);
        if (isNew) return false;
        report_.warn(statement_.words[0], "a tune has only one {}, on line {}; this one is skipped",
                     nameOf(keyword), first->second);
        return true;
    }

    bool hasLabel(const Word& word) {
        if (word.empty()) report_.error(word, "the name of the label is missing");
        return !word.empty();
    }

    void readMark(Keyword keyword) {
        Mark mark{keyword, statement_.code(), nameOf(keyword), nextSlot()};
        if (keyword == Keyword::Label) {
            const Word name = onlyOperand();
            if (!hasLabel(name)) return;
            mark.name = name.text;
        } else if (keyword == Keyword::Ending) {
            const auto number =
                readWholeNumber(onlyOperand(), "the ending's pass", {0, kMaxRepeatCount}, report_);
            if (!number) return;
            mark.number = *number;
        } else if (isRepetition(keyword)) {
            return;
        }
        if (next_.mark != kNone) {
            const Mark& erased = score_.marks.back();
            report_.warn(mark.word, "this erases '{}' on line {}, as a row holds only one mark",
                         erased.word.text, erased.word.line);
            singleLines_.erase(erased.keyword);
            score_.marks.pop_back();
        }
        next_.mark = static_cast<int>(score_.marks.size());
        score_.marks.push_back(mark);
    }

    void readJump(Keyword keyword) {
        Jump jump{keyword, statement_.code(), {}, nextSlot()};
        if (keyword == Keyword::Goto || keyword == Keyword::GotoTimes) {
            jump.label = operandAt(statement_, 0);
            skipSurplus(statement_.operands(), keyword == Keyword::Goto ? 1 : 2, report_);
            if (!hasLabel(jump.label)) return;
        } else if (isRepetition(keyword)) {
            return;
        }
        if (keyword == Keyword::GotoTimes) {
            const Range range{Jump::kForever, kMaxRepeatCount};
            jump.count = readWholeNumber(operandAt(statement_, 1), "the count", range, report_).value_or(0);
        }
        next_.jump = static_cast<int>(score_.jumps.size());
        score_.jumps.push_back(jump);
        closeSlot(SlotKind::Jump);
    }

    void checkRowsBelowEnd() {
        const Word end = statement_.words[0];
        const auto rows =
            std::count_if(score_.lines.begin() + end.line, score_.lines.end(),
                          [](std::string_view line) { return trim(line).starts_with(nameOf(Keyword::Tab)); });
        if (rows > 0) report_.warn(end, "{} below this END will never play", counted(rows, "row"));
    }

    Score& score_;
    Reporter& report_;
    InstrumentIndex instruments_;
    RowReader rows_;
    Statement statement_;
    Slot next_;
    Word firstRow_;
    std::map<Keyword, int> singleLines_;
    std::size_t definitions_ = 0;
    bool printing_ = false;
    bool voicesMentioned_ = false;
};

/// None, with an error, for a text that is too long.
std::vector<std::string_view> linesWithinLimits(std::string_view text, Reporter& report) {
    std::vector<std::string_view> lines;
    lines.reserve(std::min(text.size(), kMaxLines));
    for (std::size_t start = 0; start < text.size();) {
        const std::size_t end = std::min(text.find('\n', start), text.size() - 1) + 1;
        if (lines.size() == kMaxLines || end > kMaxTuneBytes) {
            report.error(
                {{}, static_cast<int>(lines.size()) + 1, 1},
                "the tune is beyond the limit of {}; none of it is read",
                end > kMaxTuneBytes ? fmt::format("{} MB", kMaxTuneBytes >> 20) : counted(kMaxLines, "line"));
            return {};
        }
        lines.push_back(text.substr(start, end - start - (text[end - 1] == '\n' ? 1 : 0)));
        start = end;
    }
    return lines;
}

}  // namespace

Score parseScore(std::string path, std::string text, Diagnostics& diagnostics) {
    Score score{std::move(path), std::make_shared<const std::string>(std::move(text))};
    Reporter report(score.path, diagnostics);
    score.lines = linesWithinLimits(*score.text, report);
    Parser(score, report).run();
    report.finish();
    return score;
}

}  // namespace trackside::tune
