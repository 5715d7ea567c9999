#pragma once

#include <string>
#include <system_error>

#include "core/base/bytes.h"

// Every call that is particular to the operating system stands behind this header.
namespace trackside {

/// Writes a temporary file beside the real one (links followed), flushes it to disk and renames it into
/// place.
std::error_code replaceFileContents(const std::string& path, ByteView bytes);

bool standardInputIsTerminal();

}  // namespace trackside
