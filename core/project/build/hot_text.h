#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "core/base/ini.h"
#include "core/program/program.h"

namespace trackside::build {

/// The lines of a HOT file, kept as text so that what we do not understand of them is not lost.
class HotText {
public:
    struct Line {
        std::string key;
        std::string value;
    };
    struct Section {
        std::string name;
        std::vector<Line> lines;
    };

    /// Replaces the line that has this key. A number is the same key however it is written.
    void set(std::string_view section, std::string key, std::string value);
    /// For a key that may repeat.
    void add(std::string_view section, std::string key, std::string value);
    /// The value, or null.
    const std::string* find(std::string_view section, std::string_view key) const;

    const std::vector<Section>& sections() const { return sections_; }
    std::string asFile() const;
    std::string asListLines() const;

private:
    std::vector<Section> sections_;
    std::unordered_map<std::string, std::size_t> sectionIndex_;
    std::unordered_map<std::string, std::size_t> lineIndex_;  ///< by section and key
};

/// A set's HOT lines on their way to new code in another place.
struct HotMove {
    const Program& program;         ///< opened with the set: it knows what each `@name` stands for
    std::span<const Label> labels;  ///< of the new code. `@tkd_` names of these stay; others become numbers
    std::string fromFolder;
    std::optional<std::string> toFolder;  ///< empty if it is not known
};

/// Copies all but `[TrackData]`; later lines win. `SampleRoot` lines keep the samples within reach. The
/// events are left out for The Sims Online, which keeps them in another file.
void carryOver(HotText& hot, std::span<const IniFile> files, const HotMove& move);

/// `type,track,argument,...`, as both HOT and EVT files have it. Of two events with one name, the later.
std::vector<HotText::Line> eventLines(std::span<const GameEvent> events);

}  // namespace trackside::build
