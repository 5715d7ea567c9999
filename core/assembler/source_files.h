#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/base/diagnostic.h"

namespace trackside::assembler {

/// A piece of source text. Far cheaper than a `Place`, which is made from it only when needed.
struct Spot {
    std::string_view text;  ///< a view into the file's text
    std::int32_t line = 0;
    std::uint16_t file = 0;

    Spot at(std::string_view part) const { return {part, line, file}; }
};

/// The files of one assembly, and the faults found in them.
class SourceFiles {
public:
    struct File {
        std::string path;
        std::shared_ptr<const std::string> text;
    };

    std::uint16_t add(std::string path, std::string text);
    const std::vector<File>& files() const { return files_; }

    int columnOf(const Spot& spot);
    Place placeOf(const Spot& spot);

    /// A replacement that is not empty becomes the diagnostic's fix for the spot.
    void error(const Spot& spot, std::string message, const std::string& replacement = {});
    void warn(const Spot& spot, std::string message, const std::string& replacement = {});
    /// A warning whose fix replaces another spot.
    void warn(const Spot& spot, std::string message, const Spot& fixed, const std::string& replacement);
    void error(const Spot& spot, std::string message, const Spot& fixed, const std::string& replacement);
    /// Reports a name as an unknown `kind` of thing, suggesting the nearest candidate.
    void unknown(const Spot& spot, std::string_view kind, std::span<const std::string_view> candidates);
    /// Reports a limit that ends the assembly.
    void giveUp(const Spot& spot, std::string message);

    bool gaveUp() const { return gaveUp_; }
    bool failed() const { return errors_ > 0; }
    /// By file and line.
    Diagnostics takeDiagnostics();

private:
    void report(Severity severity, const Spot& spot, std::string message, const Spot& fixed,
                const std::string& replacement);

    std::vector<File> files_;
    std::vector<std::pair<std::uint16_t, Diagnostic>> diagnostics_;  ///< with the index of the file
    int errors_ = 0;
    int warnings_ = 0;
    bool gaveUp_ = false;
    std::size_t namesCompared_ = 0;
    Spot lastMeasured_;
    int lastColumn_ = 0;
};

}  // namespace trackside::assembler
