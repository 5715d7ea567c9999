#include "widgets/controls/frame.h"

#include <algorithm>
#include <utility>

#include "core/base/bytes.h"

namespace trackside::ui {
namespace {

std::optional<double> requestedWait;
std::vector<NamedRect>* collectedNames = nullptr;

}  // namespace

void requestFrame(double afterSeconds) {
    requestedWait = std::min(requestedWait.value_or(afterSeconds), afterSeconds);
}

std::optional<double> takeFrameRequest() {
    return std::exchange(requestedWait, std::nullopt);
}

IdScope::IdScope(std::string_view name) : IdScope(static_cast<int>(hashOf(asBytes(name)))) {}

IdScope::IdScope(int number) {
    ImGui::PushID(number);
}

IdScope::~IdScope() {
    ImGui::PopID();
}

void nameRect(std::string_view name, const Rect& rect) {
    if (collectedNames && ImGui::IsRectVisible(rect.min, rect.max))
        collectedNames->push_back({std::string(name), rect});
}

void collectNames(std::vector<NamedRect>* into) {
    collectedNames = into;
}

Touch touchArea(std::string_view name, ImVec2 size) {
    const IdScope id(name);
    const bool clicked = ImGui::InvisibleButton("", {std::max(size.x, 1.0F), std::max(size.y, 1.0F)});
    nameRect(name, itemRect());
    return {itemRect(), ImGui::IsItemHovered(), ImGui::IsItemActive(), clicked};
}

Touch touchArea(std::string_view name, const Rect& rect) {
    ImGui::SetCursorScreenPos(rect.min);
    return touchArea(name, rect.size());
}

}  // namespace trackside::ui
