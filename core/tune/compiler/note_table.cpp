#include "core/tune/compiler/note_table.h"

#include <utility>

#include "core/sample/sample_cache.h"
#include "core/tune/compiler/compile.h"
#include "core/tune/limits.h"
#include "core/tune/sound/hazards.h"

namespace trackside::tune {
namespace {

constexpr std::size_t kMostPreloadBytes = kSampleCacheBytes / 2;

bool isTooLong(const NoteRecipe& recipe) {
    return recipe.seconds() * 1000 > kMaxNoteMs + 1;
}

bool isTooCostly(const NoteRecipe& recipe) {
    return recipe.seconds() * static_cast<double>(recipe.source->size) > kMaxPartSeconds;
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

NoteTable::Entry NoteTable::entryOf(const Note& note) {
    if (note.instrument == kNone) return {};
    const Modifiers& modifiers = score_.modifiersOf(note);
    const Key key{note.instrument, note.semitone.value_or(kNone), note.durationMs, modifiers.adsr.number,
                  modifiers.filter.number};
    if (const auto found = entries_.find(key); found != entries_.end()) return found->second;
    if (entries_.size() < kMaxDifferentNotes) return entries_[key] = addPatch(note);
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
                      "the parts of this note are together longer than the limit of {} s; it is silent",
                      kMaxPartSeconds);
        recipe.durationMs = 0;
    } else {
        reportHazards(note, recipe);
    }
    const std::int64_t frames = recipe.frames();
    preloadBytes_ += static_cast<std::size_t>(frames) * sizeof(std::int16_t);
    const std::shared_ptr<Patch> patch = makePatch(
        score_, note, std::move(recipe), preloadBytes_ <= kMostPreloadBytes ? Preload::Yes : Preload::No);
    patch->id = static_cast<Id>(program_.patches.size() + 1);
    program_.patches.emplace_hint(program_.patches.end(), patch->id, patch);
    return {patch->id, frames * 1'000'000 / kNoteRate};
}

void NoteTable::reportHazards(const Note& note, const NoteRecipe& recipe) {
    const Hazards hazards = hazardsOf(recipe);
    if (hazards.filterAboveNyquist) {
        report_.remark(note.pitch(),
                       "at {}, a filter of '{}' lies above half the sample rate, and may blow up in 8Beat",
                       note.pitch().text, note.instrumentName().text);
    }
    if (hazards.noiseTooShort) {
        report_.remark(note.duration(), "this note ends before its noise begins, and 8Beat divides by zero");
    }
}

}  // namespace trackside::tune
