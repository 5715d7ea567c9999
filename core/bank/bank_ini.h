#pragma once

#include <map>
#include <memory>
#include <span>
#include <string>
#include <unordered_set>
#include <vector>

#include "core/bank/ini_values.h"
#include "core/bank/load.h"
#include "core/game/file_finder.h"
#include "core/sample/sample_pool.h"

namespace trackside::bank {

constexpr int kIniVersion = 1;

struct IniSectionInfo {
    std::string_view name;
    std::string_view usage;
    std::string_view summary;
};

/// The sections of a bank's `.ini`, those of instruments aside.
std::span<const IniSectionInfo> bankSections();
/// Instruments included.
bool isBankSection(std::string_view name);

/// Reads a bank's `.ini` into a program in two steps, as the source and the `.ini` use each other's names.
class BankIniReader {
public:
    /// The files must outlive the reader.
    BankIniReader(Program& program, std::span<const IniFile> files, Diagnostics& diagnostics);

    /// Adds every patch, instrument, track and hit list, with its ID and name.
    void declare();
    /// Fills in attributes, samples, list entries and options.
    void finish();

    const std::vector<NamedPath>& paths() const { return paths_; }

private:
    struct Row {
        IniLine line;
        Id id = 0;
        std::shared_ptr<Patch> patch;
    };
    /// A row's fields: those that count by position, and the `key=value` ones.
    struct Fields {
        std::vector<std::string_view> plain;
        std::vector<std::string_view> named;
    };

    std::vector<IniLine> linesOf(std::string_view section) const;
    /// Of two rows with one ID, the later one.
    std::vector<Row> rowsOf(std::string_view section);
    void checkSections();
    bool versionIsKnown();
    void readOptions();
    void finishPatch(const Row& row);
    void readPatchFlag(const Row& row, std::string_view field, std::size_t position);
    void openSample(const Row& row, std::string_view field);
    /// Adds to `paths_`, found or not.
    std::optional<StoredFile> findFile(const IniLine& line, std::string_view field);
    void finishTrack(const Row& row);
    void finishHitList(const Row& row);
    void readNamedAttribute(const Row& row, std::string_view field, std::vector<Attribute>& attributes);
    void readAttribute(const Row& row, hit::Register id, std::string_view field,
                       std::vector<Attribute>& attributes);
    Fields fieldsOf(const Row& row);
    /// In `vol=0,5` the 5 would quietly fill the next place.
    void warnOfDecimalComma(const Row& row, std::string_view named, std::string_view next);

    Program& program_;
    std::span<const IniFile> files_;
    Diagnostics& diagnostics_;
    IniValues values_;
    game::FileFinder finder_;
    SamplePool samples_;
    std::map<std::string, std::string> realFolders_;  ///< of each file, where its `..` really leads from
    std::vector<Row> patches_;
    std::vector<Row> tracks_;
    std::vector<Row> hitLists_;
    std::vector<NamedPath> paths_;
    std::unordered_set<std::string> missing_;
    std::size_t listEntries_ = 0;
};

}  // namespace trackside::bank
