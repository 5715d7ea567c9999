#include "debugger/monitor.h"

#include <algorithm>
#include <cmath>

namespace trackside {

void Monitor::setRate(std::optional<int> rate, Micros now) {
    if (rate == rate_) return;
    rate_ = rate;
    mixer_.reset();
    preview_.reset();
    if (!rate) return;
    mixer_.emplace(OutputFormat{*rate});
    mixer_->setListening(listening_);
    mixer_->restartAt(now);
}

void Monitor::setListening(const Listening& listening) {
    listening_ = listening;
    if (mixer_) mixer_->setListening(listening);
}

std::span<const float> Monitor::collect() {
    return mixer_ ? collectFrom(*mixer_) : std::span<const float>();
}

std::span<const float> Monitor::collectFrom(Mixer& mixer) {
    std::vector<float>& made = mixer.output();
    for (std::size_t i = 0; i < made.size(); ++i) peak_[i % 2] = std::max(peak_[i % 2], std::abs(made[i]));
    output_.insert(output_.end(), made.begin(), made.end());
    const std::span<const float> added = std::span(output_).last(made.size());
    made.clear();
    return added;
}

void Monitor::preview(const ProgramPtr& program, const Input& input) {
    if (!rate_) return;
    if (!preview_ || preview_->machine.program != program)
        preview_.emplace(Preview{Machine(program), Mixer({*rate_})});
    preview_->mixer.setListening({.chipOnly = listening_.chipOnly});
    Observer nobody;
    applyInput(preview_->machine, input, nobody);
}

void Monitor::advancePreview(Micros duration) {
    if (!preview_) return;
    Observer nobody;
    Machine& machine = preview_->machine;
    const Halt halt = run(
        machine, {.until = {machine.now.time + duration}, .haltsWhenIdle = true, .sink = &preview_->mixer},
        nobody);
    collectFrom(preview_->mixer);
    if (halt == Halt::Idle) preview_.reset();
}

std::vector<Scope> Monitor::scopes() const {
    std::vector<Scope> scopes(synth::kGeneratorCount);
    for (int generator = 0; mixer_ && generator < synth::kGeneratorCount; ++generator)
        scopes[generator] = mixer_->scope(generator);
    return scopes;
}

}  // namespace trackside
