#pragma once

#include <cstdint>
#include <future>

#include "widgets/editor/language/language.h"
#include "widgets/text/document_set.h"

namespace trackside::editor {

/// One document's symbols. Indexing a long file takes too long for a frame, so it is done on a thread.
class SymbolCache {
public:
    /// Never waits long, and so may be a few keys behind. For completion and hover help.
    const SymbolTable& recent(const DocumentSet& documents, const Document& document,
                              const Language& language);
    /// Waits until it is up to date. For commands that move the cursor.
    const SymbolTable& current(const DocumentSet& documents, const Document& document,
                               const Language& language);

private:
    SymbolTable table_;
    std::future<SymbolTable> indexing_;
    std::uint64_t version_ = 0;  ///< of the newest text that has been sent for indexing
    const Language* language_ = nullptr;
};

}  // namespace trackside::editor
