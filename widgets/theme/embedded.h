#pragma once

#include <span>
#include <string_view>

namespace trackside {

/// A file that the build put into the program; see `trackside_embed`.
struct EmbeddedFile {
    std::string_view name;
    std::string_view contents;
};

/// The fonts and their licence notices.
std::span<const EmbeddedFile> embeddedFonts();

}  // namespace trackside
