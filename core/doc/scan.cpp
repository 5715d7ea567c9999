#include "core/doc/scan.h"

#include <algorithm>

#include "core/doc/table_reader.h"

namespace trackside::doc {
namespace {

bool isEven(int n) {
    return n % 2 == 0;
}

bool isParked(const Oscillator& oscillator) {
    return oscillator.halted() && oscillator.mode() == Mode::Swap;
}

bool rewindsWhenHalted(const Oscillator& oscillator) {
    return oscillator.mode() == Mode::OneShot || oscillator.mode() == Mode::Swap;
}

bool wouldRequest(const Oscillator& oscillator) {
    return oscillator.interruptEnabled() && !oscillator.pending;
}

class Scan {
public:
    Scan(std::array<Oscillator, kOscillatorCount>& oscillators, int count, const WaveRam& ram, int frames,
         ChipOutput& output)
        : oscillators_(oscillators), count_(count), ram_(ram), frames_(frames), output_(output) {}

    std::optional<Request> run() {
        for (int first = 0; first < count_;) {
            int end = std::min(first + 2, count_);
            if (end == first + 2 && !modulates(first + 1)) {
                runPair(first);
            } else {
                while (end < count_ && modulates(end - 1)) end = std::min(end + 2, count_);
                for (int frame = 0; frame < frames_; ++frame) visitRange(first, end, frame);
            }
            first = end;
        }
        return earliest_;
    }

private:
    /// Amplitude modulation ties a pair to the next one in every frame.
    bool modulates(int n) const { return !isEven(n) && oscillators_[n].mode() == Mode::SyncAm; }

    /// The last oscillator is also heard through the two refresh slots.
    int gain(int n) const { return oscillators_[n].volume * (n == count_ - 1 ? 3 : 1); }

    void runPair(int even) {
        const int odd = even + 1;
        present(even, 0);
        present(odd, 0);
        if (isIdle(even) && isIdle(odd)) return;
        for (int frame = 0; frame < frames_;) {
            int quiet = quietFrames(odd, quietFrames(even, frames_ - frame));
            if (quiet > 0) quiet = play(even, frame, quiet);
            if (quiet > 0) quiet = play(odd, frame, quiet);
            if (quiet > 0) {
                advance(oscillators_[even], quiet);
                advance(oscillators_[odd], quiet);
                frame += quiet;
            }
            if (frame < frames_) visitRange(even, odd + 1, frame++);
        }
    }

    /// Halted, and a visit would change nothing.
    bool isIdle(int n) const {
        const Oscillator& self = oscillators_[n];
        if (!self.halted() || !self.wasHalted) return false;
        if (self.accumulator != 0 && rewindsWhenHalted(self)) return false;
        const Oscillator& partner = oscillators_[n ^ 1];
        const std::uint8_t byte = ram_[self.address()];
        if (byte != 0) return self.data == byte && !(isEven(n) && isParked(partner));
        return !wouldRequest(self) && !(isEven(n) && self.mode() == Mode::Swap && partner.halted());
    }

    /// Frames, up to `limit`, before the oscillator's next event other than a zero byte.
    int quietFrames(int n, int limit) const {
        const Oscillator& self = oscillators_[n];
        if (self.halted()) return isIdle(n) ? limit : 0;
        if (self.wasHalted) return 0;
        if (self.mode() == Mode::FreeRun && !wouldRequest(self)) return limit;
        const std::uint32_t room = ~self.accumulator & (self.passLength() - 1);
        if (room >= static_cast<std::uint32_t>(limit) * self.frequency) return limit;
        return static_cast<int>(room / self.frequency);
    }

    /// Writes the output of quiet frames, and gives how many come before a zero byte.
    int play(int n, int frame, int count) {
        if (!oscillators_[n].halted()) {
            return readTable(oscillators_[n], ram_, gain(n), {openRow(n, frame), std::size_t(count)});
        }
        if (isSounding(n)) std::fill_n(&output_.rows[n][frame], count, 0);
        return count;
    }

    void advance(Oscillator& self, int frames) const {
        if (self.halted()) return;
        const std::uint32_t last = self.accumulator + static_cast<std::uint32_t>(frames - 1) * self.frequency;
        self.data = ram_[self.addressAt(last)];
        self.accumulator = (last + self.frequency) & (self.passLength() - 1);
    }

    bool isSounding(int n) const { return (output_.sounding >> n & 1) != 0; }

    std::int32_t* openRow(int n, int frame) {
        if (!isSounding(n)) std::fill_n(output_.rows[n].data(), frame, 0);
        output_.sounding |= 1U << n;
        return &output_.rows[n][frame];
    }

    void visitRange(int first, int end, int frame) {
        for (int n = first; n < end; ++n) visit(n, frame);
    }

    void visit(int n, int frame) {
        Oscillator& self = oscillators_[n];
        Oscillator& partner = oscillators_[n ^ 1];
        if (self.wasHalted && rewindsWhenHalted(self)) self.accumulator = 0;
        self.wasHalted = self.halted();
        if (isSounding(n)) output_.rows[n][frame] = 0;

        const std::uint8_t byte = ram_[self.address()];
        bool ended = byte == 0;
        if (byte != 0) self.data = byte;
        if (self.halted()) {
            if (byte != 0 && isEven(n) && isParked(partner)) self.control &= ~kHaltBit;
        } else {
            self.accumulator = (self.accumulator & (self.passLength() - 1)) + self.frequency;
            if (byte == 0) {
                self.control |= kHaltBit;
            } else {
                emit(n, frame, byte);
                ended = self.accumulator >= self.passLength();
                if (ended) endPass(n);
            }
        }
        if (ended && self.interruptEnabled()) self.pending = true;
        if (ended && isEven(n) && self.mode() == Mode::Swap) partner.control &= ~kHaltBit;
        present(n, frame);
    }

    void emit(int n, int frame, std::uint8_t byte) {
        if (!modulates(n)) {
            *openRow(n, frame) = (byte - kSilentByte) * gain(n);
        } else if (n + 1 < kOscillatorCount && !oscillators_[n + 1].halted()) {
            oscillators_[n + 1].volume = byte;
        }
    }

    void endPass(int n) {
        Oscillator& self = oscillators_[n];
        Oscillator& partner = oscillators_[n ^ 1];
        self.accumulator -= self.passLength();
        switch (self.mode()) {
            case Mode::FreeRun: break;
            case Mode::OneShot:
                if (!isEven(n) || !isParked(partner)) self.control |= kHaltBit;
                break;
            case Mode::SyncAm:
                if (isEven(n)) self.accumulator = partner.accumulator = 0;
                break;
            case Mode::Swap: self.control |= kHaltBit; break;
        }
    }

    /// Pairs run one after another, so the chip's order (by frame, then number) is restored here.
    void present(int n, int frame) {
        if (oscillators_[n].pending && (!earliest_ || frame < earliest_->frame ||
                                        (frame == earliest_->frame && n < earliest_->oscillator))) {
            earliest_ = Request{frame, n};
        }
    }

    std::array<Oscillator, kOscillatorCount>& oscillators_;
    int count_;
    const WaveRam& ram_;
    int frames_;
    ChipOutput& output_;
    std::optional<Request> earliest_;
};

}  // namespace

std::optional<Request> scan(std::array<Oscillator, kOscillatorCount>& oscillators, int enabledCount,
                            const WaveRam& ram, int frames, ChipOutput& output) {
    return Scan(oscillators, enabledCount, ram, frames, output).run();
}

}  // namespace trackside::doc
