#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "core/assembler/assembler.h"
#include "core/assembler/expression.h"
#include "core/assembler/source_files.h"
#include "core/hit/container.h"

// The assembler's two passes and what passes between them. No size depends on a name that is defined further
// down, so the first pass lays out all code, and the second only fills in operands.
namespace trackside::assembler {

/// With all includes.
constexpr std::size_t kMaxSourceBytes = std::size_t{8} << 20;

struct FoldedHash {
    std::size_t operator()(std::string_view name) const;
};
struct FoldedEqual {
    bool operator()(std::string_view a, std::string_view b) const;
};
/// Keyed by names in any letter case.
template <typename T>
using NameMap = std::unordered_map<std::string_view, T, FoldedHash, FoldedEqual>;

/// A label, track or constant of the source.
struct Definition {
    enum class State : std::uint8_t { Open, Evaluating, Done };

    Spot name;
    SymbolKind kind = SymbolKind::Label;
    Address address = 0;
    Spot expression;  ///< of a constant's value or a track's ID; empty if there is none
    Value value;
    State state = State::Open;
    std::optional<std::uint32_t> labelId;
    std::uint32_t firstFreeLabelId = 0;  ///< where the search for an ID starts if none is given
    bool lacksColon = false;
    bool isUsed = false;
    bool isCalled = false;
    std::vector<Place> references;

    bool marksCode() const { return kind == SymbolKind::Label || kind == SymbolKind::Track; }
};

/// What an operand is for. It decides the width, the range and what a name stands for.
enum class Use : std::uint8_t {
    Register,
    LoadedByte,
    LoadedLong,
    Long,
    Branch,
    Call,
    DataByte,
    DataLong,
    Offset
};

struct Operand {
    Spot spot;
    std::string_view mnemonic;
    Address statement = 0;  ///< the value of `$`
    Address at = 0;         ///< where its bytes go
    Use use = Use::Long;
};

/// A row of the table of entry points: a `track`, or an `entry` with its two operands.
struct TableRow {
    Definition* track = nullptr;
    Spot id;
    Spot label;
};

struct Draft {
    hit::Dialect dialect = hit::Dialect::Design;
    SourceFiles files;
    Bytes code;
    Bytes header;
    Bytes trailer;
    std::optional<Spot> headerAt;  ///< the first `header` or `trailer`
    std::vector<LineEntry> lines;
    std::deque<Definition> definitions;  ///< in the source's order
    NameMap<Definition*> byName;
    std::vector<Operand> openOperands;
    std::vector<TableRow> table;
    SideDirectives side;
    bool hasCodeInMargin = false;

    Definition* find(std::string_view name) const;
    /// Checks the value's range, and writes it into the code.
    void store(const Operand& operand, std::int64_t value);
    /// Reports a value that 32 bits cannot hold, signed or not.
    std::optional<std::uint32_t> asLong(const Spot& spot, std::int64_t value);
    std::optional<std::uint8_t> asByte(const Spot& spot, std::int64_t value);
};

/// The first pass, over a file that has been added to `draft.files`.
void readSource(Draft& draft, const SourceReader& sources);

/// What the second pass finds.
struct Resolved {
    std::vector<hit::EntryPoint> entries;  ///< one for each row of `Draft::table`
    SymbolIndex sideSymbols;
};
Resolved resolveNames(Draft& draft, SymbolIndex sideSymbols, bool findReferences);

}  // namespace trackside::assembler
