#pragma once

#include <cstdint>
#include <string>
#include <variant>
#include <vector>

#include "core/base/diagnostic.h"
#include "debugger/base/shared_log.h"

namespace trackside {

/// A line of the console.
struct Message {
    enum class Kind : std::uint8_t {
        Command,  ///< what was typed
        Answer,
        Output,  ///< of the program: `printreg`, `PRINT ON` and log points
        Stop,
        Notice,
        Warning,
        Error,
    };

    /// The same facts as the text, for scripts.
    struct Field {
        std::string name;
        std::variant<std::int64_t, std::string> value;
    };

    Kind kind = Kind::Answer;
    std::string text;
    Place place;  ///< in the text that was built; line 0 if it has none
    std::vector<Field> fields;
};

using MessageLog = SharedLog<Message>;

}  // namespace trackside
