#include <algorithm>
#include <string>

#include "core/tune/syntax/links.h"

namespace trackside::tune {
namespace {

class SoundLinker {
public:
    SoundLinker(Score& score, const InstrumentIndex& index, Reporter& report)
        : score_(score), index_(index), report_(report), states_(score.instruments.size()) {
        for (const Instrument& instrument : score.instruments) names_.push_back(instrument.name.text);
    }

    void run() {
        for (Instrument& instrument : score_.instruments) {
            checkModifiers(instrument.modifiers);
            checkReference(instrument.params, Keyword::Params, score_.params);
            for (PartReference& part : instrument.parts) findPart(instrument, part);
        }
        for (int i = 0; i < std::ssize(score_.instruments); ++i) buildWithParts(i);
        for (const Slot& slot : score_.slots) {
            for (const Note& note : slot.notes) {
                checkModifiers(score_.modifiersOf(note));
                if (note.instrument == kNone) reportUnknownInstrument(note);
            }
        }
    }

private:
    enum class State : std::uint8_t { Waiting, Open, Built };

    template <typename Table>
    void checkReference(const Reference& reference, Keyword keyword, const Table& table) {
        if (reference.number == kNone || table.contains(reference.number)) return;
        const Word& word = reference.word;
        const Word line = score_.lineAt(word.line);
        const auto start = static_cast<std::size_t>(word.text.data() - line.text.data());
        const Report made =
            report_.warn(word, "{} {} is not defined, so it is left out; the 8Beat player may crash on it",
                         nameOf(keyword), reference.number);
        if (made)
            made.fix(fmt::format("Remove {}", word.text), line.part(start - 1, word.text.size() + 1), "");
    }

    void checkModifiers(const Modifiers& modifiers) {
        checkReference(modifiers.adsr, Keyword::Adsr, score_.adsrs);
        checkReference(modifiers.filter, Keyword::Filter, score_.filters);
    }

    void findPart(const Instrument& instrument, PartReference& part) {
        if (const auto found = index_.find(part.name.text); found != index_.end()) {
            part.instrument = found->second;
        } else if (part.name.empty()) {
            report_.error(instrument.name, "'{}' needs both its parts, A and B, and is silent",
                          instrument.name.text);
        } else {
            report_
                .error(part.name, "unknown instrument '{}', so '{}' is silent", part.name.text,
                       instrument.name.text)
                .suggest(names_);
        }
    }

    /// Depth first, with a stack of its own: a chain of parts may be as long as the file.
    void buildWithParts(int root) {
        if (states_[root] != State::Waiting) return;
        states_[root] = State::Open;
        std::vector<std::pair<int, std::size_t>> stack{{root, 0}};
        while (!stack.empty()) {
            Instrument& instrument = score_.instruments[stack.back().first];
            const std::size_t next = stack.back().second++;
            if (next == instrument.parts.size()) {
                instrument.source = sourceOf(instrument);
                states_[stack.back().first] = State::Built;
                stack.pop_back();
                continue;
            }
            const PartReference& part = instrument.parts[next];
            if (part.instrument == kNone || states_[part.instrument] == State::Built) continue;
            if (states_[part.instrument] == State::Open) {
                report_.error(part.name, "circular instrument: '{}' is a part of itself, and is silent",
                              part.name.text);
                continue;
            }
            states_[part.instrument] = State::Open;
            stack.emplace_back(part.instrument, 0);
        }
    }

    SourcePtr sourceOf(const Instrument& instrument) {
        if (instrument.kind == SourceKind::Mix && instrument.parts.empty()) return nullptr;
        Source source{std::string(instrument.name.text), instrument.kind, instrument.waveform,
                      instrument.library, instrument.effects};
        if (const auto found = score_.params.find(instrument.params.number); found != score_.params.end()) {
            source.params = found->second.params;
        }
        for (const PartReference& part : instrument.parts) {
            if (part.instrument == kNone || !score_.instruments[part.instrument].source) return nullptr;
            source.parts.push_back({part.weight, score_.instruments[part.instrument].source});
        }
        SourcePtr finished = finishSource(std::move(source));
        if (finished->depth <= kMaxNesting && finished->size - 1 <= kMaxParts) return finished;
        report_.error(instrument.name,
                      "'{}' is beyond the limits of {} parts and {} levels of nesting, and is silent",
                      instrument.name.text, kMaxParts, kMaxNesting);
        return nullptr;
    }

    void reportUnknownInstrument(const Note& note) {
        const Word name = note.instrumentName();
        if (const auto below = index_.find(name.text); below != index_.end()) {
            report_.warn(name, "unknown instrument '{}': it must be defined above this row, not on line {}",
                         name.text, score_.instruments[below->second].name.line);
            return;
        }
        const Report made =
            report_.warn(name, "unknown instrument '{}', so the voice repeats its last sound", name.text);
        if (!made) return;
        // `VOICE 4` for `VOICE4`
        std::vector<Word> words;
        appendWords(name.through(note.cell()), "", words);
        const bool spaced =
            words.size() > 1 && index_.contains(std::string(name.text) + std::string(words[1].text));
        made.suggest(names_, spaced ? name.through(words[1]) : name);
    }

    Score& score_;
    const InstrumentIndex& index_;
    Reporter& report_;
    std::vector<State> states_;
    std::vector<std::string_view> names_;
};

}  // namespace

void linkSounds(Score& score, const InstrumentIndex& instruments, Reporter& report) {
    SoundLinker(score, instruments, report).run();
}

}  // namespace trackside::tune
