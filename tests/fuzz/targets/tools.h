#pragma once

#include <initializer_list>
#include <string>
#include <string_view>

#include "core/project/open.h"
#include "tests/fuzz/targets.h"

namespace trackside {
struct Machine;
}

// What the targets share.
namespace trackside::fuzz {

/// Aborts, naming the promise, unless it is kept.
void require(bool kept, std::string_view promise);

/// The contents of the files below a folder, by path; with an extension, only of those that have it.
Seeds filesBelow(const std::string& folder, std::string_view extension = {});
/// Those of the assets, the fixtures and the corpus.
Seeds filesOfKind(std::string_view extension);
Seeds joined(Seeds first, const Seeds& second);

std::string fixturePath(const std::string& name);
/// Writes the input into a temporary folder of its own, beside copies of these fixtures, and gives its path.
std::string placeInput(const std::string& name, std::string_view input,
                       std::initializer_list<const char*> fixtures = {});
/// Whether text may hold a path that starts with `/` or has `../` in it. Such input is not tried.
bool mayLeaveItsFolder(std::string_view input);

/// Runs through the mixer for a bounded time and number of steps.
void playBriefly(Machine& machine);
/// Checks the diagnostics, and starts the first tracks, events and patches.
void tryOut(const Opened& opened);

}  // namespace trackside::fuzz
