#include "core/tune/compiler/tracks.h"

#include <algorithm>
#include <map>

#include "core/tune/compiler/code_writer.h"
#include "core/tune/compiler/units.h"
#include "core/tune/limits.h"

namespace trackside::tune {
namespace {

using hit::Op;
using Anchor = CodeWriter::Anchor;

/// The operand for v1, v2 and so on of the player itself, whatever its target.
constexpr std::uint8_t variable(int number) {
    return static_cast<std::uint8_t>(hit::kOwnScope + kStepRegister.number + number - 1);
}

constexpr std::uint8_t kStep = variable(1);
constexpr std::uint8_t kAlFine = variable(2);
constexpr std::uint8_t kAlCoda = variable(3);
constexpr std::uint8_t kDone = variable(4);  // the counter of the repeat at hand
constexpr std::uint8_t kConstant = variable(5);
constexpr std::uint8_t kEnding = variable(6);  // the slot of the ending at hand
constexpr std::uint8_t kAlwaysZero = variable(8);

std::uint8_t scopedOperand(std::uint8_t scope, hit::Role role) {
    return static_cast<std::uint8_t>(scope + hit::registerWithRole(hit::Dialect::Design, role)->number);
}

/// The first and last slot on the lines, if time passes among them.
std::optional<std::pair<int, int>> slotsOfLoop(const Score& score, std::optional<LineRange> lines) {
    if (!lines) return std::nullopt;
    const int first = score.slotAt(lines->first);
    const int last = score.slotAt(std::min<int>(lines->last, kMaxLines) + 1) - 1;
    for (int slot = first; slot <= last; ++slot) {
        if (score.slots[slot].takesTime) return std::pair(first, last);
    }
    return std::nullopt;
}

class TrackWriter {
public:
    TrackWriter(Program& program, CompiledScore& compiled, NoteTable& notes, std::optional<LineRange> loop,
                Reporter& report)
        : program_(program),
          compiled_(compiled),
          score_(compiled.score),
          notes_(notes),
          report_(report),
          code_(program),
          loop_(slotsOfLoop(score_, loop)) {}

    void run() {
        reserveRoom();
        beginTrack(kConductorTrack, "conductor", score_.slots[score_.startSlot].line);
        writeOpening();
        for (int slot = 0; slot < std::ssize(score_.slots); ++slot) writeSlot(slot);
        writeClosing();
        for (const auto& [repeat, choice] : choices_) writeChoice(score_.jumps[repeat], choice);
        for (int voice = 0; voice < score_.voices; ++voice) writeVoice(voice);
        code_.finish();
        if (loop_) compiled_.lengthUs.reset();
    }

private:
    /// The code that finds a repeat's ending for a later pass, and the endings that ask it to.
    struct Choice {
        Anchor entry{};
        std::vector<std::pair<int, Anchor>> askers;  ///< slot, and where it carries on
    };

    Anchor anchorOf(int slot) const { return CodeWriter::nth(slots_, slot); }
    bool inLoop(int slot) const { return loop_ && slot >= loop_->first && slot <= loop_->second; }
    /// Nothing leads out of a loop that the listener has set.
    bool leavesLoop(const Jump& jump) const { return inLoop(jump.slot) && !inLoop(jump.target); }

    /// Touching fresh memory is most of what a long tune costs, so the big lists should not have to grow.
    void reserveRoom() {
        constexpr std::size_t kUsualBytes = 16;
        std::size_t notes = 0;
        for (const Slot& slot : score_.slots) notes += slot.notes.size();
        compiled_.firstCues.resize(score_.slots.size());
        compiled_.slotAddresses.reserve(score_.slots.size());
        program_.debug.lines.reserve(notes + score_.lines.size() + 2 * score_.jumps.size() + 3);
        program_.code.reserve(kUsualBytes * (notes + score_.lines.size()));
    }

    void beginTrack(Id id, const std::string& name, int line) {
        code_.leaveSource();
        program_.tracks[id] = {id, name, {score_.path, line, 1}, code_.here()};
        program_.entryPoints[id] = code_.here();
        program_.debug.labels.push_back({name, code_.here(), true});
    }

    void set(const Restored& values) {
        if (values.stepMs) code_.load(kStep, microsOfStep(*values.stepMs));
        if (values.gain) code_.load(vol_, volOfGain(*values.gain));
    }

