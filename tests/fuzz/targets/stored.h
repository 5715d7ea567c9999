#pragma once

#include <string_view>

// The targets that read what the window keeps between runs.
namespace trackside::fuzz {

void runSettings(std::string_view input);
void runDraft(std::string_view input);

}  // namespace trackside::fuzz
