#include "widgets/compose/sheet.h"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <map>
#include <utility>

#include "core/base/text_encoding.h"

namespace trackside::ui::compose {
namespace {

tune::Score scoreOfText(std::string path, std::string text) {
    Diagnostics reportedByTheBuild;
    return tune::parseScore(std::move(path), withPlainSpaces(std::move(text)), reportedByTheBuild);
}

void measureSlots(Sheet& sheet) {
    const tune::Score& score = sheet.score;
    double now = 0;
    double step = score.initialStepMs();
    int count = 0;
    for (int index = 0; index < sheet.slotCount(); ++index) {
        const tune::Slot& slot = score.slots[index];
        step = score.stepMsOf(index).value_or(step);
        if (slot.mark != tune::kNone || slot.kind == tune::SlotKind::Jump) count = 0;
        sheet.startMs.push_back(now);
        sheet.counts.push_back(count);
        if (slot.takesTime) {
            now += step;
            ++count;
        }
        for (const tune::Note& note : slot.notes) {
            if (note.instrument != tune::kNone && sheet.firstNotes[note.instrument] == nullptr)
                sheet.firstNotes[note.instrument] = &note;
        }
    }
}

/// Short jumps choose first, so that nested repeats lie inside one another.
void assignLanes(Sheet& sheet) {
    const std::vector<tune::Jump>& jumps = sheet.score.jumps;
    std::vector<int> order;
    for (int index = 0; index < std::ssize(jumps); ++index) {
        if (jumps[index].target != tune::kNone) order.push_back(index);
    }
    std::ranges::stable_sort(order, {}, [&](int i) { return std::abs(jumps[i].slot - jumps[i].target); });
    std::array<std::map<int, int>, Sheet::kMostLanes> taken;  // from the last slot of an arrow to its first
    for (const int index : order) {
        const int first = std::min(jumps[index].slot, jumps[index].target);
        const int last = std::max(jumps[index].slot, jumps[index].target);
        int& lane = sheet.lanes[index];
        for (; lane + 1 < Sheet::kMostLanes; ++lane) {
            const auto next = taken[lane].lower_bound(first);
            if (next == taken[lane].end() || next->second > last) break;
        }
        taken[lane][last] = first;
        sheet.laneCount = std::max(sheet.laneCount, lane + 1);
    }
}

}  // namespace

Sheet::Sheet(std::string path, std::string text, std::uint64_t textVersion)
    : score(scoreOfText(std::move(path), std::move(text))),
      version(textVersion),
      lanes(score.jumps.size()),
      firstNotes(score.instruments.size()) {
    measureSlots(*this);
    assignLanes(*this);
    const auto longest =
        std::ranges::max_element(score.marks, {}, [](const tune::Mark& mark) { return mark.name.size(); });
    if (longest != score.marks.end()) longestMark = static_cast<int>(longest - score.marks.begin());
}

double Sheet::stepMsAt(int slot) const {
    return score.writtenAbove(slot + 1).stepMs.value_or(score.initialStepMs());
}

double Sheet::endOf(int slot, const tune::Note& note) const {
    const double endMs = startMs[slot] + note.durationMs;
    const auto after = std::lower_bound(startMs.begin() + slot, startMs.end(), endMs);
    if (after == startMs.end()) return slotCount() - 1;
    const auto index = static_cast<int>(after - startMs.begin());
    return index == slot ? slot : index - (*after - endMs) / (*after - after[-1]);
}

}  // namespace trackside::ui::compose
