#include "app/window/sound_control.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "core/base/strings.h"
#include "debugger/engine/engine.h"
#include "widgets/controls/gauges.h"
#include "widgets/controls/menus.h"
#include "widgets/theme/icons.h"

namespace trackside::app {
namespace {

constexpr std::string_view kSoundCommand = "run.sound_device";

std::string describeDevice(const SoundDevice& device) {
    return device.system.empty() ? "The system's default"
                                 : fmt::format("{} ({})", device.name, titleOfSoundSystem(device.system));
}

auto itemNear(const auto& items, int index) {
    return items[std::clamp(index, 0, static_cast<int>(items.size()) - 1)];
}

void settingLabel(std::string_view name) {
    ImGui::AlignTextToFramePadding();
    ui::label(name, {ui::Color::TextDim});
    ImGui::SameLine(ui::px(110));
}

}  // namespace

class SoundControl::SettingsDialog : public ui::Dialog {
public:
    explicit SettingsDialog(SoundControl& control) : Dialog("Sound device", 520), control_(control) {
        control.output_.lookForDevices();
    }

    void draw(ui::Context& context) override {
        const SoundChoice before = control_.choice_;
        drawDevices(context.pressed({ui::Key::Down}) - context.pressed({ui::Key::Up}));
        drawBuffers(context.pressed({ui::Key::Right}) - context.pressed({ui::Key::Left}));
        if (control_.choice_ != before) control_.output_.choose(control_.choice_);
        drawHealth();
        ImGui::Dummy({});
        ImGui::AlignTextToFramePadding();
        ui::label("Up and Down choose the device, Left and Right the buffer.",
                  {ui::Color::TextFaint, ui::Font::Small});
        ui::sameLineAtRight(ui::buttonWidth("Done"));
        if (ui::button("Done", {.kind = ui::ButtonKind::Primary}) || context.pressed({ui::Key::Enter}))
            close();
    }

private:
    void drawDevices(int step) {
        SoundDevice& chosen = control_.choice_.device;
        std::vector<SoundDevice> devices = control_.status_.devices.value_or(std::vector<SoundDevice>());
        devices.insert(devices.begin(), SoundDevice());
        int index = static_cast<int>(std::find(devices.begin(), devices.end(), chosen) - devices.begin());
        if (index == static_cast<int>(devices.size())) devices.push_back(chosen);
        std::vector<std::string> names(devices.size());
        std::transform(devices.begin(), devices.end(), names.begin(), describeDevice);
        settingLabel("Device");
        const float width = ImGui::GetContentRegionAvail().x - ImGui::GetFrameHeight() - ui::px(ui::kGap);
        if (ui::dropdown("Device", index, names, width) || step != 0)
            chosen = itemNear(devices, index + step);
        ImGui::SameLine();
        if (ui::iconButton(ui::icon::kRefresh, "Look for devices again")) control_.output_.lookForDevices();
    }

    void drawBuffers(int step) {
        int& chosen = control_.choice_.bufferFrames;
        int index = static_cast<int>(std::find(kBufferSizes.begin(), kBufferSizes.end(), chosen) -
                                     kBufferSizes.begin());
        std::vector<std::string> names(kBufferSizes.size());
        std::transform(kBufferSizes.begin(), kBufferSizes.end(), names.begin(), [&](int frames) {
            return fmt::format("{} frames, {:.1f} ms", frames, milliseconds(frames));
        });
        settingLabel("Buffer");
        if (ui::dropdown("Buffer", index, names, ui::px(200),
                         "A smaller one answers keys sooner; a larger one survives a busy computer") ||
            step != 0)
            chosen = itemNear(kBufferSizes, index + step);
    }

    void drawHealth() const {
        const SoundStatus& status = control_.status_;
        ImGui::Dummy({});
        ui::heading("Now");
        settingLabel("Output");
        if (status.state == SoundStatus::State::Playing) {
            ui::label(describeDevice(status.device));
            ui::tooltip(fmt::format("{} Hz, stereo. The device holds up to {:.0f} ms.", control_.status_.rate,
                                    milliseconds(status.latencyFrames)));
        } else {
            ui::label(status.problem.empty() ? "Connecting…" : "Silent: " + status.problem,
                      {ui::Color::Warning});
        }
        settingLabel("Load");
        ui::mono(fmt::format("{:.1f}%", 100 * control_.engine_.load()));
        ui::tooltip("The share of one core that making the sound takes");
        ui::drawMeter(ui::Rect::at(ui::itemRect().min + ui::px(64, 9), ui::px(136, 6)),
                      control_.engine_.load(), ui::Color::Accent);
        settingLabel("Underruns");
        ui::mono(std::to_string(control_.underruns()),
                 control_.underruns() > 0 ? ui::Color::Warning : ui::Color::Text);
        ui::tooltip(
            "How often the sound came too late for the device, which is heard as a gap. A larger buffer "
            "helps.");
    }

    double milliseconds(int frames) const { return 1000.0 * frames / control_.status_.rate; }

    SoundControl& control_;
};

SoundControl::SoundControl(ui::Context& context, SoundChoice choice, Engine& engine)
    : context_(context),
      engine_(engine),
      choice_(std::move(choice)),
      output_(choice_,
              {.source = [&engine](std::span<float> samples) { engine.readAudio(samples); },
               .busy = [&engine] { return engine.load() > 0 || engine.view()->state == RunState::Playing; },
               .changed = [&context] { context.wake(); }}) {
    context.commands().add(
        {.id = std::string(kSoundCommand),
         .title = "Sound device…",
         .menu = ui::Menu::Run,
         .group = 9,
         .icon = ui::icon::kVolume,
         .help = "Chooses the device and its buffer, and shows load and underruns",
         .run = [this](ui::Context& c) { c.show(std::make_unique<SettingsDialog>(*this)); }});
}

void SoundControl::announce(SoundStatus::State before) const {
    using State = SoundStatus::State;
    std::string news;
    if (status_.state == State::Absent) news = "Running silently: " + status_.problem;
    if (status_.state == State::Lost) news = "The sound device is gone; running silently until it is back";
    if (status_.state == State::Playing && before != State::Opening)
        news = "Sound is back, on " + describeDevice(status_.device);
    if (news.empty()) return;
    fmt::print(stderr, "trackside: {}\n", news);
    context_.notify(news,
                    status_.state == State::Playing ? ui::Notice::Kind::Info : ui::Notice::Kind::Warning);
}

std::uint64_t SoundControl::underruns() const {
    return status_.underruns + engine_.underruns();
}

ui::StatusItem SoundControl::update() {
    const SoundStatus before = std::exchange(status_, output_.status());
    if (status_.state != before.state) announce(before.state);
    if (status_.rate != before.rate) engine_.setSampleRate(status_.rate);

    const std::string command(kSoundCommand);
    if (status_.state == SoundStatus::State::Opening)
        return {ui::icon::kVolume, "Connecting…", "", ui::Color::TextFaint, command};
    if (status_.state != SoundStatus::State::Playing) {
        return {ui::icon::kMute, "No sound device",
                "Everything runs all the same, in real time. Click to choose a device.", ui::Color::Warning,
                command};
    }
    const std::string gaps =
        underruns() > 0 ? " · " + counted(static_cast<std::int64_t>(underruns()), "underrun") : "";
    return {ui::icon::kVolume,
            fmt::format("{} · load {:.0f}%{}", titleOfSoundSystem(status_.device.system),
                        100 * engine_.load(), gaps),
            describeDevice(status_.device) +
                ". Load is the share of one core that making the sound takes. Click to choose a device.",
            ui::Color::TextDim, command};
}

}  // namespace trackside::app
