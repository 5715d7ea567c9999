#pragma once

#include <map>
#include <string>
#include <utility>

#include "core/archive/stored_file.h"
#include "core/sample/sample.h"

namespace trackside {

/// Gives the patches that name one file the same sample, so that it is decoded and held only once.
class SamplePool {
public:
    /// As `sampleFromFile`.
    SamplePtr sampleOf(const StoredFile& file, bool streamed);

private:
    std::map<std::pair<std::string, bool>, SamplePtr> samples_;
};

}  // namespace trackside
