#pragma once

#include "core/machine/code_map.h"
#include "core/machine/vm/execution.h"

namespace trackside::vm {

/// Puts the edited program in place. A player whose place cannot be found in it starts again.
void reload(Execution& x, const CodeMap& map);

}  // namespace trackside::vm
