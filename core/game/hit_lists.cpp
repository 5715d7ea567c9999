#include "core/game/hit_lists.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/base/scanning.h"
#include "core/base/strings.h"
#include "core/base/text_encoding.h"
#include "core/game/fields.h"

namespace trackside::game {
namespace {

constexpr int kMaxFaultsPerList = 10;
constexpr std::uint32_t kSims2ListVersion = 56;

std::string listLimitText() {
    return fmt::format("a hit list may have at most {} entries", kMaxListEntries);
}

enum class ItemFault { None, Unknown, DotForComma, Backwards, TooMany };

std::string messageFor(ItemFault fault, std::string_view item) {
    switch (fault) {
        case ItemFault::Unknown:
            return quotedText(item) + " is neither an ID nor a range of IDs; it is left out";
        case ItemFault::DotForComma:
            return quotedText(item) + " has a dot for a comma; it is read as two IDs";
        case ItemFault::Backwards:
            return fmt::format("the range {} runs backwards; it is left out", quotedText(item));
        default: return listLimitText();
    }
}

ItemFault addListItem(std::vector<Id>& ids, std::string_view item, const ListText& list) {
    if (ids.size() >= kMaxListEntries) return ItemFault::TooMany;
    if (const std::optional<Id> id = list.idOf(item)) {
        ids.push_back(*id);
        return ItemFault::None;
    }
    const std::size_t mark = item.find_first_of("-.", 1);
    if (mark == std::string_view::npos) return ItemFault::Unknown;
    const std::optional<Id> first = list.idOf(trim(item.substr(0, mark)));
    const std::optional<Id> last = first ? list.idOf(trim(item.substr(mark + 1))) : std::nullopt;
    if (!last) return ItemFault::Unknown;
    if (item[mark] == '.') {
        ids.insert(ids.end(), {*first, *last});
        return ItemFault::DotForComma;
    }
    if (*last < *first) return ItemFault::Backwards;
    if (*last - *first >= kMaxListEntries - ids.size()) return ItemFault::TooMany;
    for (std::uint64_t id = *first; id <= *last; ++id) ids.push_back(static_cast<Id>(id));
    return ItemFault::None;
}

std::vector<Id> parseHlsText(std::string_view text, const std::string& name, Reading& reading) {
    std::string items(text.substr(0, text.find('\0')));
    std::ranges::replace(items, '\n', ',');
    return parseListItems({items, [&name](std::string_view) { return Place{name}; }, parseWord}, reading);
}

}  // namespace

std::vector<Id> parseListItems(const ListText& list, Reading& reading) {
    std::vector<Id> ids;
    const std::string file = list.placeOf(list.text.substr(0, 0)).file;
    if (!reading.spend(0, file)) return ids;
    int faults = 0;
    for (std::string_view rest = list.text; !rest.empty();) {
        const std::string_view item = trim(takeUntil(rest, ','));
        const ItemFault fault = item.empty() ? ItemFault::None : addListItem(ids, item, list);
        if (fault == ItemFault::None) continue;
        if (++faults <= kMaxFaultsPerList) reading.warn(list.placeOf(item), messageFor(fault, item));
        if (ids.size() >= kMaxListEntries) break;
    }
    reading.spend(ids.size() * sizeof(Id), file);
    return ids;
}

std::optional<std::vector<Id>> parseHls(ByteView bytes, const std::string& name, Reading& reading) {
    const auto wordAt = [bytes](std::size_t at) -> std::uint64_t {
        return holds(bytes, at, 4) ? readU32(bytes, at) : UINT32_MAX;
    };
    const auto idsFrom = [&](std::size_t at, std::size_t stride) {
        std::vector<Id> ids;
        for (; at < bytes.size() && ids.size() < kMaxListEntries; at += stride)
            ids.push_back(readU32(bytes, at));
        if (at < bytes.size()) reading.warn(byteOffset(name, at), listLimitText());
        return ids;
    };
    const std::uint64_t first = wordAt(0);
    if (bytes.size() == 4 + first) return parseHlsText(asText(bytes.subspan(4)), name, reading);
    if (first == 1 && bytes.size() == 8 + 4 * wordAt(4)) return idsFrom(8, 4);
    if (bytes.size() == 4 + 4 * first) return idsFrom(4, 4);
    if (first == kSims2ListVersion && bytes.size() == 8 + 8 * wordAt(4)) return idsFrom(8, 8);

    // A list that was typed by hand has no length before it.
    if (const Result<DecodedText> typed = decodeText(bytes, name); typed) {
        const std::string text = withPlainSpaces(typed->text);
        const bool isText = text.find_first_not_of("0123456789abcdefxABCDEFX,- \t\n") == std::string::npos;
        if (isText) return parseHlsText(text, name, reading);
    }
    reading.warn(byteOffset(name, 0),
                 fmt::format("expected a hit list, but no form of one has {} with this first word",
                             counted(std::ssize(bytes), "byte")));
    return std::nullopt;
}

}  // namespace trackside::game
