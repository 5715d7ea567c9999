#pragma once

#include <functional>
#include <string>

#include "core/mixer/mixer.h"
#include "core/project/performance.h"

namespace trackside {

struct RenderOptions {
    PlayOptions what;
    OutputFormat format;
    Listening listening;
    /// Told how far the render has got, from 0 to 1. Giving false cancels it, and no file is written.
    std::function<bool(double)> goOn;
};

struct Rendered {
    bool written = false;
    Diagnostics diagnostics;
};

/// Streams a run to a WAV, FLAC or Ogg file. A track error is reported, and the rest is rendered all the
/// same.
Rendered renderToFile(const ProgramPtr& program, const std::string& path, const RenderOptions& options);

}  // namespace trackside
