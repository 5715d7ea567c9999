#include "widgets/shell/layout.h"

namespace trackside::ui {
namespace {

Layout tabs(float share, std::vector<std::string> panels) {
    return {.share = share, .tabs = panels, .front = panels.front()};
}

Layout across(float share, std::vector<Layout> parts) {
    return {.share = share, .parts = std::move(parts)};
}

Layout down(float share, std::vector<Layout> parts) {
    return {.share = share, .stacked = true, .parts = std::move(parts)};
}

Layout debugLayout() {
    const Layout left = down(21, {tabs(64, {"library", "game"}), tabs(36, {"players"})});
    const Layout right = down(26, {tabs(64, {"registers"}), tabs(36, {"stack", "watch", "breakpoints"})});
    const Layout below = across(
        27, {tabs(42, {"console", "problems", "steals", "trace"}), tabs(58, {"timeline", "generators"})});
    return down(1, {across(73, {left, tabs(53, {"editor"}), right}), below});
}

Layout composeLayout() {
    const Layout text = down(40, {tabs(72, {"editor"}), tabs(28, {"problems", "console", "bytecode"})});
    const Layout sound =
        across(36, {tabs(1, {"envelope", "generators"}), tabs(1, {"instrument", "timeline"})});
    return across(1, {text, down(60, {tabs(64, {"score"}), sound})});
}

Layout voicesLayout() {
    const Layout left = down(52, {tabs(72, {"generators"}), tabs(28, {"steals", "timeline", "console"})});
    const Layout right = down(48, {tabs(72, {"oscillators", "instrument_editor", "editor", "library"}),
                                   tabs(28, {"keyboard", "wave_ram"})});
    return across(1, {left, right});
}

}  // namespace

std::vector<Workspace> defaultWorkspaces() {
    return {{"Debug", "Step through tracks, and watch their registers", debugLayout()},
            {"Compose", "Write a tune as text or in the score grid", composeLayout()},
            {"Voices", "See who holds each generator, and what the chip plays", voicesLayout()}};
}

}  // namespace trackside::ui
