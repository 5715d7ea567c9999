#include <algorithm>
#include <mutex>
#include <unordered_map>

#include "core/sample/sample_cache.h"
#include "core/tune/sound/kernels.h"
#include "core/tune/sound/recipe.h"

namespace trackside::tune {
namespace {

using Pcm = std::vector<std::int16_t>;

/// What all notes that sound the same have in common.
struct SharedNote {
    std::mutex synthesis;
    Cached<Pcm> pcm;
};

/// Finds a note by its content, also after the program that it came from is gone: an edit renders only
/// what it changed.
class NoteRegistry {
public:
    static NoteRegistry& shared() {
        static NoteRegistry registry;
        return registry;
    }

    std::shared_ptr<SharedNote> find(std::uint64_t hash) {
        const std::lock_guard lock(mutex_);
        if (notes_.size() >= sweepAt_) sweep();
        Entry& entry = notes_[hash];
        if (!entry.note) entry.note = std::make_shared<SharedNote>();
        entry.sweep = sweeps_;
        return entry.note;
    }

private:
    static constexpr std::size_t kFirstSweep = 4096;

    struct Entry {
        std::shared_ptr<SharedNote> note;
        int sweep = 0;  ///< how many sweeps there had been when it was last asked for
    };

    /// Forgets the notes that no program has, and that none has asked for since the last sweep.
    void sweep() {
        std::erase_if(notes_, [&](const auto& item) {
            return item.second.sweep < sweeps_ && item.second.note.use_count() == 1;
        });
        ++sweeps_;
        sweepAt_ = notes_.size() + std::max(kFirstSweep, notes_.size() / 2);
    }

    std::mutex mutex_;
    std::unordered_map<std::uint64_t, Entry> notes_;
    std::size_t sweepAt_ = kFirstSweep;
    int sweeps_ = 0;
};

class NoteSample final : public Sample {
public:
    NoteSample(std::shared_ptr<const NoteRecipe> recipe, Preload preload)
        : recipe_(std::move(recipe)),
          shared_(NoteRegistry::shared().find(recipe_->hash())),
          frames_(recipe_->frames()),
          preload_(preload) {}

    Result<SampleFormat> format() const override { return SampleFormat{kNoteRate, 1, frames_}; }

    void read(std::int64_t firstFrame, std::span<float> out) const override {
        std::ranges::fill(out, 0.F);
        const std::int64_t from = std::max<std::int64_t>(firstFrame, 0);
        const std::int64_t to = std::min(firstFrame + std::ssize(out), frames_);
        if (from >= to) return;
        kernels::fromPcm(std::span(*pcm()).subspan(from, to - from),
                         out.subspan(from - firstFrame, to - from));
    }

    void load() const override {
        if (preload_ == Preload::Yes) pcm();
    }
    void unload() const override { shared_->pcm.clear(); }
    bool isLoaded() const override { return shared_->pcm.get() != nullptr; }

private:
    std::shared_ptr<const Pcm> pcm() const {
        if (auto ready = shared_->pcm.get()) return ready;
        const std::lock_guard lock(shared_->synthesis);
        if (auto ready = shared_->pcm.get()) return ready;
        const std::vector<float> wave = recipe_->render();
        auto made = std::make_shared<Pcm>(wave.size());
        kernels::toPcm(wave, *made);
        shared_->pcm.put(made, std::span(*made).size_bytes());
        return made;
    }

    std::shared_ptr<const NoteRecipe> recipe_;
    std::shared_ptr<SharedNote> shared_;
    std::int64_t frames_;
    Preload preload_;
};

}  // namespace

SamplePtr sampleOf(std::shared_ptr<const NoteRecipe> recipe, Preload preload) {
    return std::make_shared<NoteSample>(std::move(recipe), preload);
}

}  // namespace trackside::tune
