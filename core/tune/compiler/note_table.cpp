#include "core/tune/compiler/note_table.h"

#include <algorithm>
#include <cmath>
#include <deque>
#include <utility>

#include "core/sample/sample_cache.h"
#include "core/tune/compiler/compile.h"
#include "core/tune/limits.h"
#include "core/tune/sound/hazards.h"

namespace trackside::tune {
namespace {

constexpr std::size_t kMostPreloadBytes = kSampleCacheBytes / 2;
/// A preloader cannot be stopped within a note, so costly ones would hold up the end of a short run.
constexpr double kMostPreloadWork = 2 * kMaxWork;

bool isTooLong(const NoteRecipe& recipe) {
    return recipe.seconds() * 1000 > kMaxNoteMs + 1;
}

bool isTooCostly(const NoteRecipe& recipe) {
    return recipe.work() > kMaxWork;
}

std::shared_ptr<Patch> makePatch(const Score& score, const Note& note, NoteRecipe recipe, Preload preload) {
    auto patch = std::make_shared<Patch>();
    patch->name = recipe.source->name;
    patch->definedAt = {score.path, note.cell().line, note.cell().column, note.cell().length()};
    patch->semitone = note.semitone;
    patch->recipe = std::make_shared<const NoteRecipe>(std::move(recipe));
    patch->sample = sampleOf(patch->recipe, preload);
    return patch;
}

}  // namespace

std::shared_ptr<const Patch> patchOf(const Score& score, const Note& note) {
    std::optional<NoteRecipe> recipe = score.recipeOf(note);
    if (!recipe || isTooLong(*recipe) || isTooCostly(*recipe)) return nullptr;
    return makePatch(score, note, std::move(*recipe), Preload::Yes);
}

std::size_t NoteTable::HashOfKey::operator()(const Key& key) const {
    std::size_t hash = 0;
    for (const int part : {key.instrument, key.semitone, key.durationMs, key.adsr, key.filter}) {
        hash = hash * 1'000'003 + part;
    }
    return hash;
}

NoteTable::Entry NoteTable::entryOf(const Note& note, std::optional<std::int64_t> timeUs) {
    if (note.instrument == kNone) return {};
    const Modifiers& modifiers = score_.modifiersOf(note);
    const Key key{note.instrument, note.semitone.value_or(kNone), note.durationMs, modifiers.adsr.number,
                  modifiers.filter.number};
    if (const auto found = uses_.find(key); found != uses_.end()) {
        Use& use = found->second;
        if (timeUs && (!use.timeUs || *timeUs < *use.timeUs)) use = {use.entry, &note, timeUs};
        return use.entry;
    }
    if (uses_.size() < kMaxDifferentNotes) return (uses_[key] = {addPatch(note), &note, timeUs}).entry;
    if (!std::exchange(full_, true)) {
        report_.error(note.cell(), "the tune is beyond the limit of {} different notes", kMaxDifferentNotes);
    }
    return {};
}

NoteTable::Entry NoteTable::addPatch(const Note& note) {
    NoteRecipe recipe = *score_.recipeOf(note);
    if (isTooLong(recipe)) {
        report_.error(note.duration(),
                      "convolution makes this note {:.0f} ms long, beyond the limit of {} ms; it is silent",
                      recipe.seconds() * 1000, kMaxNoteMs);
        recipe.durationMs = 0;
    } else if (isTooCostly(recipe)) {
        report_.error(note.duration(),
                      "this note is as much work to synthesise as {:.0f} s of a plain waveform, beyond the "
                      "limit of {} s; it is silent",
                      std::ceil(recipe.work()), kMaxWork);
        recipe.durationMs = 0;
    } else {
        reportHazards(note, recipe);
    }
    const std::int64_t frames = recipe.frames();
    preloadBytes_ += static_cast<std::size_t>(frames) * sizeof(std::int16_t);
    preloadWork_ += recipe.work();
    const bool preloads = preloadBytes_ <= kMostPreloadBytes && preloadWork_ <= kMostPreloadWork;
    const std::shared_ptr<Patch> patch =
        makePatch(score_, note, std::move(recipe), preloads ? Preload::Yes : Preload::No);
    patch->id = static_cast<Id>(program_.patches.size() + 1);
    program_.patches.emplace_hint(program_.patches.end(), patch->id, patch);
    return {patch->id, frames * 1'000'000 / kNoteRate};
}

void NoteTable::limitWork() {
    constexpr std::int64_t kWindowUs = 1'000'000;
    std::vector<const Use*> played;
    for (const auto& [key, use] : uses_) {
        if (use.timeUs) played.push_back(&use);
    }
    std::ranges::sort(played, {}, [](const Use* use) { return std::pair(*use->timeUs, use->entry.patch); });
    std::deque<std::pair<std::int64_t, double>> recent;  // time and work
    double sum = 0;
    for (const Use* use : played) {
        for (; !recent.empty() && recent.front().first + kWindowUs <= *use->timeUs; recent.pop_front()) {
            sum -= recent.front().second;
        }
        const NoteRecipe& recipe = *program_.patch(use->entry.patch)->recipe;
        if (recipe.durationMs == 0) continue;
        if (!recent.empty() && sum + recipe.work() > kMaxWork) {
            silence(*use);
        } else {
            sum += recent.emplace_back(*use->timeUs, recipe.work()).second;
        }
    }
}

void NoteTable::silence(const Use& use) {
    report_.error(use.note->duration(),
                  "the new notes of this second are more work to synthesise than the limit of {} s of a "
                  "plain waveform; this one is silent",
                  kMaxWork);
    NoteRecipe recipe = *program_.patch(use.entry.patch)->recipe;
    recipe.durationMs = 0;
    const std::shared_ptr<Patch> patch = makePatch(score_, *use.note, std::move(recipe), Preload::No);
    patch->id = use.entry.patch;
    program_.patches[patch->id] = patch;
}

void NoteTable::reportHazards(const Note& note, const NoteRecipe& recipe) {
    const Hazards hazards = hazardsOf(recipe);
    if (hazards.filterAboveNyquist) {
        report_.remark(
            note.pitch(),
            "at {}, a filter of '{}' lies above half the sample rate, and may blow up in the 8Beat player",
            note.pitch().text, note.instrumentName().text);
    }
    if (hazards.noiseTooShort) {
        report_.remark(note.duration(),
                       "this note ends before its noise begins, and the 8Beat player divides by zero");
    }
}

}  // namespace trackside::tune
