#pragma once

#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "core/program/program.h"

namespace trackside::library {

/// In the order of the list.
enum class Kind { Track, Event, HitList, Instrument, Patch };
constexpr int kKindCount = 5;

/// Stays the same when the program is built again, so that it can outlive one.
struct ItemKey {
    Kind kind = Kind::Track;
    Id id = 0;          ///< of an event: its track
    std::string event;  ///< its name

    bool operator==(const ItemKey&) const = default;
};

struct Item {
    ItemKey key;
    std::string name;
    std::string searchText;  ///< in lower case: the name, and a sample's path
    const GameEvent* event = nullptr;
};

struct Row {
    const Item* item = nullptr;  ///< null for a heading
    Kind kind = Kind::Track;
    int count = 0;         ///< of the items under a heading
    bool isEntry = false;  ///< stands under an open hit list
};

struct Filter {
    std::string words;  ///< an item must have them all
    std::optional<Kind> kind;
    std::set<Id> openLists;

    bool operator==(const Filter&) const = default;
};

/// All that a program can play, as the rows of a list.
class Catalogue {
public:
    /// Does its work only if the program or the filter has changed, and tells whether it did.
    bool update(const ProgramPtr& program, const Filter& filter);

    const std::vector<Row>& rows() const { return rows_; }
    int countOf(Kind kind) const;
    bool empty() const { return items_.empty(); }

private:
    void collect();
    void arrange();

    ProgramPtr program_;
    Filter filter_;
    std::vector<Item> items_;                      ///< by kind
    std::unordered_map<Id, const Item*> entries_;  ///< what the IDs in hit lists stand for
    std::vector<Row> rows_;
};

/// "Tracks", "Hit lists"
std::string_view titleOf(Kind kind);

}  // namespace trackside::library
