#include "core/tune/compiler/flow.h"

#include <algorithm>
#include <bit>
#include <set>
#include <tuple>
#include <utility>

#include "core/base/random.h"
#include "core/synth/synthesizer.h"
#include "core/tune/compiler/units.h"

namespace trackside::tune {
namespace {

/// Nested repeats can last for ages, so a survey that has not ended by these gives up.
constexpr std::size_t kMostVisits = 2'000'000;
constexpr std::int64_t kLatestUs = std::int64_t{1} << 60;
/// About where the machine takes a track for a runaway.
constexpr int kMostTimelessVisits = 10'000;

Word codeOfLine(const Score& score, int line) {
    Statement statement;
    statement.read(score.lineAt(line));
    return statement.code();
}

/// Finds the first row at which more notes sound than there are generators.
class CrowdingCheck {
public:
    CrowdingCheck(const Score& score, NoteTable& notes, Reporter& report)
        : notes_(notes),
          report_(report),
          done_(score.voices <= synth::kGeneratorCount),
          voices_(score.voices) {}

    void play(const Slot& row, std::int64_t timeUs) {
        if (done_ || row.notes.empty()) return;
        for (const Note& note : row.notes) {
            Sound& sound = voices_[note.voice];
            if (note.instrument != kNone) sound.lengthUs = notes_.entryOf(note).lengthUs;
            sound.endUs = timeUs + sound.lengthUs;
        }
        const auto sounding =
            std::ranges::count_if(voices_, [&](const Sound& sound) { return sound.endUs > timeUs; });
        done_ = sounding > synth::kGeneratorCount;
        if (!done_) return;
        report_.warn(row.notes.back().cell(),
                     "{} voices sound at once here, but there are {} generators, so notes are cut", sounding,
                     synth::kGeneratorCount);
    }

private:
    struct Sound {
        std::int64_t lengthUs = 0;
        std::int64_t endUs = 0;
    };

    NoteTable& notes_;
    Reporter& report_;
    bool done_;
    std::vector<Sound> voices_;
};

/// Walks from mark to mark and jump to jump, passing each stretch of plain rows at one stride.
class FlowSurvey {
public:
    FlowSurvey(CompiledScore& compiled, NoteTable& notes, Reporter& report)
        : compiled_(compiled),
          score_(compiled.score),
          report_(report),
          crowding_(score_, notes, report),
          stretches_(score_.slots.size()),
          counters_(score_.jumps.size()),
          state_{score_.startSlot, microsOfStep(score_.initialStepMs())} {
        for (int slot = static_cast<int>(stretches_.size()) - 2; slot >= 0; --slot) {
            const Slot& next = score_.slots[slot + 1];
            const bool plain =
                next.kind == SlotKind::Row && next.mark == kNone && next.step == kNone && next.gain == kNone;
            stretches_[slot] = plain ? stretches_[slot + 1] : Stretch{slot + 1};
            stretches_[slot].steps += score_.slots[slot].takesTime ? 1 : 0;
        }
        for (const int index : score_.endings) {
            endings_.emplace(std::pair(score_.marks[index].number, score_.marks[index].slot));
        }
    }

    void run() {
        compiled_.arrivals.resize(score_.slots.size());
        const Outcome outcome = walk();
        if (outcome == Outcome::Ends) compiled_.lengthUs = timeUs_;
        if (outcome == Outcome::Ends || outcome == Outcome::Cycles) reportUnplayedRows();
        if (outcome == Outcome::Hangs) {
            const Word where =
                lastJump_ != nullptr ? *lastJump_ : codeOfLine(score_, score_.slots[state_.slot - 1].line);
            report_.error(where,
                          "no time passes in this loop: it needs a row with a cell, and a step above 0");
        }
        fillUnplayedArrivals();
    }

private:
    enum class Outcome : std::uint8_t { Ends, Cycles, Hangs, Unknown };

    struct Stretch {
        int end = 0;    ///< the next slot that needs a look
        int steps = 0;  ///< that pass until then
        int passes = 0;
    };

    /// All that decides where and when play goes on.
    struct State {
        int slot = 0;
        std::int32_t stepUs = 0;
        bool alFine = false;
        bool alCoda = false;
        std::uint64_t countersDigest = 0;

        bool operator==(const State&) const = default;
    };

    /// Brent's method: a cycle comes back to the state that was saved at the last power of two.
    Outcome walk() {
        State saved = state_;
        std::int64_t savedTimeUs = 0;
        int timeless = 0;
        for (std::size_t visits = 1; visits < kMostVisits + score_.slots.size() && timeUs_ < kLatestUs;
             ++visits) {
            const std::int64_t before = timeUs_;
            if (!visit()) return Outcome::Ends;
            if (state_ == saved) return timeUs_ == savedTimeUs ? Outcome::Hangs : Outcome::Cycles;
            timeless = timeUs_ == before ? timeless + 1 : 0;
            if (timeless > kMostTimelessVisits) return Outcome::Hangs;
            if (std::has_single_bit(visits)) std::tie(saved, savedTimeUs) = std::pair(state_, timeUs_);
        }
        return Outcome::Unknown;
    }

