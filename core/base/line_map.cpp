#include "core/base/line_map.h"

#include <algorithm>
#include <utility>

#include "core/base/strings.h"

namespace trackside {
namespace {

using TextLines = std::span<const std::string_view>;
using LinePair = std::pair<int, int>;

/// Beyond this many inserted and deleted lines the search gives up, to keep its time and memory small.
constexpr int kMaxLineEdits = 1500;

/// `reach[d][k + d]` is how far into the first text d edits can get on diagonal k.
using Reach = std::vector<std::vector<int>>;

bool comesFromAbove(const Reach& reach, int d, int k) {
    return k == -d || (k != d && reach[d - 1][k + d - 2] < reach[d - 1][k + d]);
}

/// Where edit number d, which ends on diagonal k, leaves off in the first text.
int afterEdit(const Reach& reach, int d, int k) {
    if (d == 0) return 0;
    return comesFromAbove(reach, d, k) ? reach[d - 1][k + d] : reach[d - 1][k + d - 2] + 1;
}

std::vector<LinePair> traceBack(const Reach& reach, int k) {
    std::vector<LinePair> equal;
    for (int d = static_cast<int>(reach.size()) - 1; d >= 0; --d) {
        for (int x = reach[d][k + d] - 1; x >= afterEdit(reach, d, k); --x) equal.emplace_back(x, x - k);
        if (d > 0) k += comesFromAbove(reach, d, k) ? 1 : -1;
    }
    std::ranges::reverse(equal);
    return equal;
}

/// The indices of the lines that both texts keep, by Myers's algorithm.
std::vector<LinePair> commonLines(TextLines a, TextLines b) {
    const int n = static_cast<int>(a.size());
    const int m = static_cast<int>(b.size());
    Reach reach;
    for (int d = 0; d <= kMaxLineEdits; ++d) {
        reach.emplace_back(2 * d + 1);
        for (int k = -d; k <= d; k += 2) {
            int x = afterEdit(reach, d, k);
            while (x < n && x - k < m && a[x] == b[x - k]) ++x;
            reach[d][k + d] = x;
            if (x >= n && x - k >= m) return traceBack(reach, k);
        }
    }
    return {};
}

std::optional<int> counterpart(const std::vector<int>& map, int line) {
    if (map.empty()) return line;
    if (line < 1 || line > static_cast<int>(map.size()) || map[line - 1] == 0) return std::nullopt;
    return map[line - 1];
}

}  // namespace

LineMap::LineMap(std::string_view before, std::string_view after) {
    if (before == after) return;
    const std::vector<std::string_view> a = split(before, '\n');
    const std::vector<std::string_view> b = split(after, '\n');
    forward_.resize(a.size());
    backward_.resize(b.size());
    const auto link = [&](std::size_t x, std::size_t y) {
        forward_[x] = static_cast<int>(y + 1);
        backward_[y] = static_cast<int>(x + 1);
    };

    std::size_t head = 0;
    for (; head < std::min(a.size(), b.size()) && a[head] == b[head]; ++head) link(head, head);
    std::size_t endA = a.size();
    std::size_t endB = b.size();
    while (endA > head && endB > head && a[endA - 1] == b[endB - 1]) link(--endA, --endB);

    // Between two kept lines, the old and new lines pair up in order, as changed lines.
    std::size_t x = head;
    std::size_t y = head;
    const auto linkChangedUpTo = [&](std::size_t stopX, std::size_t stopY) {
        while (x < stopX && y < stopY) link(x++, y++);
        x = stopX;
        y = stopY;
    };
    for (const auto& [keptX, keptY] :
         commonLines(TextLines(a).subspan(head, endA - head), TextLines(b).subspan(head, endB - head))) {
        linkChangedUpTo(head + keptX, head + keptY);
        link(x++, y++);
    }
    linkChangedUpTo(endA, endB);
}

std::optional<int> LineMap::forward(int lineBefore) const {
    return counterpart(forward_, lineBefore);
}

std::optional<int> LineMap::backward(int lineAfter) const {
    return counterpart(backward_, lineAfter);
}

int LineMap::forwardOrNext(int lineBefore) const {
    if (const std::optional<int> line = forward(lineBefore)) return *line;
    const int last = static_cast<int>(backward_.size());
    for (int above = std::min(lineBefore, static_cast<int>(forward_.size())); above >= 1; --above) {
        if (const std::optional<int> line = forward(above)) return std::min(*line + 1, last);
    }
    return 1;
}

}  // namespace trackside
