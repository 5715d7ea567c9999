#include <algorithm>
#include <unordered_map>

#include "core/base/bytes.h"
#include "core/base/random.h"
#include "core/tune/syntax/links.h"

namespace trackside::tune {
namespace {

class JumpLinker {
public:
    JumpLinker(Score& score, Reporter& report) : score_(score), report_(report) {}

    void run() {
        indexMarks();
        for (Jump& jump : score_.jumps) {
            findTarget(jump);
            checkWayOut(jump);
        }
        assignEndings();
        numberCounters();
    }

private:
    void indexMarks() {
        for (int i = 0; i < std::ssize(score_.marks); ++i) {
            const Mark& mark = score_.marks[i];
            const auto [first, isNew] = marks_.emplace(mark.name, &mark);
            if (mark.keyword == Keyword::Ending) {
                score_.endings.push_back(i);
            } else if (isNew) {
                names_.push_back(mark.name);
            } else {
                report_.warn(mark.word, "'{}' is already on line {}, where all jumps to it go", mark.name,
                             first->second->word.line);
            }
        }
    }

    int slotOfMark(std::string_view name) const {
        const auto found = marks_.find(name);
        return found == marks_.end() ? kNone : found->second->slot;
    }

    void findTarget(Jump& jump) {
        if (jump.keyword == Keyword::DaCapoAlFine || jump.keyword == Keyword::DaCapoAlCoda) {
            jump.target = 0;
        } else if (jump.keyword == Keyword::Goto || jump.keyword == Keyword::GotoTimes) {
            jump.target = slotOfMark(jump.label.text);
            jump.rangeStart = jump.target != kNone && jump.target <= jump.slot ? jump.target : 0;
            if (jump.target != kNone) return;
            report_.warn(jump.label, "missing label '{}', so this jump is never taken", jump.label.text)
                .suggest(names_);
        } else {
            const std::string_view sign =
                nameOf(jump.keyword == Keyword::ToCoda ? Keyword::Coda : Keyword::Segno);
            jump.target = slotOfMark(sign);
            if (jump.target != kNone) {
                jump.restored = score_.writtenAbove(jump.target);
            } else {
                report_.warn(jump.word, "missing {}, so this jump is never taken", sign);
            }
        }
    }

    void checkWayOut(const Jump& jump) {
        if (jump.setsAlFine() && slotOfMark(nameOf(Keyword::Fine)) == kNone) {
            report_.warn(jump.word, "there is no FINE for this jump to play to");
        }
        if (jump.setsAlCoda() &&
            std::ranges::find(score_.jumps, Keyword::ToCoda, &Jump::keyword) == score_.jumps.end()) {
            report_.warn(jump.word, "there is no TO_CODA for this jump to play to");
        }
    }

    /// An ending belongs to the last repeat around it. Later repeats end later, so once one of them has
    /// an ending of this repeat, they have all the following ones too.
    void assignEndings() {
        for (int i = static_cast<int>(score_.jumps.size()) - 1; i >= 0; --i) {
            const Jump& repeat = score_.jumps[i];
            if (repeat.keyword != Keyword::GotoTimes) continue;
            for (const int index : score_.endingsIn(repeat)) {
                Mark& ending = score_.marks[index];
                if (ending.owner != kNone) {
                    report_.warn(repeat.word,
                                 "the ENDING on line {} follows the later repeat on line {}, not this one",
                                 ending.word.line, score_.jumps[ending.owner].word.line);
                    break;
                }
                ending.owner = i;
            }
        }
        for (const int index : score_.endings) {
            const Mark& ending = score_.marks[index];
            if (ending.owner == kNone)
                report_.warn(ending.word, "no GOTO_TIMES repeats this ENDING, so it does nothing");
        }
    }

    /// A counter's number comes from its label, so that a playing tune keeps its counts when a repeat is
    /// added or removed elsewhere.
    void numberCounters() {
        constexpr std::size_t kCounters = std::size_t{1} << 20;
        static_assert(kCounters > 2 * kMaxJumps);
        std::vector<bool> taken(kCounters);
        std::unordered_map<std::string_view, Random> choices;
        for (Jump& jump : score_.jumps) {
            if (!jump.counts()) continue;
            Random& choice =
                choices.try_emplace(jump.label.text, hashOf(asBytes(jump.label.text))).first->second;
            do {
                jump.counter = static_cast<int>(choice.next() % taken.size());
            } while (taken[jump.counter]);
            taken[jump.counter] = true;
        }
    }

    Score& score_;
    Reporter& report_;
    std::unordered_map<std::string_view, const Mark*> marks_;
    std::vector<std::string_view> names_;
};

}  // namespace

void linkJumps(Score& score, Reporter& report) {
    JumpLinker(score, report).run();
}

}  // namespace trackside::tune
