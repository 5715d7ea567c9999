#include "core/assembler/assembler.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/assembler/directives.h"
#include "core/assembler/draft.h"
#include "core/base/folder_index.h"
#include "core/base/strings.h"

namespace trackside::assembler {
namespace {

void collectDefinitions(Draft& draft, Assembly& assembly) {
    DebugInfo& debug = assembly.debug;
    for (const Definition& definition : draft.definitions) {
        const std::string name(definition.name.text);
        if (definition.value && definition.kind != SymbolKind::RegisterAlias) {
            debug.constants.emplace(lowerCase(name), static_cast<std::int32_t>(*definition.value));
        }
        if (!definition.marksCode()) continue;
        const bool isTrack = definition.kind == SymbolKind::Track;
        debug.labels.push_back({name, definition.address, isTrack || definition.isCalled});
        if (isTrack && definition.value) {
            assembly.tracks.push_back({static_cast<Id>(*definition.value), name,
                                       draft.files.placeOf(definition.name), definition.address});
        }
        if (draft.dialect != hit::Dialect::Design) {
            assembly.numberedLabels.push_back({name, *definition.labelId, definition.address});
            debug.constants.emplace("tkd_" + lowerCase(name), static_cast<std::int32_t>(*definition.labelId));
        }
    }
}

SymbolIndex indexOf(Draft& draft, SymbolIndex sideSymbols) {
    SymbolIndex index;
    for (Definition& definition : draft.definitions) {
        const std::int64_t value =
            definition.kind == SymbolKind::Label ? definition.address : definition.value.value_or(0);
        index.push_back({std::string(definition.name.text), definition.kind, static_cast<std::int32_t>(value),
                         draft.files.placeOf(definition.name), std::move(definition.references)});
    }
    std::ranges::move(sideSymbols, std::back_inserter(index));
    return index;
}

/// The engines take the first `ENTP` in the file for the table, and `EENT` in place of an ID for its end.
void checkEntryTable(Draft& draft, const std::vector<hit::EntryPoint>& entries, std::size_t tableStart,
                     Assembly& assembly) {
    const std::size_t first = asText(assembly.file).find(hit::kEntryTableOpen);
    if (first < tableStart) {
        Place place = assembly.debug.placeOf(static_cast<Address>(first));
        if (place.file.empty()) place.file = draft.files.files()[0].path;
        assembly.diagnostics.push_back(errorAt(
            place,
            "the bytes here spell 'ENTP', so the game would miss the table that the track lines make"));
    }
    for (std::size_t i = 0; i < entries.size(); ++i) {
        if (entries[i].id != readU32(asBytes(hit::kEntryTableClose), 0)) continue;
        const TableRow& row = draft.table[i];
        draft.files.error(row.track != nullptr ? row.track->name : row.id,
                          "this ID spells 'EENT', which ends the table");
    }
}

void writeContainer(Draft& draft, const std::vector<hit::EntryPoint>& entries, Assembly& assembly) {
    const Bytes header = draft.header.empty() ? hit::standardHeader(draft.dialect) : draft.header;
    const bool isDesign = draft.dialect == hit::Dialect::Design;
    if (isDesign) {
        assembly.file = hit::writeDesignFile({header, draft.code, draft.trailer, entries});
    } else {
        assembly.file = draft.code;
        std::copy_n(header.begin(), std::min<std::size_t>(header.size(), hit::kGameHeaderSize),
                    assembly.file.begin());
    }
    if (hit::hasEntryTable(draft.dialect) && !entries.empty()) {
        hit::appendEntryTable(assembly.file, entries);
        checkEntryTable(draft, entries, draft.code.size(), assembly);
    }
    if (!draft.headerAt) return;
    Diagnostics ignored;
    const Result<hit::Container> read = hit::readContainer(assembly.file, "", draft.dialect, ignored);
    if (!read || read->header.size() != header.size() ||
        (isDesign && read->code.size() != draft.code.size())) {
        draft.files.error(*draft.headerAt, "the header and trailer do not make a HIT file: " +
                                               (read ? "their sizes do not fit" : read.error().message));
    }
}

}  // namespace

Assembly assemble(const std::string& path, const SourceReader& sources, const Options& options) {
    Result<std::string> text = sources.read(path);
    if (!text) return {.diagnostics = {text.error()}};
    if (text->size() > kMaxSourceBytes) {
        return {.diagnostics = {errorAt({path}, fmt::format("the source has {} bytes; the limit is {} MB",
                                                            text->size(), kMaxSourceBytes >> 20))}};
    }

    const FolderIndex folders;
    Draft draft;
    draft.dialect =
        options.dialect ? *options.dialect : dialectOfSource(*text).value_or(hit::Dialect::Design);
    if (draft.dialect != hit::Dialect::Design) draft.code.resize(hit::kGameHeaderSize);
    draft.files.add(path, std::move(*text));
    readSource(draft, sources);
    Resolved resolved =
        resolveNames(draft, options.sideNames ? options.sideNames(draft.dialect, draft.side) : SymbolIndex(),
                     options.findReferences);

    Assembly assembly{draft.dialect};
    for (const SourceFiles::File& file : draft.files.files())
        assembly.debug.files.push_back({file.path, *file.text});
    assembly.debug.lines = std::move(draft.lines);
    assembly.debug.lines.push_back({.address = static_cast<Address>(draft.code.size()), .startsLine = false});
    collectDefinitions(draft, assembly);
    if (!draft.files.failed()) writeContainer(draft, resolved.entries, assembly);
    if (options.findReferences) assembly.symbols = indexOf(draft, std::move(resolved.sideSymbols));
    append(assembly.diagnostics, draft.files.takeDiagnostics());
    if (hasErrors(assembly.diagnostics)) assembly.file.clear();
    return assembly;
}

}  // namespace trackside::assembler
