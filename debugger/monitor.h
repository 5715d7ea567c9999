#pragma once

#include <optional>
#include <vector>

#include "core/machine/inputs.h"
#include "core/mixer/mixer.h"

namespace trackside {

/// What the listener hears: the machine, and while that is paused, the notes that are played by hand.
class Monitor {
public:
    /// Without a rate there is no sound, and no time is spent on it.
    void setRate(std::optional<int> rate, Micros now);
    std::optional<int> rate() const { return rate_; }
    void setListening(const Listening& listening);
    const Listening& listening() const { return listening_; }

    /// Null without sound.
    Mixer* mixer() { return mixer_ ? &*mixer_ : nullptr; }
    /// Moves what the mixer has made to the output, and gives it.
    std::span<const float> collect();
    /// Interleaved stereo frames. They pile up until the caller clears them.
    std::vector<float>& output() { return output_; }

    /// Plays on a machine of its own, which leaves the paused one as it is.
    void preview(const ProgramPtr& program, const Input& input);
    bool previewing() const { return preview_.has_value(); }
    void advancePreview(Micros duration);
    void endPreview() { preview_.reset(); }

    std::vector<Scope> scopes() const;
    /// The highest level on each side since the last call.
    std::array<float, 2> takePeak() { return std::exchange(peak_, {}); }

private:
    struct Preview {
        Machine machine;
        Mixer mixer;
    };

    std::span<const float> collectFrom(Mixer& mixer);

    std::optional<int> rate_;
    Listening listening_;
    std::optional<Mixer> mixer_;
    std::optional<Preview> preview_;
    std::vector<float> output_;
    std::array<float, 2> peak_{};
};

}  // namespace trackside
