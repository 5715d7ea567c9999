#include "core/sample/sound_file.h"

#include <mutex>

namespace trackside {

sf_count_t SoundFileBytes::seek(sf_count_t offset, int whence) {
    const std::uint64_t base = whence == SEEK_CUR ? position_ : (whence == SEEK_END ? size() : 0);
    const auto goal = static_cast<sf_count_t>(base + static_cast<std::uint64_t>(offset));
    if (goal < 0) return -1;
    position_ = static_cast<std::uint64_t>(goal);
    return goal;
}

Result<SoundFile> SoundFileBytes::openSoundFile(int mode, SF_INFO& info) {
    static constexpr auto self = [](void* user) { return static_cast<SoundFileBytes*>(user); };
    static constexpr auto moveOn = [](void* user, std::size_t count) {
        self(user)->position_ += count;
        return static_cast<sf_count_t>(count);
    };
    SF_VIRTUAL_IO calls{
        [](void* user) { return static_cast<sf_count_t>(self(user)->size()); },
        [](sf_count_t offset, int whence, void* user) { return self(user)->seek(offset, whence); },
        [](void* to, sf_count_t count, void* user) {
            const std::span out(static_cast<std::uint8_t*>(to), static_cast<std::size_t>(count));
            return moveOn(user, self(user)->readAt(self(user)->position_, out));
        },
        [](const void* from, sf_count_t count, void* user) {
            const ByteView bytes(static_cast<const std::uint8_t*>(from), static_cast<std::size_t>(count));
            return moveOn(user, self(user)->writeAt(self(user)->position_, bytes));
        },
        [](void* user) { return static_cast<sf_count_t>(self(user)->position_); }};

    // The library keeps the cause of a failure to open in a global.
    static std::mutex opening;
    const std::lock_guard lock(opening);
    position_ = 0;
    SoundFile file(sf_open_virtual(&calls, mode, &info, this), sf_close);
    if (file) return file;
    std::string cause = sf_strerror(nullptr);
    if (cause.ends_with('.')) cause.pop_back();
    return failure(std::move(cause));
}

}  // namespace trackside
