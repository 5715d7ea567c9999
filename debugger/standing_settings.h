#pragma once

#include <map>
#include <string>
#include <vector>

#include "core/machine/inputs.h"
#include "core/machine/machine.h"

namespace trackside {

/// The inputs that set up the game or the generators, rather than act on one run, and so outlast a restart.
/// They hold for all files of one game, and for a bank or tune under any of its names.
class StandingSettings {
public:
    /// Passes over an input that is no setting.
    void remember(const Program& program, const Input& input);
    void applyTo(Machine& machine) const;

private:
    std::map<std::string, std::vector<Input>> byWorld_;
};

}  // namespace trackside
