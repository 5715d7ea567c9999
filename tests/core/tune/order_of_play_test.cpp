#include <fmt/core.h>
#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <tuple>

#include "core/base/random.h"
#include "core/base/strings.h"
#include "tests/core/tune/tunes.h"

namespace trackside::test {
namespace {

/// Time in microseconds, line and vol.
using Heard = std::vector<std::tuple<std::int64_t, int, int>>;

/// The order of play, written as plainly as it can be and sharing nothing with the product.
class PlainModel {
public:
    explicit PlainModel(const std::string& text) {
        int number = 0;
        for (const std::string_view line : splitLines(text)) read(splitWords(line), ++number);
        if (!slots_[0].gain) slots_[0].gain = 1;
        step_ = slots_[0].step.value_or(lastStep_);
    }

    enum class End { Finished, OutOfTime, Hung };

    End play(std::int64_t untilUs) {
        for (int timeless = 0; timeless < 3000; ++timeless) {
            if (at_ >= std::ssize(slots_)) return End::Finished;
            if (timeUs >= untilUs) return End::OutOfTime;
            const std::int64_t before = timeUs;
            visit();
            if (timeUs > before) timeless = 0;
        }
        return End::Hung;
    }

    Heard heard;
    std::int64_t timeUs = 0;

private:
    struct Slot {
        std::string jump, label, mark;
        int count = 0, done = 0, ending = 0, line = 0, rangeStart = 0;
        bool note = false, timed = false;
        std::optional<double> step, gain;
    };

    void read(const std::vector<std::string_view>& words, int line) {
        const std::string word(words[0]);
        const double value = parseReal(words.back()).value_or(0);
        Slot& slot = slots_.back();
        const bool sign = word == "SEGNO" || word == "CODA" || word == "FINE";
        const bool onceOnly = word == "TO_CODA" || word.starts_with("DA");
        if (word == "TIME_STEP_MS") slot.step = lastStep_ = value;
        if (word == "GAIN") slot.gain = value;
        if (word == "START") at_ = static_cast<int>(slots_.size()) - 1;
        if (word == "LABEL") slot.mark = words[1];
        if (word == "ENDING") std::tie(slot.mark, slot.ending) = std::pair(word, static_cast<int>(value));
        if (sign && find(word) < 0) slot.mark = word;
        if (word == "TAB") {
            slot.line = line;
            slot.note = words.size() > 2;
            slot.timed = slot.note || words[1] == "-";
            slots_.emplace_back();
        } else if (word.starts_with("GOTO") || (onceOnly && seen_.insert(word).second)) {
            slot.jump = word;
            slot.label = words.size() > 1 ? words[1] : "";
            slot.count = static_cast<int>(value);
            slot.rangeStart = std::max(find(slot.label), 0);
            slots_.emplace_back();
        }
    }

    int find(const std::string& mark) const {
        const auto found = std::ranges::find(slots_, mark, &Slot::mark);
        return found == slots_.end() ? -1 : static_cast<int>(found - slots_.begin());
    }

    int restoredAt(int target) {
        for (int i = 0; i < target; ++i) {
            step_ = slots_[i].step.value_or(step_);
            gain_ = slots_[i].gain.value_or(gain_);
        }
        return target;
    }

    /// The slot to go to, or -1.
    int jumpFrom(Slot& slot) {
        if (slot.jump == "GOTO" || (slot.jump == "GOTO_TIMES" && slot.count == -1)) return find(slot.label);
        if (slot.jump == "GOTO_TIMES") {
            const bool again = slot.done < slot.count;
            slot.done = again ? slot.done + 1 : 0;
            if (find(slot.label) < 0 && slot.done == slot.count) slot.done = 0;
            return again ? find(slot.label) : -1;
        }
        if (slot.jump == "TO_CODA") return std::exchange(alCoda_, false) ? restoredAt(find("CODA")) : -1;
        if (slot.jump.empty()) return -1;
        const int target = slot.jump.starts_with("DA_CAPO") ? 0 : restoredAt(find("SEGNO"));
        if (target >= 0) (slot.jump.ends_with("FINE") ? alFine_ : alCoda_) = true;
        return target;
    }

    int skipFrom(const Slot& slot) const {
        if (slot.mark != "ENDING") return -1;
        for (int owner = static_cast<int>(slots_.size()) - 1; owner >= at_; --owner) {
            if (slots_[owner].rangeStart > at_ || slots_[owner].jump != "GOTO_TIMES") continue;
            const int done = slots_[owner].done;
            if (done < slot.ending) return owner;
            for (int i = slots_[owner].rangeStart; i <= owner && done > slot.ending; ++i) {
                if (slots_[i].mark == "ENDING" && slots_[i].ending == done) return i;
            }
            break;
        }
        return -1;
    }

    void visit() {
        Slot& slot = slots_[at_];
        int target = jumpFrom(slot);
        if (target < 0 && alFine_ && slot.mark == "FINE") target = static_cast<int>(slots_.size());
        if (target < 0) target = skipFrom(slot);
        at_ = target < 0 ? at_ + 1 : target;
        if (target >= 0) return;
        gain_ = slot.gain.value_or(gain_);
        step_ = slot.step.value_or(step_);
        if (slot.note) heard.emplace_back(timeUs, slot.line, std::lround(gain_ * 1024));
        if (slot.timed) timeUs += std::llround(step_ * 1000);
    }

