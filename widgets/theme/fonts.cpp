#include "widgets/theme/fonts.h"

#include <imgui.h>
#include <imgui_freetype.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "core/base/files.h"
#include "widgets/theme/embedded.h"
#include "widgets/theme/icons.h"

namespace trackside::ui {
namespace {

constexpr int kBlockSize = 32;
constexpr int kBlockCount = 0x10000 / kBlockSize;
/// Bounds the atlas and the time to make it; characters of further blocks show as the fallback.
constexpr std::size_t kMaxBlocks = 256;
constexpr std::size_t kMaxInstalledFonts = 8;
constexpr char32_t kEndOfCyrillic = 0x500;
constexpr char32_t kFirstPrivateUse = 0xE000;
constexpr char32_t kLastPrivateUse = 0xF8FF;
constexpr float kIconShare = 0.8F;  ///< of the line's height

constexpr std::string_view kTextFace = "Inter-Regular.otf";
constexpr std::string_view kBoldFace = "Inter-SemiBold.otf";
constexpr std::string_view kMonoFace = "JetBrainsMono-Regular.ttf";
constexpr std::string_view kIconFace = "FontAwesome.otf";

struct FontRecipe {
    std::string_view face;
    float height;
    bool hasIconsReady;
};

constexpr std::array<FontRecipe, static_cast<std::size_t>(Font::Count)> kRecipes{{
    {kTextFace, 16, true},
    {kBoldFace, 16, false},
    {kTextFace, 14, true},
    {kBoldFace, 22, false},
    {kMonoFace, 16, false},
    {kMonoFace, 14, false},
    {kMonoFace, 18, false},
}};

#define TRACKSIDE_ICON_RANGE(name, glyph) u"" glyph glyph
constexpr std::u16string_view kIconRanges = TRACKSIDE_ICONS(TRACKSIDE_ICON_RANGE);
#undef TRACKSIDE_ICON_RANGE
constexpr std::u16string_view kCommonRanges = u" ~\u00A0\u00A0°±··××–—‘’“”••……←↓−−\uFFFD\uFFFD";

const ImWchar* asRanges(const std::u16string& ranges) {
    static_assert(sizeof(ImWchar) == sizeof(char16_t));
    return reinterpret_cast<const ImWchar*>(ranges.c_str());
}

void addFace(ByteView file, float height, const std::u16string& ranges, ImFontConfig config) {
    config.FontDataOwnedByAtlas = false;
    config.FontBuilderFlags = ImGuiFreeTypeBuilderFlags_LightHinting;
    ImGui::GetIO().Fonts->AddFontFromMemoryTTF(const_cast<std::uint8_t*>(file.data()),
                                               static_cast<int>(file.size()), height, &config,
                                               asRanges(ranges));
}

ByteView fontFile(std::string_view name) {
    for (const EmbeddedFile& file : embeddedFonts()) {
        if (file.name.ends_with(name)) return asBytes(file.contents);
    }
    return {};
}

}  // namespace

ImFont* font(Font which) {
    return ImGui::GetIO().Fonts->Fonts[static_cast<int>(which)];
}

float lineHeight(Font which) {
    return font(which)->FontSize;
}

FontScope::FontScope(Font which) {
    ImGui::PushFont(font(which));
}

FontScope::~FontScope() {
    ImGui::PopFont();
}

bool FontAtlas::update(float scale) {
    if (!stale_ && scale == scale_) return false;
    scale_ = scale;
    stale_ = false;
    build();
    return true;
}

void FontAtlas::build() {
    blockRanges_.clear();
    for (const int block : blocks_) {
        blockRanges_ += static_cast<char16_t>(std::max(block * kBlockSize, 1));
        blockRanges_ += static_cast<char16_t>(std::min((block + 1) * kBlockSize - 1, 0xFFFD));
    }
    textRanges_ = std::u16string(kCommonRanges) + blockRanges_;
    iconRanges_ = std::u16string(kIconRanges) + blockRanges_;

    ImFontAtlas& atlas = *ImGui::GetIO().Fonts;
    atlas.Clear();
    atlas.Flags = ImFontAtlasFlags_NoMouseCursors | ImFontAtlasFlags_NoPowerOfTwoHeight;
    atlas.FontBuilderIO = ImGuiFreeType::GetBuilderForFreeType();
    for (std::size_t i = 0; i < kRecipes.size(); ++i) addFont(static_cast<Font>(i));
    atlas.Build();
    if (blocks_.size() >= kMaxBlocks) return;
    for (ImFont* each : atlas.Fonts) markUnloadedBlocks(*each);
}

void FontAtlas::addFont(Font which) const {
    const FontRecipe& recipe = kRecipes[static_cast<std::size_t>(which)];
    const float height = std::round(recipe.height * scale_);
    ImFontConfig config;
    config.EllipsisChar = u'…';
    addFace(fontFile(recipe.face), height, textRanges_, config);

    config.MergeMode = true;
    const std::u16string& icons = recipe.hasIconsReady ? iconRanges_ : blockRanges_;
    if (!icons.empty()) addFace(fontFile(kIconFace), std::round(height * kIconShare), icons, config);
    if (blocks_.empty()) return;
    addFace(fontFile(recipe.face == kMonoFace ? kTextFace : kMonoFace), height, blockRanges_, config);
    for (const auto& [path, file] : installedFonts_) addFace(file, height, blockRanges_, config);
}

/// Gives each block that is not loaded one glyph of no width, whose texture coordinate names the block.
void FontAtlas::markUnloadedBlocks(ImFont& target) const {
    const std::ptrdiff_t fallback = target.FallbackGlyph - target.Glyphs.Data;
    target.GrowIndex(kBlockCount * kBlockSize);
    for (int block = 1; block < kBlockCount; ++block) {
        const auto markerIndex = static_cast<ImWchar>(target.Glyphs.Size);
        ImFontGlyph marker{};
        marker.Visible = 1;
        marker.AdvanceX = target.FallbackAdvanceX;
        marker.Y1 = target.FontSize;
        marker.U0 = marker.U1 = -static_cast<float>(block);
        target.Glyphs.push_back(marker);
        const bool loaded = blocks_.contains(block);
        for (int character = block * kBlockSize; character < (block + 1) * kBlockSize; ++character) {
            if (target.IndexLookup[character] != static_cast<ImWchar>(-1)) continue;
            target.IndexAdvanceX[character] = target.FallbackAdvanceX;
            if (!loaded) target.IndexLookup[character] = markerIndex;
        }
    }
    target.FallbackGlyph = &target.Glyphs[static_cast<int>(fallback)];
}

bool FontAtlas::noteMissingGlyphs(const ImDrawData& frame) {
    for (int list = 0; list < frame.CmdListsCount; ++list) {
        for (const ImDrawVert& vertex : frame.CmdLists[list]->VtxBuffer) {
            if (vertex.uv.x <= -1) addBlock(static_cast<int>(-vertex.uv.x));
        }
    }
    return stale_;
}

void FontAtlas::addBlock(int block) {
    if (blocks_.size() >= kMaxBlocks || !blocks_.insert(block).second) return;
    stale_ = true;
    const auto first = static_cast<char32_t>(block * kBlockSize);
    const bool isEmbedded = first < kEndOfCyrillic || (first >= kFirstPrivateUse && first <= kLastPrivateUse);
    if (isEmbedded || !findFont_ || installedFonts_.size() >= kMaxInstalledFonts) return;
    const std::optional<std::string> path = findFont_(first, first + kBlockSize - 1);
    if (!path || installedFonts_.contains(*path)) return;
    if (Result<Bytes> file = readFile(*path)) installedFonts_[*path] = std::move(*file);
}

std::vector<FontNotice> fontNotices() {
    return {{"Inter", asText(fontFile("inter.txt"))},
            {"JetBrains Mono", asText(fontFile("jetbrains-mono.txt"))},
            {"Font Awesome", asText(fontFile("font-awesome.txt"))}};
}

}  // namespace trackside::ui
