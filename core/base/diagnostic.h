#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace trackside {

/// A spot in a file. Lines and columns count from 1, columns in characters; 0 means "not known".
struct Place {
    std::string file;
    int line = 0;
    int column = 0;
    int length = 0;                     ///< characters to underline
    std::optional<std::size_t> offset;  ///< stands in for line and column in a binary file

    bool operator==(const Place&) const = default;
};

/// An edit, in the diagnostic's own file, that removes its cause.
struct Fix {
    std::string title;
    int line = 0;
    int column = 0;
    int length = 0;  ///< characters replaced
    std::string replacement;
};

enum class Severity { Error, Warning };

struct Diagnostic {
    Severity severity = Severity::Error;
    Place place;
    std::string message;
    std::optional<Fix> fix;
};

using Diagnostics = std::vector<Diagnostic>;

Diagnostic errorAt(Place place, std::string message);
Diagnostic warningAt(Place place, std::string message);
Place byteOffset(std::string file, std::size_t offset);

bool hasErrors(const Diagnostics& diagnostics);
void append(Diagnostics& to, Diagnostics more);

/// `file:line:column`, or `file: offset 0x1F` for a binary file.
std::string toString(const Place& place);
/// `file:line:column: error: text`
std::string toString(const Diagnostic& diagnostic);

}  // namespace trackside
