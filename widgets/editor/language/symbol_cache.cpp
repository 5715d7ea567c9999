#include "widgets/editor/language/symbol_cache.h"

#include <chrono>

namespace trackside::editor {
namespace {

/// Below this, indexing takes about a millisecond.
constexpr int kLinesIndexedAtOnce = 1000;

}  // namespace

const SymbolTable& SymbolCache::recent(const DocumentSet& documents, const Document& document,
                                       const Language& language) {
    const auto finished = [&] {
        return indexing_.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
    };
    if (indexing_.valid() && finished()) table_ = indexing_.get();
    if (!indexing_.valid() && (version_ != documents.newestVersion() || language_ != &language)) {
        version_ = documents.newestVersion();
        language_ = &language;
        SourceReader sources = documents.sources();
        if (document.readOnly()) sources.setUnsaved(document.path(), document.text());
        indexing_ =
            std::async(std::launch::async, [&language, path = document.path(), sources = std::move(sources)] {
                return language.index(path, sources);
            });
        if (document.buffer().lineCount() < kLinesIndexedAtOnce) table_ = indexing_.get();
    }
    return table_;
}

const SymbolTable& SymbolCache::current(const DocumentSet& documents, const Document& document,
                                        const Language& language) {
    if (indexing_.valid()) indexing_.wait();
    recent(documents, document, language);
    if (indexing_.valid()) table_ = indexing_.get();
    return table_;
}

}  // namespace trackside::editor
