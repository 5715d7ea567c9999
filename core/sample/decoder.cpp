#include "core/sample/decoder.h"

#include <fmt/core.h>

namespace trackside {
namespace {

Result<DecoderPtr> openByFirstBytes(StoredReader reader) {
    const Bytes start = reader.read(0, 4);
    if (hasTag(start, 0, "XA")) return openXa(std::move(reader));
    if (hasTag(start, 0, "UTM0")) return openUtk(std::move(reader));
    if (hasTag(start, 0, "SPX1")) {
        return errorAt(byteOffset(reader.file().name(), 0), "this is Speex speech, which cannot be decoded");
    }
    return openCommonFormat(std::move(reader));
}

}  // namespace

Result<DecoderPtr> openDecoder(const StoredFile& file) {
    Result<StoredReader> reader = StoredReader::open(file);
    if (!reader) return reader.error();
    Result<DecoderPtr> decoder = openByFirstBytes(std::move(*reader));
    if (!decoder) return decoder;
    const SampleFormat& format = (*decoder)->format();
    if (format.rate < 1 || format.rate > kMaxSampleRate) {
        return errorAt(byteOffset(file.name(), 0),
                       fmt::format("the header gives a rate of {} Hz; expected 1 to {}",
                                   static_cast<std::uint32_t>(format.rate), kMaxSampleRate));
    }
    if (format.frames > kMaxSampleFrames) {
        return errorAt(byteOffset(file.name(), 0), fmt::format("the sample has {} frames; the limit is {}",
                                                               format.frames, kMaxSampleFrames));
    }
    return decoder;
}

}  // namespace trackside
