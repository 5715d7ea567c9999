#include "widgets/voices/split_bar.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/synth/bank/edits.h"
#include "core/synth/keys.h"
#include "widgets/controls/frame.h"
#include "widgets/controls/menus.h"
#include "widgets/theme/icons.h"

namespace trackside::ui {
namespace {

constexpr int kKeyCount = synth::kMaxValue + 1;
constexpr std::array<std::string_view, 6> kMenuShapes{"sine",   "triangle", "saw",
                                                      "square", "pulse 25", "noise"};

float leftEdgeOf(const Rect& bar, int key) {
    return std::round(bar.min.x + bar.width() * static_cast<float>(key) / kKeyCount);
}

int keyUnder(const Rect& bar, float x) {
    return static_cast<int>(
        std::clamp((x - bar.min.x) / bar.width() * kKeyCount, 0.0F, float{synth::kMaxValue}));
}

int firstKeyOf(const std::vector<synth::WaveText>& list, std::size_t index) {
    return index == 0 ? 0 : list[index - 1].topKey + 1;
}

/// The last wave also plays all keys above its top.
int lastKeyOf(const std::vector<synth::WaveText>& list, std::size_t index) {
    return index + 1 == list.size() ? synth::kMaxValue : list[index].topKey;
}

std::size_t waveIndexOn(const std::vector<synth::WaveText>& list, int key) {
    std::size_t index = 0;
    while (index + 1 < list.size() && list[index].topKey < key) ++index;
    return index;
}

std::optional<std::size_t> splitUnderPointer(const Rect& bar, const std::vector<synth::WaveText>& list) {
    for (std::size_t i = 0; i + 1 < list.size(); ++i) {
        if (std::abs(leftEdgeOf(bar, list[i].topKey + 1) - ImGui::GetMousePos().x) <= px(5)) return i;
    }
    return std::nullopt;
}

void drawWaves(const Rect& bar, const std::vector<synth::WaveText>& list, Tint tint,
               std::optional<std::size_t> litWave) {
    for (std::size_t i = 0; i < list.size(); ++i) {
        const Rect part{{leftEdgeOf(bar, firstKeyOf(list, i)), bar.min.y},
                        {leftEdgeOf(bar, lastKeyOf(list, i) + 1), bar.max.y}};
        fillRect(part, faded(tint.value, i == litWave ? 0.34F : i % 2 == 0 ? 0.22F : 0.15F), px(kRounding));
        const bool roomy = textWidth(list[i].text, Font::MonoSmall) < part.width() - px(2 * kGap);
        drawText(part.inset(px(kGap), 0), roomy ? list[i].text : list[i].label,
                 {Color::Text, Font::MonoSmall, Align::Centre});
    }
}

void drawSplits(const Rect& bar, std::string_view title, const std::vector<synth::WaveText>& list, Tint tint,
                std::optional<std::size_t> litSplit) {
    for (std::size_t i = 0; i + 1 < list.size(); ++i) {
        const float x = leftEdgeOf(bar, list[i].topKey + 1);
        const Rect grip{{x - px(2), bar.min.y}, {x + px(2), bar.max.y}};
        fillRect(grip, i == litSplit ? color(Color::Text) : tint.value, px(2));
        nameRect(fmt::format("{} split {}", title, i + 1), grip);
    }
}

}  // namespace

std::optional<std::vector<std::string>> SplitBar::draw(const Rect& rect, const synth::WaveListField& field,
                                                       const std::vector<synth::WaveText>& list, Tint tint,
                                                       bool editable) {
    const IdScope id(field.key);
    const Touch touch = touchArea(fmt::format("{} keys", field.title), rect);
    const bool live = editable && touch.hovered;
    const int key = keyUnder(rect, ImGui::GetMousePos().x);
    const std::optional<std::size_t> split = draggedSplit_ ? draggedSplit_
                                             : live        ? splitUnderPointer(rect, list)
                                                           : std::nullopt;
    if (ImGui::IsItemActivated()) draggedSplit_ = split;
    if (!touch.held) draggedSplit_.reset();

    const std::size_t wave = waveIndexOn(list, key);
    fillRect(rect, color(Color::Field), px(kRounding));
    drawWaves(rect, list, tint, live && !split ? std::optional(wave) : std::nullopt);
    drawSplits(rect, field.title, list, tint, split);
    if (list.empty())
        drawText(rect, live ? "click to add" : "none", {Color::TextFaint, Font::Small, Align::Centre});

    if (split && *split + 1 < list.size()) {
        ImGui::SetMouseCursor(ImGuiMouseCursor_ResizeEW);
        showTooltip(fmt::format("Up to {}", synth::keyName(list[*split].topKey)));
        if (draggedSplit_ && ImGui::IsMouseDragging(ImGuiMouseButton_Left, px(1))) {
            return moveSplit(list, *split,
                             keyUnder(rect, ImGui::GetMousePos().x - rect.width() / kKeyCount / 2));
        }
    } else if (list.empty()) {
        tooltip(field.title, field.meaning);
    } else if (tooltipWanted()) {
        showTooltip(fmt::format("{} to {}: {}", synth::keyName(firstKeyOf(list, wave)),
                                synth::keyName(lastKeyOf(list, wave)), list[wave].text),
                    field.meaning);
    }
    const bool opens = live && !split && (touch.clicked || ImGui::IsMouseReleased(ImGuiMouseButton_Right));
    if (opens) menuKey_ = key;
    return drawMenu(field, list, opens);
}

std::optional<std::vector<std::string>> SplitBar::drawMenu(const synth::WaveListField& field,
                                                           const std::vector<synth::WaveText>& list,
                                                           bool open) const {
    const Popup menu("wave", open);
    if (!menu) return std::nullopt;
    std::optional<std::vector<std::string>> changed;
    const std::size_t wave = waveIndexOn(list, menuKey_);
    for (const std::string_view shape : kMenuShapes) {
        const bool chosen = !list.empty() && shape.starts_with(list[wave].label);
        if (menuItem(shape, {.checked = chosen})) changed = changeSource(list, wave, shape);
    }
    if (list.empty()) return changed;
    menuSeparator();
    const bool splittable = menuKey_ < list[wave].topKey && list.size() < synth::kMaxKeySplits;
    if (menuItem("Split above " + synth::keyName(menuKey_), {.icon = icon::kCut, .enabled = splittable})) {
        changed = addSplit(list, menuKey_);
    }
    const bool removable = list.size() > 1 || field.member != &synth::Definition::wave;
    if (menuItem("Remove this wave", {.icon = icon::kTrash, .enabled = removable}))
        changed = removeSplit(list, wave);
    return changed;
}

void drawKeyRuler(const Rect& rect, const KeyLights& lights) {
    const bool roomy = rect.width() > px(300);
    for (int key = 12; key < kKeyCount; key += roomy ? 12 : 24) {
        const float x = leftEdgeOf(rect, key);
        fillRect({{x, rect.min.y}, {x + 1, rect.min.y + px(5)}}, color(Color::TextFaint));
        drawText(Rect{{x + px(3), rect.min.y}, {x + px(30), rect.max.y}}, synth::keyName(key),
                 {Color::TextFaint, Font::MonoSmall});
    }
    for (int key = 0; key < kKeyCount; ++key) {
        if (lights[key] == 0) continue;
        fillRect({{leftEdgeOf(rect, key), rect.min.y}, {leftEdgeOf(rect, key + 1), rect.max.y}}, lights[key],
                 px(1));
    }
}

}  // namespace trackside::ui
