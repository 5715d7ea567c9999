#include "core/project/program_size.h"

#include <fmt/core.h>

#include <filesystem>

#include "core/game/reading.h"
#include "core/hit/container.h"

namespace trackside {

Status ProgramSize::add(const Program& part, const std::string& file) {
    code_ += part.code.size();
    names_ += part.debug.labels.size() + part.debug.constants.size() + part.tracks.size() +
              part.patches.size() + part.hitLists.size();
    for (const auto& [id, list] : part.hitLists) bytes_ += list.entries.size() * sizeof(Id);
    for (const std::string& input : part.inputFiles) {
        std::error_code error;
        if (const std::uintmax_t size = std::filesystem::file_size(input, error); !error) bytes_ += size;
    }
    const auto passed = [&file](std::size_t limit, std::string_view unit) {
        return errorAt({file},
                       fmt::format("with this file the program passes the limit of {} {}; open fewer at once",
                                   limit, unit));
    };
    if (++parts_ == 1) return Done{};
    if (code_ > hit::kMaxHitFileBytes) return passed(hit::kMaxHitFileBytes >> 20, "MB of code");
    if (bytes_ > game::kMaxDefinitionBytes)
        return passed(game::kMaxDefinitionBytes >> 20, "MB of files and hit lists");
    if (names_ > game::kMaxDefinitionLines) return passed(game::kMaxDefinitionLines, "names");
    return Done{};
}

}  // namespace trackside
