#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/machine/machine.h"
#include "core/synth/setup.h"
#include "widgets/controls/frame.h"
#include "widgets/shell/context.h"
#include "widgets/voices/oscillator_text.h"
#include "widgets/voices/panels.h"
#include "widgets/voices/plots.h"
#include "widgets/voices/voice_access.h"

namespace trackside::ui {
namespace {

struct RamPart {
    int start = 0;
    int size = 0;
    std::string owner;
    std::string what;
    ImU32 hue = 0;
    bool inUse = true;

    bool holds(int address) const { return address >= start && address < start + size; }
};

std::vector<RamPart> ramParts(const Machine& machine) {
    std::vector<RamPart> parts;
    if (const auto& setup = machine.program->synthSetup) {
        for (const synth::WaveRegion& region : setup->regions) {
            parts.push_back({region.start, region.size, region.owners.front(),
                             fmt::format("{}: {}", fmt::join(region.owners, ", "), region.wave),
                             hueOf(region.owners.front())});
        }
    }
    const ImU32 plain = color(Color::TextFaint);
    parts.push_back(
        {synth::kTimerPageStart, synth::kPageSize, "", "The page that the update timer reads", plain, false});
    for (int g = 0; g < synth::kGeneratorCount; ++g) {
        const Voice& voice = machine.voices[g];
        RamPart rings{synth::kRingsStart + 2 * g * synth::kRingSize,
                      2 * synth::kRingSize,
                      "",
                      fmt::format("Generator {}'s rings, for streaming a sample", g),
                      plain,
                      voice.isSample()};
        if (voice.isSample()) rings.what = fmt::format("{}, streamed by generator {}", voice.patch->name, g);
        if (voice.isSample()) rings.hue = hueOfVoice(voice);
        parts.push_back(std::move(rings));
    }
    return parts;
}

/// Wave RAM folded into rows.
class RamMap {
public:
    explicit RamMap(const Rect& rect) : rect_(rect) {
        while (rows_ < kMostRows && rect.height() / static_cast<float>(2 * rows_) >= px(24)) rows_ *= 2;
        gutter_ = rect_.cutLeft(textWidth("$0000", Font::MonoSmall) + px(kGap));
    }

    int rowBytes() const { return doc::kRamSize / rows_; }

    /// Of bytes that lie in one row.
    Rect rectOf(int start, int size) const {
        const float height = std::floor((rect_.height() + px(3)) / static_cast<float>(rows_));
        const int row = start / rowBytes();
        const float top = rect_.min.y + height * static_cast<float>(row);
        const auto xOf = [&](int offset) {
            return std::round(rect_.min.x +
                              rect_.width() * static_cast<float>(offset) / static_cast<float>(rowBytes()));
        };
        return {{xOf(start % rowBytes()), top}, {xOf(start % rowBytes() + size), top + height - px(3)}};
    }

    std::optional<int> addressAt(ImVec2 point) const {
        for (int start = 0; start < doc::kRamSize; start += rowBytes()) {
            const Rect row = rectOf(start, rowBytes());
            if (row.contains(point))
                return start +
                       static_cast<int>((point.x - row.min.x) / row.width() * static_cast<float>(rowBytes()));
        }
        return std::nullopt;
    }

    void drawGround() const {
        for (int start = 0; start < doc::kRamSize; start += rowBytes()) {
            const Rect row = rectOf(start, rowBytes());
            fillRect(row, color(Color::Field), px(2));
            drawText(Rect{{gutter_.min.x, row.min.y}, {gutter_.max.x, row.max.y}},
                     fmt::format("${:04X}", start), {Color::TextFaint, Font::MonoSmall});
        }
    }

    void drawPart(const RamPart& part, const doc::WaveRam& ram, bool read, bool hovered) const {
        for (int start = part.start; part.holds(start);) {
            const int size = std::min(part.start + part.size - start, rowBytes() - start % rowBytes());
            Rect rect = rectOf(start, size);
            rect.cutRight(1);
            fillRect(rect, faded(part.hue, (read ? 0.3F : 0.12F) + (hovered ? 0.12F : 0)), px(2));
            nameRect(part.what, rect);
            if (part.inUse)
                drawWaveBytes(rect.inset(1, px(3)), std::span(ram).subspan(start, size),
                              faded(part.hue, read ? 1 : 0.5F));
            start += size;
        }
    }

