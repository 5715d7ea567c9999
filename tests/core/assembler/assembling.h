#pragma once

#include <gmock/gmock.h>

#include <optional>
#include <string>

#include "core/assembler/assembler.h"
#include "core/hit/container.h"
#include "tests/support/opening.h"

namespace trackside::test {

inline assembler::Assembly assembleText(const std::string& text, std::optional<hit::Dialect> dialect = {}) {
    SourceReader sources;
    sources.setUnsaved("a.hasm", text);
    return assembler::assemble("a.hasm", sources, {.dialect = dialect, .findReferences = true});
}

/// The code without its container. Fails the test if the source has errors.
inline Bytes codeOf(const std::string& text, std::optional<hit::Dialect> dialect = {}) {
    const assembler::Assembly assembly = assembleText(text, dialect);
    Diagnostics warnings;
    const Result<hit::Container> container =
        hit::readContainer(assembly.file, "", assembly.dialect, warnings);
    if (!container) {
        ADD_FAILURE() << testing::PrintToString(messagesOf(assembly.diagnostics));
        return {};
    }
    const ByteView code =
        container->code.subspan(assembly.dialect == hit::Dialect::Design ? 0 : hit::kGameHeaderSize);
    return {code.begin(), code.end()};
}

}  // namespace trackside::test
