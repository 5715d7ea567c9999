#include "core/tune/sound/recipe.h"

#include <algorithm>
#include <cmath>

#include "core/tune/sound/content_hash.h"
#include "core/tune/sound/convolution.h"
#include "core/tune/sound/kernels.h"
#include "core/tune/sound/library.h"
#include "core/tune/sound/oscillator.h"

namespace trackside::tune {
namespace {

/// Raw waves may exceed full scale, but products of products must stay finite.
constexpr float kLoudestPart = 1e9F;

class RawWaveRenderer {
public:
    /// Envelopes and filters are no part of the seed, so that editing them leaves the noise as it was.
    explicit RawWaveRenderer(const NoteRecipe& recipe)
        : hz_(recipe.pitchHz),
          frames_(static_cast<std::size_t>(framesOfDuration(recipe.durationMs))),
          random_(ContentHash().add(recipe.source->hash, recipe.pitchHz, recipe.durationMs).value()) {}

    Wave render(const Source& source) {
        switch (source.kind) {
            case SourceKind::Basic: return renderBasic(source);
            case SourceKind::Library:
                return renderLibrary(source.library, hz_, source.effects, frames_, random_);
            case SourceKind::Mix: return renderMix(source);
            default: return renderPair(source);
        }
    }

private:
    Wave renderBasic(const Source& source) {
        Wave wave(frames_);
        renderTone({source.waveform, hz_, source.effects, source.params}, random_, wave);
        return wave;
    }

    Wave renderPart(const Part& part) {
        Wave wave = render(*part.source);
        kernels::clamp(kLoudestPart, wave);
        return wave;
    }

    Wave renderMix(const Source& source) {
        double weights = 0;
        for (const Part& part : source.parts) weights += part.weight;
        Wave sum(static_cast<std::size_t>(source.frames(static_cast<std::int64_t>(frames_))));
        if (std::abs(weights) < 1 / kLoudestPart) return sum;
        for (const Part& part : source.parts) {
            kernels::addScaled(renderPart(part), static_cast<float>(part.weight / weights), sum);
        }
        return sum;
    }

    Wave renderPair(const Source& source) {
        Wave a = renderPart(source.parts[0]);
        const Wave b = renderPart(source.parts[1]);
        if (source.kind == SourceKind::Convolution) return convolveCircularly(a, b);
        a.resize(std::min(a.size(), b.size()));
        kernels::multiply(b, a);
        return a;
    }

    double hz_;
    std::size_t frames_;
    Random random_;
};

void addShaping(ContentHash& hash, const Shaping& shaping) {
    hash.add(shaping.filter.has_value(), shaping.adsr.has_value());
    if (const auto& f = shaping.filter) {
        hash.add(f->family, f->shape, f->order, f->cutoff, f->bandwidth, f->rippleDb, f->normalize);
    }
    if (const auto& adsr = shaping.adsr) {
        hash.add(adsr->sustain, adsr->sustainLimitMs);
        for (const Ramp* ramp : {&adsr->attack, &adsr->decay, &adsr->release}) {
            hash.add(ramp->curve, ramp->ms, ramp->begin, ramp->end);
        }
    }
}

}  // namespace

std::int64_t framesOfDuration(int ms) {
    // In single precision, as in 8Beat, which now and then gives one sample fewer.
    return static_cast<std::int64_t>(static_cast<float>(ms) * 0.001F * kNoteRate);
}

std::int64_t NoteRecipe::frames() const {
    return source->frames(framesOfDuration(durationMs));
}

double NoteRecipe::seconds() const {
    return static_cast<double>(frames()) / kNoteRate;
}

double NoteRecipe::work() const {
    // However short a note is, its parts and filters have to be set up.
    constexpr int kLeastMs = 20;
    constexpr double kFilterWorkPerOrder = 0.25;
    double perSecond = source->work;
    for (const Shaping* shaping : {&instrument, &note}) {
        if (shaping->filter) perSecond += kFilterWorkPerOrder * shaping->filter->order * source->stretch;
    }
    return perSecond * std::max(durationMs, kLeastMs) / 1000;
}

std::uint64_t NoteRecipe::hash() const {
    ContentHash hash;
    hash.add(source->hash, pitchHz, durationMs);
    addShaping(hash, instrument);
    addShaping(hash, note);
    return hash.value();
}

std::vector<NoteEnvelope> NoteRecipe::envelopes() const {
    std::vector<NoteEnvelope> found;
    if (source->kind == SourceKind::Library) {
        found.push_back({EnvelopeOrigin::Library, libraryAdsr(source->library, seconds())});
    }
    if (instrument.adsr) found.push_back({EnvelopeOrigin::Instrument, *instrument.adsr});
    if (note.adsr) found.push_back({EnvelopeOrigin::Note, *note.adsr});
    return found;
}

std::vector<Filter> NoteRecipe::filters() const {
    std::vector<Filter> found;
    for (const Shaping* shaping : {&instrument, &note}) {
        if (shaping->filter) found.emplace_back(*shaping->filter, source->nominalHz(pitchHz));
    }
    return found;
}

std::vector<float> NoteRecipe::render() const {
    if (pitchHz <= 0) return Wave(static_cast<std::size_t>(frames()));
    Wave wave = RawWaveRenderer(*this).render(*source);
    for (const Shaping* shaping : {&instrument, &note}) {
        if (shaping->filter) applyFilter(*shaping->filter, source->nominalHz(pitchHz), wave);
        if (shaping->adsr) Envelope(*shaping->adsr, seconds()).apply(wave);
    }
    kernels::clamp(1, wave);
    return wave;
}

}  // namespace trackside::tune
