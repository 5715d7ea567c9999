#include "app/audio/rt_audio.h"

#include <RtAudio.h>

#include <algorithm>
#include <chrono>
#include <mutex>
#include <optional>
#include <thread>

#include "core/base/system.h"

namespace trackside::app {
namespace {

/// Without a number, PulseAudio buffers two seconds.
constexpr unsigned kDeviceBuffers = 3;
constexpr auto kPauseAfterError = std::chrono::milliseconds(5);

/// RtAudio 5 gives its error callback no user data, but calls it on the stream's thread.
thread_local Feed* feedOfThread = nullptr;

int fillBuffer(void* output, void*, unsigned frames, double, RtAudioStreamStatus status, void* feed) {
    feedOfThread = static_cast<Feed*>(feed);
    feedOfThread->fill({static_cast<float*>(output), std::size_t{frames} * kOutputChannels},
                       (status & RTAUDIO_OUTPUT_UNDERFLOW) != 0);
    return 0;
}

/// When the server is gone, RtAudio only warns, and asks for the next buffer at once.
template <typename ErrorType>
void noteStreamError(ErrorType, const std::string&) {
    if (!feedOfThread) return;
    feedOfThread->noteError();
    std::this_thread::sleep_for(kPauseAfterError);
}

/// ALSA and JACK write to standard error about every device that they do not find.
void silenceLibraries() {
    static std::once_flag once;
    std::call_once(once, [] {
        using Handler = void (*)();
        for (const char* name :
             {"snd_lib_error_set_handler", "jack_set_error_function", "jack_set_info_function"}) {
            if (const auto setHandler = reinterpret_cast<void (*)(Handler)>(loadedFunction(name)))
                setHandler([] {});
        }
    });
}

#ifdef RTAUDIO_VERSION_MAJOR

std::unique_ptr<RtAudio> connectTo(RtAudio::Api api) {
    return std::make_unique<RtAudio>(api, noteStreamError<RtAudioErrorType>);
}

std::vector<unsigned> deviceNumbers(RtAudio& audio) {
    return audio.getDeviceIds();
}

Status startStream(RtAudio& audio, RtAudio::StreamParameters output, unsigned rate, unsigned& frames,
                   RtAudio::StreamOptions options, Feed& feed) {
    const bool failed = audio.openStream(&output, nullptr, RTAUDIO_FLOAT32, rate, &frames, fillBuffer, &feed,
                                         &options) != RTAUDIO_NO_ERROR ||
                        audio.startStream() != RTAUDIO_NO_ERROR;
    if (failed) return failure(audio.getErrorText());
    return Done{};
}

#else

std::unique_ptr<RtAudio> connectTo(RtAudio::Api api) {
    auto audio = std::make_unique<RtAudio>(api);
    audio->showWarnings(false);
    return audio;
}

std::vector<unsigned> deviceNumbers(RtAudio& audio) {
    std::vector<unsigned> numbers(audio.getDeviceCount());
    for (unsigned i = 0; i < numbers.size(); ++i) numbers[i] = i;
    return numbers;
}

Status startStream(RtAudio& audio, RtAudio::StreamParameters output, unsigned rate, unsigned& frames,
                   RtAudio::StreamOptions options, Feed& feed) {
    audio.openStream(&output, nullptr, RTAUDIO_FLOAT32, rate, &frames, fillBuffer, &feed, &options,
                     noteStreamError<RtAudioError::Type>);
    audio.startStream();
    if (!audio.isStreamRunning()) return failure("the device does not start");
    return Done{};
}

#endif

/// In the order in which they are tried: a sound server shares the card, where ALSA may take it whole.
std::vector<RtAudio::Api> soundSystems() {
    silenceLibraries();
    std::vector<RtAudio::Api> systems;
    RtAudio::getCompiledApi(systems);
    std::erase(systems, RtAudio::RTAUDIO_DUMMY);
    std::stable_partition(systems.begin(), systems.end(),
                          [](RtAudio::Api api) { return api != RtAudio::LINUX_ALSA; });
    std::stable_partition(systems.begin(), systems.end(),
                          [](RtAudio::Api api) { return api == RtAudio::LINUX_PULSE; });
    return systems;
}

struct OutputDevice {
    unsigned number;
    std::string name;
    unsigned rate;
};

unsigned rateFor(const RtAudio::DeviceInfo& info) {
    const bool offered = std::count(info.sampleRates.begin(), info.sampleRates.end(), kPreferredRate) > 0;
    return offered || info.preferredSampleRate == 0 ? kPreferredRate : info.preferredSampleRate;
}

/// The default first.
std::vector<OutputDevice> outputsOf(RtAudio& audio) {
    std::vector<OutputDevice> outputs;
    for (const unsigned number : deviceNumbers(audio)) {
        const RtAudio::DeviceInfo info = audio.getDeviceInfo(number);
        if (info.outputChannels >= kOutputChannels)
            outputs.insert(info.isDefaultOutput ? outputs.begin() : outputs.end(),
                           {number, info.name, rateFor(info)});
    }
    return outputs;
}

struct RtAudioStream : SoundStream {
    // A failure goes to the error callback, and then shows in the feed's counts.
    void setRunning(bool running) override {
        if (running && !audio->isStreamRunning()) audio->startStream();
        if (!running && audio->isStreamRunning()) audio->abortStream();
    }

