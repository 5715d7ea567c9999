#pragma once

#include <optional>
#include <string>

#include "debugger/view.h"
#include "widgets/theme/theme.h"

namespace trackside::ui {

struct PlayerStatus {
    std::string text;  ///< `waits 120 ms`
    std::string_view icon;
    Color tint = Color::TextDim;
    std::optional<float> progress;  ///< through a wait whose end is known
    std::string brief;              ///< `120 ms`, for a narrow column; empty if the text is short enough
};

PlayerStatus statusOf(const View& view, const Player& player);
/// `Storm #3`; empty for player 0.
std::string playerTitle(const View& view, PlayerId id);
/// The player or track that it controls; empty if it has no target.
std::string targetTitle(const View& view, const Player& player);
/// All about it, a fact a line.
std::string describePlayer(const View& view, const Player& player);

}  // namespace trackside::ui
