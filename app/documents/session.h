#pragma once

#include <string>
#include <vector>

namespace trackside::app {

/// What was open, for the next start.
struct Session {
    struct Tab {
        std::string path;
        int line = 1;
        int column = 1;
        std::vector<std::string> program;  ///< the files that were opened to get this tab; empty for itself

        bool operator==(const Tab&) const = default;
    };

    std::vector<Tab> tabs;
    std::string active;                ///< the path of a tab
    std::vector<std::string> program;  ///< the files of the loaded program, which may have no tab

    bool operator==(const Session&) const = default;
};

}  // namespace trackside::app
