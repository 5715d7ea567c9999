#include <algorithm>

#include "core/synth/synthesizer.h"

// Who gets a generator, and who loses one.
namespace trackside::synth {
namespace {

bool losesToAge(Profile profile, const Priority& priority) {
    return profile == Profile::Tool25 && priority.now > 1 && priority.now < kLockedPriority;
}

}  // namespace

std::optional<Allocation> Synthesizer::allocGen(int priority) {
    if (!started_) return std::nullopt;
    priority = std::clamp(priority, 0, kLockedPriority);

    const std::optional<int> victim = nextVictim();
    Allocation allocation;
    int& chosen = allocation.generator;
    for (; chosen < usableGenerators() && generators_[chosen].priority.now != 0; ++chosen) {
        Priority& passed = generators_[chosen].priority;
        if (!losesToAge(profile_, passed)) continue;
        --passed.now;
        ++passed.lostToAge;
    }
    if (chosen == usableGenerators()) {
        if (!victim) return std::nullopt;
        const Priority& held = generators_[*victim].priority;
        if (profile_ == Profile::Tool25 ? held.now >= priority : held.now > priority) return std::nullopt;
        allocation = {*victim, held};
    }

    deallocGen(chosen);
    Generator& generator = generators_[chosen];
    generator.stage = Stage::Allocated;
    generator.priority.asked = priority;
    generator.priority.now = std::max(priority, 1);
    return allocation;
}

std::optional<int> Synthesizer::nextVictim() const {
    std::optional<int> victim;
    int lowest = kLockedPriority;
    for (int g = 0; g < usableGenerators(); ++g) {
        const Priority& priority = generators_[g].priority;
        const int whenPassed = priority.now - (losesToAge(profile_, priority) ? 1 : 0);
        if (whenPassed == 0 || whenPassed >= lowest) continue;
        lowest = whenPassed;
        victim = g;
    }
    return victim;
}

void Synthesizer::setUsableGenerators(int count) {
    usableGenerators_ = std::clamp(count, 1, kGeneratorCount);
    for (int g = usableGenerators(); g < kGeneratorCount; ++g) {
        if (generators_[g].stage != Stage::Free) deallocGen(g);
    }
}

int Synthesizer::usableGenerators() const {
    return std::min(usableGenerators_, infoOf(profile_).generators);
}

}  // namespace trackside::synth