    std::shared_ptr<Feed> feed;
    std::unique_ptr<RtAudio> audio;  ///< closes its stream, and so goes before the feed
};

Result<std::unique_ptr<SoundStream>> openOn(RtAudio::Api api, const SoundChoice& choice,
                                            const std::shared_ptr<Feed>& feed) try {
    auto stream = std::make_unique<RtAudioStream>();
    stream->feed = feed;
    stream->audio = connectTo(api);
    const std::string& wanted = choice.device.name;
    const std::vector<OutputDevice> outputs = outputsOf(*stream->audio);
    const auto device = std::find_if(outputs.begin(), outputs.end(), [&](const OutputDevice& each) {
        return wanted.empty() || each.name == wanted;
    });
    if (device == outputs.end())
        return failure(wanted.empty() ? "no sound device was found" : wanted + " was not found");

    auto frames = static_cast<unsigned>(choice.bufferFrames);
    const Status started = startStream(*stream->audio, {device->number, kOutputChannels, 0}, device->rate,
                                       frames, {0, kDeviceBuffers, "Trackside"}, *feed);
    if (!started) return started.error();
    stream->device = {RtAudio::getApiName(api), device->name};
    stream->rate = static_cast<int>(device->rate);
    stream->bufferFrames = static_cast<int>(frames);
    stream->latencyFrames = static_cast<int>(frames * kDeviceBuffers);
    return std::unique_ptr<SoundStream>(std::move(stream));
} catch (const std::exception& error) {
    return failure(error.what());
}

}  // namespace

std::vector<SoundDevice> listSoundDevices() {
    std::vector<SoundDevice> devices;
    for (const RtAudio::Api api : soundSystems()) {
        try {
            for (const OutputDevice& output : outputsOf(*connectTo(api)))
                devices.push_back({RtAudio::getApiName(api), output.name});
        } catch (const std::exception&) {
            continue;  // a system that does not answer has no devices
        }
    }
    return devices;
}

Result<std::unique_ptr<SoundStream>> openSoundStream(const SoundChoice& choice,
                                                     const std::shared_ptr<Feed>& feed) {
    std::optional<Diagnostic> firstError;
    for (const RtAudio::Api api : soundSystems()) {
        if (!choice.device.system.empty() && choice.device.system != RtAudio::getApiName(api)) continue;
        Result<std::unique_ptr<SoundStream>> stream = openOn(api, choice, feed);
        if (stream) return stream;
        if (!firstError) firstError = stream.error();
    }
    return firstError.value_or(failure("there is no sound system called " + choice.device.system));
}

std::string titleOfSoundSystem(const std::string& system) {
    const RtAudio::Api api = RtAudio::getCompiledApiByName(system);
    if (api == RtAudio::LINUX_PULSE) return "PulseAudio";
    return api == RtAudio::UNSPECIFIED ? system : RtAudio::getApiDisplayName(api);
}

}  // namespace trackside::app
