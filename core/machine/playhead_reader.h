#pragma once

#include <span>
#include <vector>

#include "core/machine/voice.h"

namespace trackside {

/// Interleaved frames of a voice's sample, going round again if it loops. They are kept in `buffer`.
std::span<const float> readPlayhead(const Voice& voice, std::int64_t firstFrame, std::int64_t frames,
                                    std::vector<float>& buffer);

}  // namespace trackside
