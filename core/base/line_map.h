#pragma once

#include <optional>
#include <string_view>
#include <vector>

namespace trackside {

/// Says where the lines of one text are in an edited version of it. Lines count from 1.
class LineMap {
public:
    /// Maps every line to itself.
    LineMap() = default;
    LineMap(std::string_view before, std::string_view after);

    /// Empty if the line was deleted. A line that was only changed keeps its counterpart.
    std::optional<int> forward(int lineBefore) const;
    /// Empty if the line is new.
    std::optional<int> backward(int lineAfter) const;
    /// As `forward`, but a deleted line gives the line that closed the gap.
    int forwardOrNext(int lineBefore) const;

private:
    std::vector<int> forward_;  ///< 0 where there is no counterpart
    std::vector<int> backward_;
};

}  // namespace trackside
