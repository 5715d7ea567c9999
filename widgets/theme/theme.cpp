#include "widgets/theme/theme.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <unordered_map>
#include <utility>

#include "core/base/bytes.h"
#include "core/base/strings.h"

namespace trackside::ui {
namespace {

/// 0xRRGGBBAA in each theme.
struct Shades {
    std::uint32_t dark;
    std::uint32_t light;
};

struct RoleShades {
    Color role;
    Shades shades;
};

constexpr std::array<RoleShades, static_cast<std::size_t>(Color::Count)> kPalette{{
    {Color::Window, {0x0C0E12FF, 0xE3E6ECFF}},    {Color::Panel, {0x161920FF, 0xFCFCFDFF}},
    {Color::Raised, {0x222732FF, 0xECEEF3FF}},    {Color::Popup, {0x1E222CFF, 0xFFFFFFFF}},
    {Color::Field, {0x0F1116FF, 0xF2F4F7FF}},     {Color::Hover, {0xB4C8FF14, 0x14285A12}},
    {Color::Pressed, {0xB4C8FF26, 0x14285A24}},   {Color::Selection, {0x5B9DFF3C, 0x2468DC2C}},
    {Color::Band, {0xB4C8FF07, 0x14285A08}},      {Color::Grid, {0xB4C8FF16, 0x14285A18}},
    {Color::Border, {0x2D3340FF, 0xD0D5DEFF}},    {Color::Scrim, {0x05060A88, 0x28304060}},
    {Color::Text, {0xDFE3ECFF, 0x1B2029FF}},      {Color::TextDim, {0x9AA3B5FF, 0x535C6DFF}},
    {Color::TextFaint, {0x778196FF, 0x717A8BFF}}, {Color::Accent, {0x5B9DFFFF, 0x2166D9FF}},
    {Color::OnAccent, {0x0A0F1AFF, 0xFFFFFFFF}},  {Color::Good, {0x5FD38DFF, 0x157F45FF}},
    {Color::Warning, {0xF2B84BFF, 0x9A6200FF}},   {Color::Error, {0xFF6F78FF, 0xC92A37FF}},
    {Color::Changed, {0xFF8FD8FF, 0xB81F87FF}},   {Color::Breakpoint, {0xF2555FFF, 0xDC3240FF}},
    {Color::Current, {0xFFD35CFF, 0xA86E00FF}},   {Color::Keyword, {0x7DB2FFFF, 0x1D5BC4FF}},
    {Color::Directive, {0xC79BFFFF, 0x7C3AC8FF}}, {Color::Register, {0x63D6CFFF, 0x087872FF}},
    {Color::Number, {0xF5A97AFF, 0xB04E0FFF}},    {Color::String, {0xA6D98AFF, 0x3A7A1AFF}},
    {Color::Label, {0xEBD58BFF, 0x7D6400FF}},     {Color::Comment, {0x778197FF, 0x6C7585FF}},
    {Color::WhiteKey, {0xD5D9E2FF, 0xFFFFFFFF}},  {Color::BlackKey, {0x14161CFF, 0x2A2F3AFF}},
}};
static_assert([] {
    for (std::size_t i = 0; i < kPalette.size(); ++i) {
        if (static_cast<std::size_t>(kPalette[i].role) != i) return false;
    }
    return true;
}());

/// Of about equal lightness, so that no instrument looks more important than another.
constexpr std::array<Shades, 13> kHues{{
    {0xFF8A8AFF, 0xC43D45FF},
    {0xFFA368FF, 0xB9560FFF},
    {0xEDC158FF, 0x94700AFF},
    {0xC3D662FF, 0x687D0CFF},
    {0x86D97CFF, 0x2F852AFF},
    {0x58D9ABFF, 0x0A8462FF},
    {0x50D3DBFF, 0x077F8AFF},
    {0x62C0F7FF, 0x0F74B0FF},
    {0x86A8FFFF, 0x3C63D2FF},
    {0xAC9BFFFF, 0x6852D4FF},
    {0xD292F7FF, 0x9142C0FF},
    {0xF28BDAFF, 0xB23595FF},
    {0xFF8DB3FF, 0xC2376CFF},
}};

/// Each is far from those just before it.
constexpr std::array<std::size_t, kHues.size()> kDealingOrder{7, 1, 4, 10, 12, 6, 2, 9, 0, 5, 11, 3, 8};
std::unordered_map<std::string, std::size_t> dealtHues;

Theme activeTheme = Theme::Dark;
float activeScale = 1;

ImU32 shadeOf(const Shades& shades, float opacity) {
    const std::uint32_t rgba = activeTheme == Theme::Dark ? shades.dark : shades.light;
    return faded(IM_COL32(rgba >> 24, rgba >> 16 & 0xFF, rgba >> 8 & 0xFF, rgba & 0xFF), opacity);
}

void applyColors(ImGuiStyle& style) {
    constexpr std::pair<ImGuiCol, Color> kUses[] = {
        {ImGuiCol_Text, Color::Text},
        {ImGuiCol_TextDisabled, Color::TextFaint},
        {ImGuiCol_WindowBg, Color::Window},
        {ImGuiCol_PopupBg, Color::Popup},
        {ImGuiCol_Border, Color::Border},
        {ImGuiCol_FrameBg, Color::Field},
        {ImGuiCol_FrameBgHovered, Color::Field},
        {ImGuiCol_FrameBgActive, Color::Field},
        {ImGuiCol_ScrollbarGrab, Color::Pressed},
        {ImGuiCol_ScrollbarGrabHovered, Color::TextFaint},
        {ImGuiCol_ScrollbarGrabActive, Color::TextDim},
        {ImGuiCol_CheckMark, Color::Accent},
        {ImGuiCol_SliderGrab, Color::Accent},
        {ImGuiCol_SliderGrabActive, Color::Accent},
        {ImGuiCol_Button, Color::Raised},
        {ImGuiCol_ButtonHovered, Color::Pressed},
        {ImGuiCol_ButtonActive, Color::Selection},
        {ImGuiCol_Header, Color::Selection},
        {ImGuiCol_HeaderHovered, Color::Hover},
        {ImGuiCol_HeaderActive, Color::Pressed},
        {ImGuiCol_Separator, Color::Border},
        {ImGuiCol_SeparatorHovered, Color::Accent},
        {ImGuiCol_SeparatorActive, Color::Accent},
        {ImGuiCol_PlotLines, Color::Accent},
        {ImGuiCol_PlotHistogram, Color::Accent},
        {ImGuiCol_TableHeaderBg, Color::Panel},
        {ImGuiCol_TableBorderStrong, Color::Border},
        {ImGuiCol_TableBorderLight, Color::Grid},
        {ImGuiCol_TableRowBgAlt, Color::Band},
        {ImGuiCol_TextSelectedBg, Color::Selection},
        {ImGuiCol_DragDropTarget, Color::Accent},
    };
    for (ImVec4& unused : style.Colors) unused = {};
    for (const auto& [use, role] : kUses) style.Colors[use] = ImGui::ColorConvertU32ToFloat4(color(role));
}

void applySizes(ImGuiStyle& style) {
    style.WindowPadding = px(kPadding, 8);
    style.FramePadding = px(8, 4);
    style.CellPadding = px(kGap, 3);
    style.ItemSpacing = px(kGap, kGap);
    style.ItemInnerSpacing = px(kGap, 4);
    style.IndentSpacing = px(16);
    style.ScrollbarSize = px(10);
    style.GrabMinSize = px(24);
    style.WindowMinSize = px(8, 8);
    style.WindowBorderSize = style.PopupBorderSize = style.ChildBorderSize = px(1);
    style.FrameRounding = style.GrabRounding = style.ScrollbarRounding = px(kRounding);
    style.WindowRounding = style.PopupRounding = px(6);
    style.DisabledAlpha = 0.4F;
}

}  // namespace

void applyTheme(Theme theme, float scale) {
    activeTheme = theme;
    activeScale = scale;
    applyColors(ImGui::GetStyle());
    applySizes(ImGui::GetStyle());
}

ImU32 color(Color role, float opacity) {
    return shadeOf(kPalette[static_cast<std::size_t>(role)].shades, opacity);
}

ImU32 hueOf(std::string_view name, float opacity) {
    const std::string key = lowerCase(name);
    const auto dealt = dealtHues.find(key);
    return shadeOf(kHues[dealt != dealtHues.end() ? dealt->second : hashOf(asBytes(key)) % kHues.size()],
                   opacity);
}

void dealHues(const std::vector<std::string>& names) {
    std::array<int, kHues.size()> uses{};
    for (const std::string& name : names) {
        if (const auto dealt = dealtHues.find(lowerCase(name)); dealt != dealtHues.end())
            ++uses[dealt->second];
    }
    for (const std::string& name : names) {
        const std::size_t hue =
            *std::ranges::min_element(kDealingOrder, {}, [&](std::size_t each) { return uses[each]; });
        if (dealtHues.emplace(lowerCase(name), hue).second) ++uses[hue];
    }
}

ImU32 faded(ImU32 tint, float opacity) {
    const float alpha = static_cast<float>(tint >> IM_COL32_A_SHIFT & 0xFF) * std::clamp(opacity, 0.0F, 1.0F);
    return (tint & ~IM_COL32_A_MASK) | static_cast<ImU32>(std::lround(alpha)) << IM_COL32_A_SHIFT;
}

ImU32 mixed(ImU32 from, ImU32 to, float amount) {
    ImU32 result = 0;
    for (int shift = 0; shift < 32; shift += 8) {
        const float channel =
            std::lerp(static_cast<float>(from >> shift & 0xFF), static_cast<float>(to >> shift & 0xFF),
                      std::clamp(amount, 0.0F, 1.0F));
        result |= static_cast<ImU32>(std::lround(channel)) << shift;
    }
    return result;
}

float px(float units) {
    const float pixels = std::round(units * activeScale);
    return units > 0 ? std::max(pixels, 1.0F) : pixels;
}

ImVec2 px(float x, float y) {
    return {px(x), px(y)};
}

}  // namespace trackside::ui