    std::vector<Slot> slots_{1};
    std::set<std::string> seen_;
    int at_ = 0;
    double lastStep_ = 100, step_ = 0, gain_ = 1;
    bool alFine_ = false, alCoda_ = false;
};

constexpr const char* kModelHeader = "instrument S SINE\nNUM_VOICES 1\n";
constexpr const char* kModelRow = "TAB | A4 5 S |\n";

std::string anyLine(Random& random) {
    constexpr const char* kPlain[] = {"SEGNO",
                                      "CODA",
                                      "FINE",
                                      "TO_CODA",
                                      "DA_CAPO_AL_FINE",
                                      "DA_CAPO_AL_CODA",
                                      "DAL_SEGNO_AL_FINE",
                                      "DAL_SEGNO_AL_CODA",
                                      "START",
                                      "TAB -",
                                      "TAB |"};
    const std::uint32_t label = random.below(4);
    switch (random.below(14)) {
        case 0: return fmt::format("LABEL l{}\n", label);
        case 1: return fmt::format("GOTO_TIMES l{} {}\n", label, static_cast<int>(random.below(5)) - 1);
        case 2: return fmt::format("ENDING {}\n", random.below(4));
        case 3: return fmt::format("TIME_STEP_MS {}.{}\n", 5 + random.below(40), random.below(10));
        case 4: return fmt::format("GAIN 0.{}\n", random.below(100));
        case 5: return random.below(4) == 0 ? fmt::format("GOTO l{}\n", label) : kModelRow;
        case 6:
        case 7:
        case 8: return fmt::format("{}\n", kPlain[random.below(std::size(kPlain))]);
        default: return kModelRow;
    }
}

/// A repeat as a musician would write it, with others inside, and now and then any line at all.
std::string wellFormedRepeat(Random& random, int depth, int& labels) {
    const int label = labels++;
    const std::uint32_t count = random.below(3);
    std::string text = fmt::format("LABEL r{}\n{}", label, kModelRow);
    for (std::uint32_t parts = random.below(3); parts > 0; --parts) {
        text += depth > 0 ? wellFormedRepeat(random, depth - 1, labels) : kModelRow;
        if (depth > 0 && random.below(3) == 0) text += anyLine(random);
    }
    for (std::uint32_t pass = random.below(2) == 0 ? 0 : count + 1; pass <= count; ++pass) {
        text += fmt::format("ENDING {}\n{}", pass, kModelRow);
    }
    return text + fmt::format("GOTO_TIMES r{} {}\n", label, count);
}

void assertPlaysAsTheModel(const std::string& text, std::int64_t untilUs) {
    RC_LOG() << text;
    PlainModel model(text);
    const PlainModel::End end = model.play(untilUs);
    const Opened opened = tune::compileTune("test.ct", text);
    if (end != PlainModel::End::OutOfTime)
        RC_ASSERT(hasErrors(opened.diagnostics) == (end == PlainModel::End::Hung));
    if (end == PlainModel::End::Finished)
        RC_ASSERT(opened.program->score->lengthUs.value_or(-1) == model.timeUs);
    if (end == PlainModel::End::Hung) return;

    PlayedTune played(opened.program);
    Heard heard;
    for (const CuedNote& note : played.playTo(untilUs).notes)
        heard.emplace_back(note.timeUs, note.line, note.vol);
    RC_ASSERT(heard == model.heard);
    RC_ASSERT(played.error().empty());
}

TEST(TuneOrderOfPlay, AnyLinesInAnyOrderPlayAsTheModelSays) {
    EXPECT_TRUE(rc::check([](std::uint64_t seed) {
        Random random(seed);
        for (int score = 0; score < 5; ++score) {
            std::string text = kModelHeader;
            for (std::uint32_t lines = random.below(40); lines > 0; --lines) text += anyLine(random);
            assertPlaysAsTheModel(text, 3 * kSecond);
        }
    }));
}

TEST(TuneOrderOfPlay, NestedRepeatsWithEndingsAndACodaPlayAsTheModelSays) {
    EXPECT_TRUE(rc::check([](std::uint64_t seed) {
        Random random(seed);
        int labels = 0;
        std::string text = kModelHeader;
        for (const char* sign :
             {"TIME_STEP_MS 10", "SEGNO\nTAB -", "TO_CODA", "DAL_SEGNO_AL_CODA\nCODA\nTAB -"}) {
            text += fmt::format("{}\n{}", sign, wellFormedRepeat(random, 2, labels));
        }
        assertPlaysAsTheModel(text, 4 * kSecond);
    }));
}

TEST(TuneOrderOfPlay, HundredsOfRepeatsPlayAsTheModelSays) {
    rc::detail::TestParams few = rc::detail::configuration().testParams;
    few.maxSuccess = 2;
    const auto property = [](std::uint64_t seed) {
        Random random(seed);
        int labels = 0;
        std::string text = fmt::format("{}TIME_STEP_MS 10\n", kModelHeader);
        while (labels < 400) text += wellFormedRepeat(random, 0, labels);
        assertPlaysAsTheModel(text + "GOTO_TIMES r399 700\n", 120 * kSecond);
    };
    const rc::detail::TestResult result =
        rc::detail::checkTestable(property, rc::detail::TestMetadata{}, few);
    EXPECT_TRUE(result.is<rc::detail::SuccessResult>()) << result;
}

}  // namespace
}  // namespace trackside::test
