#include "app/window/installed_fonts.h"

#include <fontconfig/fontconfig.h>

#include <memory>

namespace trackside::app {

std::optional<std::string> findInstalledFont(char32_t first, char32_t last) {
    using Pattern = std::unique_ptr<FcPattern, decltype(&FcPatternDestroy)>;
    const std::unique_ptr<FcCharSet, decltype(&FcCharSetDestroy)> wanted(FcCharSetCreate(), FcCharSetDestroy);
    for (char32_t character = first; character <= last; ++character)
        FcCharSetAddChar(wanted.get(), character);
    const Pattern pattern(
        FcNameParse(reinterpret_cast<const FcChar8*>("sans-serif:outline=true:color=false")),
        FcPatternDestroy);
    FcPatternAddCharSet(pattern.get(), FC_CHARSET, wanted.get());
    FcConfigSubstitute(nullptr, pattern.get(), FcMatchPattern);
    FcDefaultSubstitute(pattern.get());

    FcResult result{};
    const Pattern match(FcFontMatch(nullptr, pattern.get(), &result), FcPatternDestroy);
    FcChar8* file = nullptr;
    FcCharSet* present = nullptr;
    FcBool isOutline = FcFalse;
    if (!match || FcPatternGetString(match.get(), FC_FILE, 0, &file) != FcResultMatch ||
        FcPatternGetCharSet(match.get(), FC_CHARSET, 0, &present) != FcResultMatch ||
        FcPatternGetBool(match.get(), FC_OUTLINE, 0, &isOutline) != FcResultMatch || !isOutline ||
        FcCharSetIntersectCount(wanted.get(), present) == 0) {
        return std::nullopt;
    }
    return reinterpret_cast<const char*>(file);
}

}  // namespace trackside::app
