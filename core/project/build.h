#pragma once

#include <functional>
#include <string>
#include <vector>

#include "core/project/open.h"

namespace trackside {

struct Built {
    std::vector<std::string> files;  ///< those written, the HIT file first
    Diagnostics diagnostics;
};

/// Makes a source or a tune into a HIT file, its `.hdbg` files, and the side files that make it playable.
/// An empty `out` means beside the source. With errors in the source nothing is written.
///
/// A side file is replaced only if an earlier build wrote it and it is unchanged since. Any other is kept,
/// with a warning; if the new code could not work with it, the build is refused.
///
/// `goOn` is told how far a tune's samples have got, from 0 to 1. Giving false cancels the build, which
/// then changes no file.
Built buildBank(const std::string& source, const std::string& out, const OpenOptions& options = {},
                const std::function<bool(double)>& goOn = {});

}  // namespace trackside
