#pragma once

#include <cstdint>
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

    Entry entryOf(const Note& note);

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

    Entry addPatch(const Note& note);
    void reportHazards(const Note& note, const NoteRecipe& recipe);

    const Score& score_;
    Program& program_;
    Reporter& report_;
    std::unordered_map<Key, Entry, HashOfKey> entries_;
    std::size_t preloadBytes_ = 0;
    bool full_ = false;
};

}  // namespace trackside::tune
