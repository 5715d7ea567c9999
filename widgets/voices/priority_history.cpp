#include "widgets/voices/priority_history.h"

#include <algorithm>
#include <cmath>

#include "widgets/theme/theme.h"

namespace trackside::ui {
namespace {

constexpr Micros kFlashTime = 450 * kMillisecond;
constexpr NoteId kMostNotesSearched = 4000;

}  // namespace

PriorityHistory::PriorityHistory(const View& view) : now_(view.machine->now.time) {
    const Machine& machine = *view.machine;
    for (NoteId id = machine.lastNote; machine.lastNote - id < kMostNotesSearched && view.timeline.note(id);
         --id) {
        const NoteRecord& note = *view.timeline.note(id);
        if (note.generator >= 0 && note.endedAt > now_ - kSpan) notes_[note.generator].push_back(&note);
    }
    // A note that is still sounding may be older than all that were searched.
    for (int g = 0; g < synth::kGeneratorCount; ++g) {
        const NoteRecord* sounding = view.timeline.note(machine.voices[g].note);
        if (sounding && notes_[g].empty()) notes_[g].push_back(sounding);
    }
}

float PriorityHistory::xOf(Micros time, const Rect& rect) const {
    const Micros age = std::clamp<Micros>(now_ - time, 0, kSpan);
    return std::round(rect.max.x - rect.width() * static_cast<float>(age) / kSpan);
}

void PriorityHistory::drawNote(const NoteRecord& note, const Rect& rect) const {
    const ImU32 hue = hueOf(note.patch->name);
    const Micros end = std::min(note.endedAt, now_);
    const Micros release = std::min(note.releaseAt, end);
    const std::array changes{note.started.time, std::min(note.sustainAt, release), release, end};
    for (std::size_t i = 0; i + 1 < changes.size(); ++i) {
        if (changes[i] == changes[i + 1] || changes[i + 1] <= now_ - kSpan) continue;
        const float share = static_cast<float>(note.priorityAt(changes[i])) / synth::kLockedPriority;
        const float top = std::round(rect.max.y - px(1) - share * (rect.height() - px(2)));
        const float left = xOf(changes[i], rect);
        const float right = std::max(xOf(changes[i + 1], rect), left + 1);
        fillRect({{left, top}, {right, rect.max.y}}, faded(hue, 0.3F));
        fillRect({{left, top}, {right, top + px(1)}}, hue);
    }
}

void PriorityHistory::draw(int generator, const Rect& rect) const {
    fillRect(rect, color(Color::Field), px(2));
    for (Micros age = kSecond; age < kSpan; age += kSecond) {
        const float x = xOf(now_ - age, rect);
        fillRect({{x, rect.min.y}, {x + 1, rect.max.y}}, color(Color::Grid, 0.5F));
    }
    for (const NoteRecord* note : notes_[generator]) drawNote(*note, rect);
    for (const NoteRecord* note : notes_[generator]) {
        if (note->victim == 0 || note->started.time <= now_ - kSpan) continue;
        const ImVec2 top(xOf(note->started.time, rect), rect.min.y);
        ImGui::GetWindowDrawList()->AddTriangleFilled(top - px(3, 0), top + px(3, 0), top + px(0, 5),
                                                      color(Color::Error));
    }
}

const NoteRecord* PriorityHistory::noteAt(int generator, const Rect& rect, float x) const {
    for (const NoteRecord* note : notes_[generator]) {
        if (x >= xOf(note->started.time, rect) && x <= xOf(note->endedAt, rect)) return note;
    }
    return nullptr;
}

float PriorityHistory::flash(int generator) const {
    if (notes_[generator].empty()) return 0;
    const NoteRecord& newest = *notes_[generator].front();
    if (newest.victim == 0 || newest.endedAt <= now_) return 0;
    return std::max(0.0F, 1 - static_cast<float>(now_ - newest.started.time) / kFlashTime);
}

}  // namespace trackside::ui
