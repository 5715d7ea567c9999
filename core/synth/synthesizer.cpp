#include "core/synth/synthesizer.h"

#include <algorithm>

#include "core/synth/formulas.h"
#include "core/synth/note.h"
#include "core/synth/setup.h"

namespace trackside::synth {
namespace {

constexpr std::uint8_t kFreeFormId = 1;
constexpr std::uint8_t kNoteSynthesizerId = 2;
constexpr std::uint8_t kAllOscillators = 2 * (doc::kOscillatorCount - 1);
/// Halted in one-shot mode, which neither restarts a partner nor is restarted by one.
constexpr std::uint8_t kStopped = doc::controlByte(doc::Mode::OneShot, true);
constexpr int kOneByteAFrame = 0x0200;

bool isGenerator(int index) {
    return index >= 0 && index < kGeneratorCount;
}

std::uint8_t knobValue(int value) {
    return static_cast<std::uint8_t>(std::clamp(value, 0, kMaxValue));
}

int ringStart(int oscillator) {
    return kRingsStart + oscillator * kRingSize;
}

}  // namespace

void Synthesizer::startUp(std::shared_ptr<const Setup> setup) {
    if (!setup) setup = std::make_shared<const Setup>();
    if (!started_) powerUp();
    profile_ = setup->profile;
    std::fill_n(chip_.ram().begin(), kRingsStart, doc::kSilentByte);
    writeRam(0, setup->waves);
    setUsableGenerators(usableGenerators_);
    adoptInstruments(*setup);
    setUpdateRate(setup->updateRate);
}

void Synthesizer::powerUp() {
    started_ = true;
    chip_.ram().fill(doc::kSilentByte);
    chip_.write(doc::kEnable, kAllOscillators);
    for (int n = 0; n < doc::kOscillatorCount; ++n) {
        setFrequency(n, 0);
        chip_.write(doc::kVolume + n, 0);
        chip_.write(doc::kPointer + n, kTimerPageStart / kPageSize);
        chip_.write(doc::kSize + n, 0);
        chip_.write(doc::kControl + n, kStopped);
        chip_.setAccumulator(n, 0);
    }
    for (int g = 0; g < kGeneratorCount; ++g) deallocGen(g);
}

/// The waves of a sounding note may have moved, so it goes over to its instrument's new version.
void Synthesizer::adoptInstruments(const Setup& setup) {
    for (int g = 0; g < kGeneratorCount; ++g) {
        Generator& generator = generators_[g];
        if (!generator.instrument) continue;
        const auto found =
            std::find_if(setup.instruments.begin(), setup.instruments.end(),
                         [&](const auto& other) { return other->id == generator.instrument->id; });
        if (found == setup.instruments.end()) continue;
        const bool sameEnvelope = (*found)->envelope == generator.instrument->envelope;
        Instrument adopted = **found;
        // The note is in the middle of its envelope, and keeps it.
        adopted.envelope = generator.instrument->envelope;
        generator.instrument = sameEnvelope ? *found : std::make_shared<const Instrument>(std::move(adopted));
        loadWaves(g);
        writePitch(g);
    }
}

void Synthesizer::shutDown() {
    for (int g = 0; g < kGeneratorCount; ++g) deallocGen(g);
    started_ = false;
    timerPhase_ = 0;
    timerFrequency_ = 0;
    showTimer();
}

void Synthesizer::writeRam(int address, std::span<const std::uint8_t> bytes) {
    if (address < 0 || address >= doc::kRamSize) return;
    const std::size_t count = std::min<std::size_t>(bytes.size(), doc::kRamSize - address);
    std::copy_n(bytes.begin(), count, chip_.ram().begin() + address);
}

void Synthesizer::setUpdateRate(double hertz) {
    timerFrequency_ = timerFrequency(profile_, hertz);
    showTimer();
}

double Synthesizer::updateRate() const {
    return timerHertz(timerFrequency_);
}

void Synthesizer::deallocGen(int generator) {
    if (!isGenerator(generator)) return;
    const bool hadInstrument = generators_[generator].instrument != nullptr;
    generators_[generator] = {};
    generators_[generator].gcb.genNum = generator;
    for (const int n : {2 * generator, 2 * generator + 1}) {
        chip_.write(doc::kControl + n, kStopped);
        chip_.setAccumulator(n, 0);
    }
    if (hadInstrument) showTimer();
}

/// Stops what the generator plays, and keeps its priority. One that was never allocated gets the lowest.
Generator& Synthesizer::restart(int generator, std::uint8_t synthId) {
    const Priority held = generators_[generator].priority;
    deallocGen(generator);
    Generator& fresh = generators_[generator];
    fresh.priority.asked = held.asked;
    fresh.priority.now = std::max<int>(held.asked, 1);
    fresh.gcb.synthId = synthId;
    return fresh;
}

void Synthesizer::noteOn(int generator, int semitone, int volume,
                         std::shared_ptr<const Instrument> instrument) {
    if (!started_ || !isGenerator(generator) || !instrument) return;
    Generator& note = restart(generator, kNoteSynthesizerId);
    note.gcb.semitone = knobValue(semitone);
    note.gcb.volume = knobValue(volume);
    note.gcb.vibratoDepth = knobValue(instrument->vibratoDepth);
    note.instrument = std::move(instrument);
    beginNote(note);

    const auto waves = loadWaves(generator);
    for (int side = 0; side < 2; ++side) {
        const int n = 2 * generator + side;
        chip_.write(doc::kVolume + n, 0);
        if (waves[side]) chip_.write(doc::kControl + n, waves[side]->mode & ~doc::kInterruptBit);
    }
    stepVibrato(note);
    update(generator);
    showTimer();
}

std::array<const Wave*, 2> Synthesizer::loadWaves(int generator) {
    Generator& note = generators_[generator];
    std::array<const Wave*, 2> waves{};
    for (int side = 0; side < 2; ++side) {
        waves[side] = chooseWave(note.instrument->profile, note.instrument->waves[side], note.gcb.semitone);
        if (!waves[side]) continue;
        note.relPitch[side] = waves[side]->relPitch;
        chip_.write(doc::kPointer + 2 * generator + side, waves[side]->address);
        chip_.write(doc::kSize + 2 * generator + side, waves[side]->size);
    }
    return waves;
}

void Synthesizer::noteOff(int generator, int semitone) {
    if (!isGenerator(generator)) return;
    Generator& note = generators_[generator];
    if (note.instrument && note.gcb.semitone == knobValue(semitone)) releaseNote(note);
}

void Synthesizer::allNotesOff() {
    for (int g = 0; g < kGeneratorCount; ++g) {
        if (generators_[g].gcb.synthId == kNoteSynthesizerId) deallocGen(g);
    }
}

void Synthesizer::setKnob(int generator, Knob knob, int value) {
    if (!isGenerator(generator)) return;
    Gcb& gcb = generators_[generator].gcb;
    switch (knob) {
        case Knob::Volume: gcb.volume = knobValue(value); break;
        case Knob::PitchBend: gcb.pitchBend = knobValue(value); break;
        case Knob::VibratoDepth: gcb.vibratoDepth = knobValue(value); break;
    }
}

void Synthesizer::startStream(int generator) {
    if (!started_ || !isGenerator(generator)) return;
    Generator& stream = restart(generator, kFreeFormId);
    stream.stage = Stage::Streaming;
    stream.gcb.volume = kMaxValue;
    for (int side = 0; side < 2; ++side) {
        const int n = 2 * generator + side;
        std::fill_n(&chip_.ram()[ringStart(n)], kRingSize, doc::kSilentByte);
        setFrequency(n, kOneByteAFrame);
        chip_.write(doc::kVolume + n, 0xFF);
        chip_.write(doc::kPointer + n, ringStart(n) / kPageSize);
        chip_.write(doc::kSize + n, doc::sizeByte(0, 0));
        chip_.write(doc::kControl + n, doc::controlByte(doc::Mode::FreeRun, false, 1 - side));
    }
}

void Synthesizer::feedStream(int generator, std::span<const std::uint8_t> left,
                             std::span<const std::uint8_t> right) {
    if (!isGenerator(generator)) return;
    for (int side = 0; side < 2; ++side) {
        const int n = 2 * generator + side;
        const std::span<const std::uint8_t> bytes = side == 0 ? left : right;
        const std::size_t count = std::min<std::size_t>(bytes.size(), kRingSize);
        const int position = chip_.oscillator(n).address() % kRingSize;
        const std::size_t beforeWrap = std::min<std::size_t>(count, kRingSize - position);
        writeRam(ringStart(n) + position, bytes.first(beforeWrap));
        writeRam(ringStart(n), bytes.subspan(beforeWrap, count - beforeWrap));
    }
}

void Synthesizer::setStreamVolume(int generator, std::uint8_t left, std::uint8_t right) {
    if (!isGenerator(generator)) return;
    chip_.write(doc::kVolume + 2 * generator, left);
    chip_.write(doc::kVolume + 2 * generator + 1, right);
}

void Synthesizer::setFrequency(int oscillator, int frequency) {
    chip_.write(doc::kFrequencyLow + oscillator, frequency & 0xFF);
    chip_.write(doc::kFrequencyHigh + oscillator, frequency >> 8);
}

bool Synthesizer::stoppedByZeroByte(int generator) const {
    if (!isGenerator(generator) || !generators_[generator].instrument) return false;
    const Generator& note = generators_[generator];
    const doc::Oscillator& a = chip_.oscillator(2 * generator);
    if (!a.halted() || !chip_.oscillator(2 * generator + 1).halted()) return false;
    for (int side = 0; side < 2; ++side) {
        const doc::Oscillator& oscillator = chip_.oscillator(2 * generator + side);
        const Wave* wave =
            chooseWave(note.instrument->profile, note.instrument->waves[side], note.gcb.semitone);
        const bool neverStarted = !wave || ((wave->mode & doc::kHaltBit) != 0 && a.mode() != doc::Mode::Swap);
        if (neverStarted) continue;
        // A zero is the usual end of a wave that plays once, unless it is the very first byte.
        const bool loops = oscillator.mode() == doc::Mode::FreeRun || oscillator.mode() == doc::Mode::SyncAm;
        const auto* table = &chip_.ram()[oscillator.tableStart()];
        const auto* end = table + (loops ? oscillator.tableSize() : 1);
        if (std::find(table, end, 0) != end) return true;
    }
    return false;
}

}  // namespace trackside::synth