    /// False when the tune ends.
    bool visit() {
        const Slot& slot = score_.slots[state_.slot];
        if (slot.kind == SlotKind::Close) return false;
        if (slot.jump != kNone && takes(slot.jump)) return true;
        if (slot.mark != kNone) {
            const Mark& mark = score_.marks[slot.mark];
            if (state_.alFine && mark.isFine()) return false;
            if (mark.owner != kNone && skips(mark)) return true;
        }
        adopt({score_.stepMsOf(state_.slot), score_.gainOf(state_.slot)});
        passStretch();
        return true;
    }

    void adopt(const Restored& values) {
        if (values.stepMs) state_.stepUs = microsOfStep(*values.stepMs);
        if (values.gain) gain_ = *values.gain;
    }

    void setCounter(int jump, int value) {
        state_.countersDigest += Random(jump).next() * static_cast<std::uint64_t>(value - counters_[jump]);
        counters_[jump] = value;
    }

    void goTo(int slot, const Word& cause) {
        state_.slot = slot;
        lastJump_ = &cause;
    }

    bool takes(int index) {
        const Jump& jump = score_.jumps[index];
        if (jump.counts()) {
            const int next = counters_[index] + 1;
            const bool rearms = next > jump.count || (next == jump.count && jump.target == kNone);
            setCounter(index, rearms ? 0 : next);
            if (rearms) return false;
        }
        if (jump.target == kNone) return false;
        if (jump.keyword == Keyword::ToCoda && !std::exchange(state_.alCoda, false)) return false;
        state_.alFine |= jump.setsAlFine();
        state_.alCoda |= jump.setsAlCoda();
        adopt(jump.restored);
        goTo(jump.target, jump.word);
        return true;
    }

    bool skips(const Mark& ending) {
        const Jump& repeat = score_.jumps[ending.owner];
        const int done = counters_[ending.owner];
        if (done == ending.number) return false;
        if (done < ending.number) {
            goTo(repeat.slot, ending.word);
            return true;
        }
        const auto wanted = endings_.lower_bound({done, repeat.rangeStart});
        if (wanted == endings_.end() || wanted->first != done || wanted->second > repeat.slot) return false;
        goTo(wanted->second, ending.word);
        return true;
    }

    void passStretch() {
        Stretch& stretch = stretches_[state_.slot];
        // The second pass shows the notes that ring on over a repeat.
        if (stretch.passes < 2) {
            ++stretch.passes;
            std::int64_t timeUs = timeUs_;
            for (int slot = state_.slot; slot < stretch.end; ++slot) {
                Arrival& arrival = compiled_.arrivals[slot];
                if (!arrival.timeUs) arrival = {timeUs, state_.stepUs, volOfGain(gain_)};
                crowding_.play(score_.slots[slot], timeUs);
                if (score_.slots[slot].takesTime) timeUs += state_.stepUs;
            }
        }
        timeUs_ += std::int64_t{stretch.steps} * state_.stepUs;
        state_.slot = stretch.end;
    }

    void reportUnplayedRows() {
        int first = 0;
        int count = 0;
        for (std::size_t i = 0; i < score_.slots.size(); ++i) {
            const Slot& slot = score_.slots[i];
            if (slot.kind == SlotKind::Jump) continue;
            if (slot.kind == SlotKind::Row && !compiled_.arrivals[i].timeUs) {
                if (count++ == 0) first = slot.line;
            } else if (count > 0) {
                report_.warn(codeOfLine(score_, first), "{} from here on will never play",
                             counted(count, "row"));
                count = 0;
            }
        }
    }

    void fillUnplayedArrivals() {
        double stepMs = score_.initialStepMs();
        double gain = 1;
        for (int slot = 0; slot < std::ssize(score_.slots); ++slot) {
            stepMs = score_.stepMsOf(slot).value_or(stepMs);
            gain = score_.gainOf(slot).value_or(gain);
            Arrival& arrival = compiled_.arrivals[slot];
            if (!arrival.timeUs) arrival = {std::nullopt, microsOfStep(stepMs), volOfGain(gain)};
        }
    }

    CompiledScore& compiled_;
    const Score& score_;
    Reporter& report_;
    CrowdingCheck crowding_;
    std::vector<Stretch> stretches_;
    std::set<std::pair<int, int>> endings_;  ///< number and slot
    std::vector<int> counters_;
    State state_;
    double gain_ = 1;
    std::int64_t timeUs_ = 0;
    const Word* lastJump_ = nullptr;
};

}  // namespace

void surveyFlow(CompiledScore& compiled, NoteTable& notes, Reporter& report) {
    FlowSurvey(compiled, notes, report).run();
}

}  // namespace trackside::tune
