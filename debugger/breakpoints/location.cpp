#include "debugger/breakpoints/location.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/base/paths.h"
#include "core/base/strings.h"
#include "core/base/unknown_name.h"
#include "core/program/source_names.h"

namespace trackside {
namespace {

/// A tune's label stands before the code that sets its row's step and gain, but means the row.
Address addressMeantBy(const Label& label, const DebugInfo& debug) {
    if (label.startsRoutine || debug.files.empty() || extensionOf(debug.files[0].path) != ".ct")
        return label.address;
    const auto row = std::ranges::find_if(debug.lines, [&](const LineEntry& entry) {
        return entry.startsLine && entry.address >= label.address;
    });
    return row != debug.lines.end() ? row->address : label.address;
}

Result<Address> resolveLabel(const std::string& name, const Program& program) {
    if (const Label* label = program.debug.labelNamed(name)) return addressMeantBy(*label, program.debug);
    if (const Track* track = program.findTrack(name); track != nullptr && track->entry) return *track->entry;
    std::vector<std::string_view> names;
    for (const Label& label : program.debug.labels) names.push_back(label.name);
    return unknownName("label", name, names);
}

Result<Address> resolveLine(const Location& location, const Program& program) {
    if (program.debug.files.empty()) return failure("the program has no source; give a label or *ADDRESS");
    const Result<int> file = location.file.empty() ? 0 : findSource(program.debug, location.file);
    if (!file) return file.error();
    if (const LineEntry* entry = program.debug.entryForLine(*file, location.line)) return entry->address;
    return failure(fmt::format("{}:{} has no code, and none follows it in the same routine",
                               shortName(program.debug, program.debug.files[*file].path), location.line));
}

}  // namespace

Result<Location> parseLocation(std::string_view text) {
    text = trim(text);
    if (text.empty()) return failure("expected a location: LINE, FILE:LINE, a label or *ADDRESS");
    if (text.starts_with('*')) {
        const std::optional<std::int64_t> address = parseInteger(trim(text.substr(1)));
        if (!address || *address < 0 || *address > INT32_MAX)
            return failure(fmt::format("'{}' is not an address", text));
        return Location{.address = static_cast<Address>(*address)};
    }
    const std::size_t colon = text.rfind(':');
    const bool hasFile = colon != std::string_view::npos;
    const std::optional<std::int64_t> line = parseInteger(hasFile ? text.substr(colon + 1) : text);
    if (!line && !hasFile) return Location{.label = std::string(text)};
    if (!line || *line < 1 || *line > INT32_MAX)
        return failure(fmt::format("'{}' does not end in a line number", text));
    return Location{std::string(hasFile ? text.substr(0, colon) : ""), static_cast<int>(*line)};
}

std::string toString(const Location& location) {
    if (location.address) return fmt::format("*{}", *location.address);
    if (!location.label.empty()) return location.label;
    return location.file.empty() ? std::to_string(location.line)
                                 : fmt::format("{}:{}", fileName(location.file), location.line);
}

Result<Address> resolve(const Location& location, const Program& program) {
    Result<Address> address = location.address          ? Result<Address>(*location.address)
                              : !location.label.empty() ? resolveLabel(location.label, program)
                                                        : resolveLine(location, program);
    if (address && program.moduleAt(*address) == nullptr)
        return failure(fmt::format("address {} is outside the code", *address));
    return address;
}

}  // namespace trackside
