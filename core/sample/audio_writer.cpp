#include "core/sample/audio_writer.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "core/base/paths.h"
#include "core/base/system.h"
#include "core/sample/decoder.h"
#include "core/sample/sound_file.h"

namespace trackside {
namespace {

/// Vorbis takes its working space from the stack, so it gets little at a time.
constexpr std::size_t kValuesPerWrite = 16384;
/// The sizes in a WAV header have 32 bits.
constexpr std::uint64_t kMaxAudioFileBytes = 0xFFFF0000;

Result<int> soundFileFormat(const std::string& path) {
    const std::string extension = extensionOf(path);
    if (extension == ".wav") return SF_FORMAT_WAV | SF_FORMAT_PCM_16;
    if (extension == ".ogg") return SF_FORMAT_OGG | SF_FORMAT_VORBIS;
    if (extension != ".flac") return errorAt({path}, "the name must end in .wav, .flac or .ogg");
    return SF_FORMAT_FLAC | SF_FORMAT_PCM_16;
}

short toInt16(float value) {
    // Adding and taking away 1.5 * 2^23 rounds to the nearest, without a call for each value.
    constexpr float kRounder = 12582912;
    const float scaled = std::isnan(value) ? 0 : std::clamp(value * kInt16FullScale, -32768.0F, 32767.0F);
    return static_cast<short>(scaled + kRounder - kRounder);
}

}  // namespace

class AudioWriter::Output final : SoundFileBytes {
public:
    explicit Output(const std::string& path) : path_(path), file_(path) {}

    Status open(SF_INFO info) {
        if (file_.error()) return status();
        Result<SoundFile> sound = openSoundFile(SFM_WRITE, info);
        if (!sound) return file_.error() ? status() : cannotWrite(sound.error().message);
        sound_ = std::move(*sound);
        coding_ = info.format & SF_FORMAT_SUBMASK;
        double quality = 0.7;
        if (coding_ == SF_FORMAT_VORBIS) {
            sf_command(sound_.get(), SFC_SET_VBR_ENCODING_QUALITY, &quality, sizeof quality);
        }
        // Else a FLAC file with no frames would have no header either.
        if ((info.format & SF_FORMAT_TYPEMASK) == SF_FORMAT_FLAC)
            sf_command(sound_.get(), SFC_UPDATE_HEADER_NOW, nullptr, 0);
        return status();
    }

    Status write(std::span<const float> values) {
        while (!values.empty() && status()) {
            const std::span<const float> part = values.first(std::min(values.size(), kValuesPerWrite));
            if (encode(part) != std::ssize(part)) fault_ = sf_strerror(sound_.get());
            if (size_ > kMaxAudioFileBytes) fault_ = "it would be over the limit of 4 GB";
            values = values.subspan(part.size());
        }
        return status();
    }

    Status finish() {
        sound_.reset();
        // Only an old file has something to lose in a power cut.
        if (file_.replacesFile()) file_.flush();
        if (status()) file_.commit();
        return status();
    }

private:
    std::uint64_t size() const override { return size_; }

    std::size_t writeAt(std::uint64_t offset, ByteView bytes) override {
        file_.write(offset, bytes);
        size_ = std::max(size_, offset + bytes.size());
        return file_.error() ? 0 : bytes.size();
    }

    sf_count_t encode(std::span<const float> values) {
        if (coding_ == SF_FORMAT_PCM_16) {
            std::ranges::transform(values, integers_.begin(), [](float value) { return toInt16(value); });
            return sf_write_short(sound_.get(), integers_.data(), std::ssize(values));
        }
        std::ranges::transform(values, floats_.begin(), [](float value) {
            return std::isfinite(value) ? std::clamp(value, -1.0F, 1.0F) : 0.0F;
        });
        return sf_write_float(sound_.get(), floats_.data(), std::ssize(values));
    }

    Status cannotWrite(const std::string& cause) const {
        return errorAt({path_}, "cannot write the file: " + cause);
    }

    Status status() const {
        if (file_.error()) return cannotWrite(file_.error().message());
        return fault_.empty() ? Done{} : cannotWrite(fault_);
    }

    std::string path_;
    FileReplacement file_;
    std::uint64_t size_ = 0;
    std::string fault_;
    int coding_ = 0;
    std::array<short, kValuesPerWrite> integers_{};
    std::array<float, kValuesPerWrite> floats_{};
    SoundFile sound_{nullptr, sf_close};  ///< last, as closing it writes
};

AudioWriter::AudioWriter(std::unique_ptr<Output> output) : output_(std::move(output)) {}
AudioWriter::AudioWriter(AudioWriter&&) noexcept = default;
AudioWriter& AudioWriter::operator=(AudioWriter&&) noexcept = default;
AudioWriter::~AudioWriter() = default;

Result<AudioWriter> AudioWriter::create(const std::string& path, int rate, int channels) {
    constexpr int kMaxOggRate = 200'000;
    const Result<int> format = soundFileFormat(path);
    if (!format) return format.error();
    const int maxRate = (*format & SF_FORMAT_TYPEMASK) == SF_FORMAT_OGG ? kMaxOggRate : kMaxSampleRate;
    if (rate < 1 || rate > maxRate) {
        return errorAt({path}, fmt::format("cannot write {} Hz; the rate must be 1 to {}", rate, maxRate));
    }
    auto output = std::make_unique<Output>(path);
    const Status opened = output->open({.samplerate = rate, .channels = channels, .format = *format});
    if (!opened) return opened.error();
    return AudioWriter(std::move(output));
}

Status AudioWriter::write(std::span<const float> frames) {
    return output_->write(frames);
}

Status AudioWriter::finish() {
    return output_->finish();
}

Status writeSample(const Sample& sample, const std::string& path) {
    const Result<SampleFormat> format = sample.format();
    if (!format) return format.error();
    Result<AudioWriter> writer = AudioWriter::create(path, format->rate, format->channels);
    if (!writer) return writer.error();
    std::vector<float> values;
    for (std::int64_t frame = 0; frame < format->frames; frame += kDecodedBlockFrames) {
        values.resize(std::min(kDecodedBlockFrames, format->frames - frame) * format->channels);
        sample.read(frame, values);
        if (Status health = sample.health(); !health) return health;
        if (Status written = writer->write(values); !written) return written;
    }
    return writer->finish();
}

}  // namespace trackside
