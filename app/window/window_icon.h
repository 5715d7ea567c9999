#pragma once

#include "core/base/bytes.h"

namespace trackside::app {

/// The picture of `assets/trackside.svg`, as `size` rows of `size` RGBA pixels.
Bytes windowIcon(int size);

}  // namespace trackside::app
