#include "core/sample/sample_pool.h"

#include "core/sample/sample_file.h"

namespace trackside {

SamplePtr SamplePool::sampleOf(const StoredFile& file, bool streamed) {
    SamplePtr& sample = samples_[{file.name(), streamed}];
    if (!sample) sample = sampleFromFile(file, streamed);
    return sample;
}

}  // namespace trackside
