#pragma once

#include "widgets/theme/embedded.h"

namespace trackside {

/// `assets/demo` and `assets/tunes`, named from `assets`.
std::span<const EmbeddedFile> embeddedExamples();
/// One SVG file.
std::span<const EmbeddedFile> embeddedIcon();

}  // namespace trackside
