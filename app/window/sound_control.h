#pragma once

#include "app/audio/sound_output.h"
#include "widgets/shell/status_bar.h"

namespace trackside {
class Engine;
}

namespace trackside::app {

/// The sound device as the user meets it: the status bar's item, the notices, and the dialog.
class SoundControl {
public:
    SoundControl(ui::Context& context, SoundChoice choice, Engine& engine);

    const SoundChoice& choice() const { return choice_; }
    void wake() { output_.wake(); }
    /// Call before each frame.
    ui::StatusItem update();

private:
    class SettingsDialog;

    void announce(SoundStatus::State before) const;
    std::uint64_t underruns() const;

    ui::Context& context_;
    Engine& engine_;
    SoundChoice choice_;
    SoundStatus status_;
    SoundOutput output_;
};

}  // namespace trackside::app
