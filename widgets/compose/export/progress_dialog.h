#pragma once

#include <functional>
#include <memory>
#include <string>

#include "core/base/diagnostic.h"
#include "widgets/shell/dialog.h"

namespace trackside::ui::compose {

struct ExportResult {
    bool written = false;
    Diagnostics diagnostics;
    std::string remark;  ///< follows the news that the file was written
};

/// Is told how far the work has got, from 0 to 1, and gives false if it is to stop.
using GoOn = std::function<bool(double)>;

/// Runs the work on a thread of its own, shows its progress with a way to cancel, and reports how it went.
std::unique_ptr<Dialog> makeProgressDialog(Context& context, const std::string& path,
                                           std::function<ExportResult(const GoOn&)> work);

}  // namespace trackside::ui::compose