    /// Names each run of an owner's parts where there is room.
    void drawOwners(const std::vector<RamPart>& parts) const {
        for (std::size_t i = 0; i < parts.size();) {
            const RamPart& first = parts[i];
            int end = first.start;
            for (; i < parts.size() && parts[i].owner == first.owner && parts[i].start == end; ++i)
                end += parts[i].size;
            const std::string_view name =
                first.start >= synth::kTimerPageStart ? "streams" : std::string_view(first.owner);
            Rect run =
                rectOf(first.start, std::min(end - first.start, rowBytes() - first.start % rowBytes()));
            const float width = textWidth(name, Font::Small) + px(6);
            if (width > run.width()) continue;
            const Rect tag = run.cutBottom(lineHeight(Font::Small) - px(2)).cutLeft(width);
            fillRect(tag, color(Color::Field, 0.8F));
            drawText(tag, name,
                     {first.owner.empty() ? color(Color::TextDim) : first.hue, Font::Small, Align::Centre});
        }
    }

    void drawReader(int address) const {
        const Rect spot = rectOf(address, 0);
        fillRect({spot.min, spot.max + ImVec2(px(1), 0)}, color(Color::Text, 0.6F));
        ImGui::GetWindowDrawList()->AddTriangleFilled(spot.min - px(2, 0), spot.min + px(3, 0),
                                                      spot.min + ImVec2(0.5F, px(5)), color(Color::Text));
    }

private:
    static constexpr int kMostRows = 16;

    Rect rect_;
    Rect gutter_;
    int rows_ = 1;
};

std::vector<std::string> readersOf(const doc::Chip& chip, const RamPart& part) {
    std::vector<std::string> readers;
    for (int n = 0; n < doc::kOscillatorCount; ++n) {
        if (!chip.oscillator(n).halted() && part.holds(chip.oscillator(n).address())) {
            readers.push_back(fmt::format("{} ({})", n, roleText(n)));
        }
    }
    return readers;
}

void describePart(const doc::Chip& chip, const RamPart& part) {
    const std::vector<std::string> readers = readersOf(chip, part);
    showTooltip(part.what,
                fmt::format("${:04X} to ${:04X}, {} bytes.\n{}{}.", part.start, part.start + part.size - 1,
                            part.size, readers.empty() ? "No oscillator reads it now" : "Read by oscillator ",
                            fmt::join(readers, ", ")));
}

void drawRamSummary(Rect line, const std::vector<RamPart>& parts) {
    int used = 0;
    for (const RamPart& part : parts) used += part.owner.empty() ? 0 : part.size;
    const std::string summary = used == 0 ? "No waves yet: add an [Instruments] section to the bank's .ini"
                                          : fmt::format("{} of {} bytes hold waves", used, synth::kWaveSpace);
    drawText(line.cutLeft(std::min(textWidth(summary, Font::Small) + px(kPadding), line.width())), summary,
             {Color::TextDim, Font::Small});
    constexpr std::string_view kLegend = "a marker is an oscillator reading";
    if (textWidth(kLegend, Font::Small) < line.width())
        drawText(line, kLegend, {Color::TextFaint, Font::Small, Align::Right});
}

class WaveRamPanel final : public Panel {
public:
    void draw(Context& context) override {
        const Machine& machine = machineOf(context);
        const doc::Chip& chip = machine.synth.chip();
        const std::vector<RamPart> parts = ramParts(machine);
        Rect room = freeRect().inset(px(kPadding), px(kGap));
        drawRamSummary(room.cutTop(lineHeight(Font::Small)), parts);
        room.cutTop(px(4));

        const RamMap map(room);
        const Touch touch = touchArea("Wave RAM map", room);
        const std::optional<int> address = touch.hovered ? map.addressAt(ImGui::GetMousePos()) : std::nullopt;
        const RamPart* hovered = nullptr;
        map.drawGround();
        for (const RamPart& part : parts) {
            if (address && part.holds(*address)) hovered = &part;
            map.drawPart(part, chip.ram(), !readersOf(chip, part).empty(), hovered == &part);
        }

        for (int n = 0; n < doc::kOscillatorCount; ++n) {
            if (!chip.oscillator(n).halted()) map.drawReader(chip.oscillator(n).address());
        }

        map.drawOwners(parts);

        if (address && pointerRests())
            hovered ? describePart(chip, *hovered) : showTooltip(fmt::format("${:04X}", *address), "Free.");
        const Patch* patch = hovered && touch.clicked && !hovered->owner.empty()
                                 ? machine.program->findPatch(hovered->owner)
                                 : nullptr;
        if (!patch) return;
        context.selection().patch = patch->id;
        context.showPanel(kInstrumentEditorPanel);
    }
};

}  // namespace

std::unique_ptr<Panel> makeWaveRamPanel() {
    return std::make_unique<WaveRamPanel>();
}

}  // namespace trackside::ui
