#pragma once

#include <string>

#include "core/base/bytes.h"
#include "core/base/result.h"

namespace trackside {

constexpr std::size_t kMaxUnpackedBytes = std::size_t{16} << 20;

/// Unpacks the RefPack (QFS) stream that begins at `start`. `name` is for messages.
Result<Bytes> unpackRefPack(ByteView bytes, std::size_t start, const std::string& name);

}  // namespace trackside
