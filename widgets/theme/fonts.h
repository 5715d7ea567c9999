#pragma once

#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "core/base/bytes.h"

struct ImDrawData;
struct ImFont;

namespace trackside::ui {

/// Body, Bold and Mono share a line height, as do Small and MonoSmall.
enum class Font { Body, Bold, Small, Title, Mono, MonoSmall, Code, Count };

ImFont* font(Font which);
float lineHeight(Font which = Font::Body);

/// Makes ImGui's own widgets use a font until the scope ends.
class FontScope {
public:
    explicit FontScope(Font which);
    ~FontScope();
    FontScope(const FontScope&) = delete;
    FontScope& operator=(const FontScope&) = delete;
};

/// Fills the ImGui context's font atlas. It begins with Latin and the icons, which is quick. Any other
/// character is drawn blank for one frame, found in that frame's vertices, and added.
class FontAtlas {
public:
    /// Gives the file of an installed font that has characters of the range.
    using FontFinder = std::function<std::optional<std::string>(char32_t first, char32_t last)>;

    explicit FontAtlas(FontFinder findFont = {}) : findFont_(std::move(findFont)) {}

    /// Call between frames. True if the atlas was made anew, so that its texture must be too.
    bool update(float scale);
    /// True if the frame lacked characters, which the next `update` adds.
    bool noteMissingGlyphs(const ImDrawData& frame);

private:
    void build();
    void addFont(Font which) const;
    void addBlock(int block);
    void markUnloadedBlocks(ImFont& target) const;

    FontFinder findFont_;
    float scale_ = 0;
    bool stale_ = true;
    std::set<int> blocks_;
    std::u16string textRanges_, blockRanges_, iconRanges_;  ///< the atlas points into these
    std::map<std::string, Bytes> installedFonts_;
};

struct FontNotice {
    std::string_view name;
    std::string_view licence;
};

std::vector<FontNotice> fontNotices();

}  // namespace trackside::ui
