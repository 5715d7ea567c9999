#pragma once

#include <cstdint>

#include "core/machine/player.h"

namespace trackside::ui {
class Context;
}

namespace trackside::editor {

/// Takes the editor to the selected player's line whenever the paused machine has moved. It keeps out of the
/// way of someone who is typing, whose next keys would else land on that line.
class StopFollower {
public:
    void update(ui::Context& context);

private:
    int stopCount_ = 0;
    PlayerId selected_ = 0;
    std::uint64_t textVersion_ = 0;
    bool wasPlaying_ = false;
    double quietFrom_ = 0;
};

}  // namespace trackside::editor