    void branchIf(std::uint8_t operand, Op condition, int value, Anchor anchor) {
        code_.load(kConstant, value);
        code_.emit(Op::Cmp, {operand, kConstant});
        code_.branch(condition, anchor);
    }

    void writeOpening() {
        for (int voice = 0; voice < score_.voices; ++voice) {
            code_.load(kConstant, kFirstVoiceTrack + voice);
            code_.emit(Op::PlayTrk, {kConstant});
        }
        if (loop_) {
            code_.place(loopEntry_);
            code_.load(kStep, compiled_.arrivals[loop_->first].stepUs);
            code_.load(vol_, compiled_.arrivals[loop_->first].vol);
        } else {
            set({score_.initialStepMs(), 1});
        }
        code_.branch(Op::Jump, anchorOf(loop_ ? loop_->first : score_.startSlot));
    }

    void writeSlot(int index) {
        const Slot& slot = score_.slots[index];
        code_.place(anchorOf(index));
        compiled_.slotAddresses.push_back(code_.here());
        if (slot.mark != kNone && score_.marks[slot.mark].keyword != Keyword::Ending) {
            program_.debug.labels.push_back({std::string(score_.marks[slot.mark].name), code_.here()});
        }
        if (slot.kind == SlotKind::Close) return;
        if (slot.kind == SlotKind::Jump) writeJump(score_.jumps[slot.jump]);
        if (slot.mark != kNone) writeMark(score_.marks[slot.mark]);
        writeSettings(index);
        if (slot.kind == SlotKind::Row) writeRow(index);

        // A tune that is playing elsewhere when the loop is set joins it after one row.
        if (loop_ && (index == loop_->second || (slot.kind == SlotKind::Row && !inLoop(index)))) {
            code_.leaveSource();
            code_.branch(Op::Jump, loopEntry_);
        }
    }

    void writeSettings(int index) {
        const auto locate = [&](const std::vector<Setting>& settings, int setting) {
            if (setting == kNone) return code_.leaveSource();
            code_.continueAt(settings[setting].word.line, settings[setting].word.column);
        };
        if (const std::optional<double> step = score_.stepMsOf(index)) {
            locate(score_.steps, score_.slots[index].step);
            set({step, {}});
        }
        if (const std::optional<double> gain = score_.gainOf(index)) {
            locate(score_.gains, score_.slots[index].gain);
            set({{}, gain});
        }
    }

    void writeRow(int index) {
        const Slot& row = score_.slots[index];
        code_.startLine(row.line, row.column);
        for (const Note& note : row.notes) {
            const bool first = &note == &row.notes.front();
            const Address start = code_.here();
            if (!first) code_.continueAt(row.line, note.cell().column);
            code_.load(target_, kFirstVoiceTrack + note.voice);
            if (first) {
                code_.continueAt(row.line, note.cell().column);
                compiled_.firstCues[index] = code_.here();
            }
            const auto vol = static_cast<std::uint32_t>(volOfGain(score_.gainOf(note)));
            code_.emit(Op::Cue, {notes_.entryOf(note, compiled_.arrivals[index].timeUs).patch, vol});
            compiled_.noteBytes = code_.here() - start;
        }
        if (row.takesTime) {
            code_.emit(Op::WaitUs, {kStep});
        } else {
            code_.emit(Op::Nop);
        }
    }

    void writeJump(const Jump& jump) {
        code_.startLine(jump.word.line, jump.word.column);
        if (leavesLoop(jump) || (jump.target == kNone && !jump.counts())) return code_.emit(Op::Nop);
        if (jump.counts()) return writeRepeat(jump);
        const Anchor notTaken = code_.newAnchors();
        if (jump.keyword == Keyword::ToCoda) {
            branchIf(kAlCoda, Op::IfEq, 0, notTaken);
            code_.load(kAlCoda, 0);
        }
        if (jump.setsAlFine()) code_.load(kAlFine, 1);
        if (jump.setsAlCoda()) code_.load(kAlCoda, 1);
        set(jump.restored);
        code_.branch(Op::Jump, anchorOf(jump.target));
        code_.place(notTaken);
    }

