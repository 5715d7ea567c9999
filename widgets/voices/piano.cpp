#include "widgets/voices/piano.h"

#include <algorithm>
#include <cmath>
#include <string_view>

#include "core/synth/keys.h"
#include "widgets/controls/frame.h"

namespace trackside::ui {
namespace {

/// By semitone: the bottom two rows of the computer's keyboard, and from the next C on the top two.
constexpr std::string_view kPianoLetters = "ZSXDCVGBHNJMQ2W3ER5T6Y7UI9O0P";
constexpr float kWhiteKeyWidth = 18;
constexpr int kMostOctaves = 9;

bool isBlackKey(int key) {
    return "-#-#--#-#-#-"[key % 12] == '#';
}

/// The white keys below a key.
int whiteKeysBelow(int key) {
    constexpr std::array kWithinOctave{0, 1, 1, 2, 2, 3, 4, 4, 5, 5, 6, 6};
    return key / 12 * 7 + kWithinOctave[key % 12];
}

}  // namespace

std::optional<int> semitoneOfKey(Key position) {
    const std::size_t found = kPianoLetters.find(static_cast<char>(position));
    if (found == std::string_view::npos) return std::nullopt;
    return static_cast<int>(found);
}

Piano::Piano(const Rect& rect, int baseKey) : rect_(rect), baseKey_(baseKey) {
    const int octaves = std::clamp(static_cast<int>(rect.width() / px(7 * kWhiteKeyWidth)), 2, kMostOctaves);
    firstKey_ = std::clamp(baseKey - 12 * ((octaves - 2) / 2), 0, 120 - 12 * octaves);
    lastKey_ = firstKey_ + 12 * octaves;
    keyWidth_ = rect.width() / static_cast<float>(7 * octaves + 1);
}

Rect Piano::rectOf(int key) const {
    const float left =
        rect_.min.x + keyWidth_ * static_cast<float>(whiteKeysBelow(key) - whiteKeysBelow(firstKey_));
    if (!isBlackKey(key))
        return {{std::round(left), rect_.min.y}, {std::round(left + keyWidth_), rect_.max.y}};
    const float half = std::round(keyWidth_ * 0.32F);
    return {{std::round(left) - half, rect_.min.y},
            {std::round(left) + half, rect_.min.y + std::round(rect_.height() * 0.58F)}};
}

std::optional<int> Piano::keyAt(ImVec2 point) const {
    std::optional<int> found;
    for (int key = firstKey_; key <= lastKey_; ++key) {
        if (rectOf(key).contains(point) && (!found || isBlackKey(key))) found = key;
    }
    return found;
}

void Piano::drawKey(int key, ImU32 light, bool letters) const {
    const bool black = isBlackKey(key);
    Rect face = rectOf(key);
    if (!black) face.cutRight(px(1));
    const ImU32 ground = light != 0 ? light : color(black ? Color::BlackKey : Color::WhiteKey);
    ImGui::GetWindowDrawList()->AddRectFilled(face.min, face.max, ground, px(3),
                                              ImDrawFlags_RoundCornersBottom);
    if (black && light != 0) outlineRect(face, color(Color::BlackKey), px(2));

    const ImU32 ink =
        light != 0 ? color(Color::OnAccent) : color(black ? Color::WhiteKey : Color::BlackKey, 0.7F);
    const Rect foot = face.cutBottom(lineHeight(Font::Small) + px(2));
    if (light != 0)
        ImGui::GetWindowDrawList()->AddCircleFilled({face.centre().x, face.max.y - px(3)}, px(2.5F), ink);
    nameRect("key " + synth::keyName(key), foot);
    const auto letter = static_cast<std::size_t>(key - baseKey_);
    const bool lettered = letters && letter < kPianoLetters.size();
    const TextStyle style{ink, Font::MonoSmall, Align::Centre};
    if (lettered) drawText(foot.inset(-px(4), 0), kPianoLetters.substr(letter, 1), style);
    if (!lettered && key % 12 == 0) drawText(foot.inset(-px(4), 0), synth::keyName(key), style);
}

void Piano::draw(const KeyLights& lights, bool letters) const {
    fillRect(rect_, color(Color::BlackKey), px(3));
    for (const bool black : {false, true}) {
        for (int key = firstKey_; key <= lastKey_; ++key) {
            if (isBlackKey(key) == black) drawKey(key, lights[key], letters);
        }
    }
}

}  // namespace trackside::ui
