#include "core/machine/playhead_reader.h"

#include <algorithm>

namespace trackside {

std::span<const float> readPlayhead(const Voice& voice, std::int64_t firstFrame, std::int64_t frames,
                                    std::vector<float>& buffer) {
    const SampleFormat& format = voice.playhead.format;
    const auto size = static_cast<std::size_t>(frames * format.channels);
    if (buffer.size() < size) buffer.resize(size);
    for (std::int64_t done = 0; done < frames;) {
        std::int64_t from = firstFrame + done;
        std::int64_t count = frames - done;
        if (voice.playhead.looped) {
            if (from >= 0) from %= format.frames;
            count = std::min(count, format.frames - from);
        }
        voice.patch->sample->read(from,
                                  std::span(buffer).subspan(done * format.channels, count * format.channels));
        done += count;
    }
    return {buffer.data(), size};
}

}  // namespace trackside