    /// One without a target still counts, for its endings, and re-arms a pass sooner.
    void writeRepeat(const Jump& repeat) {
        const auto counter = static_cast<std::uint32_t>(repeat.counter);
        const bool jumps = repeat.target != kNone;
        const Anchor onward = jumps ? anchorOf(repeat.target) : code_.newAnchors();
        code_.emit(Op::LoadCounter, {kDone, counter});
        code_.emit(Op::Inc, {kDone});
        code_.emit(Op::StoreCounter, {kDone, counter});
        branchIf(kDone, jumps ? Op::IfLe : Op::IfLt, repeat.count, onward);
        code_.load(kDone, 0);
        code_.emit(Op::StoreCounter, {kDone, counter});
        if (!jumps) code_.place(onward);
    }

    void writeMark(const Mark& mark) {
        code_.continueAt(mark.word.line, mark.word.column);
        if (mark.isFine() && !loop_)
            branchIf(kAlFine, Op::IfNe, 0, anchorOf(static_cast<int>(score_.slots.size()) - 1));
        if (mark.owner == kNone) return;
        const Jump& repeat = score_.jumps[mark.owner];
        if (inLoop(mark.slot) && !(inLoop(repeat.slot) && inLoop(repeat.rangeStart))) return;
        if (!repeat.counts()) {
            if (mark.number > 0) code_.branch(Op::Jump, anchorOf(repeat.slot));
            return;
        }
        const auto [entry, isNew] = choices_.try_emplace(mark.owner);
        Choice& choice = entry->second;
        if (isNew) choice.entry = code_.newAnchors();
        code_.load(kEnding, mark.slot);
        code_.emit(Op::LoadCounter, {kDone, static_cast<std::uint32_t>(repeat.counter)});
        branchIf(kDone, Op::IfLt, mark.number, anchorOf(repeat.slot));
        code_.branch(Op::IfGt, choice.entry);
        choice.askers.emplace_back(mark.slot, code_.newAnchors());
        code_.place(choice.askers.back().second);
    }

    /// Goes to the first ending with the number of this pass, or else back to the one that asked. It is
    /// written once for all of a repeat's endings, which keeps the code linear in their number.
    void writeChoice(const Jump& repeat, const Choice& choice) {
        code_.place(choice.entry);
        const std::span<const int> endings = score_.endingsIn(repeat);
        endingChoices_ += endings.size();
        if (endingChoices_ > kMaxEndingChoices) {
            report_.error(repeat.word, "the repeats around endings are beyond the limit of {} pairs",
                          kMaxEndingChoices);
        } else {
            for (const int index : endings) {
                const Mark& ending = score_.marks[index];
                if (ending.number > 0) branchIf(kDone, Op::IfEq, ending.number, anchorOf(ending.slot));
            }
        }
        for (const auto& [slot, onward] : std::span(choice.askers).subspan(1))
            branchIf(kEnding, Op::IfEq, slot, onward);
        code_.branch(Op::Jump, choice.askers.front().second);
    }

    void writeClosing() {
        code_.leaveSource();
        if (loop_) return code_.branch(Op::Jump, loopEntry_);
        code_.emit(Op::End);
    }

    /// A voice holds the notes that it is cued. When the conductor ends, in any way, the last one rings out.
    void writeVoice(int voice) {
        beginTrack(kFirstVoiceTrack + voice, fmt::format("voice{}", voice), score_.voicesWord.line);
        code_.load(target_, kConductorTrack);
        code_.emit(Op::WaitEq, {scopedOperand(hit::kTargetScope, hit::Role::IsPlaying), kAlwaysZero});
        code_.emit(Op::WaitSamp);
        code_.emit(Op::End);
    }

    Program& program_;
    CompiledScore& compiled_;
    const Score& score_;
    NoteTable& notes_;
    Reporter& report_;
    CodeWriter code_;
    const std::optional<std::pair<int, int>> loop_;
    const std::uint8_t vol_ = scopedOperand(hit::kOwnScope, hit::Role::Vol);
    const std::uint8_t target_ = scopedOperand(hit::kOwnScope, hit::Role::Target);
    const Anchor slots_ = code_.newAnchors(score_.slots.size());
    const Anchor loopEntry_ = code_.newAnchors();
    std::map<int, Choice> choices_;  ///< by the index of the repeat
    std::size_t endingChoices_ = 0;
};

}  // namespace

void writeTracks(Program& program, CompiledScore& compiled, NoteTable& notes, std::optional<LineRange> loop,
                 Reporter& report) {
    TrackWriter(program, compiled, notes, loop, report).run();
}

}  // namespace trackside::tune
