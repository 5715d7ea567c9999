#pragma once

#include <cstdint>
#include <optional>
#include <unordered_map>

#include "core/program/program.h"
#include "core/tune/syntax/reporter.h"
#include "core/tune/syntax/score.h"

namespace trackside::tune {

/// Gives a program one patch for each different note, numbered in the order in which they are asked for.
class NoteTable {
public:
    struct Entry {
        Id patch = 0;  ///< 0: the voice repeats its last sound
        std::int64_t lengthUs = 0;
    };

    NoteTable(const Score& score, Program& program, Reporter& report)
        : score_(score), program_(program), report_(report) {}

    /// `timeUs` is a time at which the note plays, if one is known.
    Entry entryOf(const Note& note, std::optional<std::int64_t> timeUs = {});
    /// Silences the notes that would take too long to synthesise, as so many others begin with them.
    void limitWork();

private:
    struct Key {
        int instrument;
        int semitone;
        int durationMs;
        int adsr;
        int filter;

        bool operator==(const Key&) const = default;
    };
    struct HashOfKey {
        std::size_t operator()(const Key& key) const;
    };

    struct Use {
        Entry entry;
        const Note* note = nullptr;  ///< the one that plays first
        std::optional<std::int64_t> timeUs;
    };

    Entry addPatch(const Note& note);
    void silence(const Use& use);
    void reportHazards(const Note& note, const NoteRecipe& recipe);

    const Score& score_;
    Program& program_;
    Reporter& report_;
    std::unordered_map<Key, Use, HashOfKey> uses_;
    std::size_t preloadBytes_ = 0;
    double preloadWork_ = 0;
    bool full_ = false;
};

}  // namespace trackside::tune
