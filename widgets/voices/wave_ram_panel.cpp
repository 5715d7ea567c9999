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

/// The first addresses of the rows of that length that hold anything.
std::vector<int> occupiedRows(const std::vector<RamPart>& parts, int rowBytes) {
    std::vector<int> starts;
    for (int start = 0; start < doc::kRamSize; start += rowBytes) {
        const auto reaches = [&](const RamPart& part) {
            return part.start < start + rowBytes && part.start + part.size > start;
        };
        if (std::ranges::any_of(parts, reaches)) starts.push_back(start);
    }
    return starts;
}

/// Wave RAM folded into rows, as short as the height allows. Empty rows are left out.
class RamMap {
public:
    RamMap(const Rect& rect, const std::vector<RamPart>& parts) : rect_(rect) {
        gutter_ = rect_.cutLeft(textWidth("$0000", Font::MonoSmall) + px(kGap));
        const auto heightWith = [&](int rowBytes) {
            return std::floor(rect.height() / static_cast<float>(occupiedRows(parts, rowBytes).size()));
        };
        while (rowBytes_ > kShortestRow && heightWith(rowBytes_ / 2) >= px(kLowestRow)) rowBytes_ /= 2;
        starts_ = occupiedRows(parts, rowBytes_);
        rowHeight_ = heightWith(rowBytes_);
    }

    std::optional<int> addressAt(ImVec2 point) const {
        for (const int start : starts_) {
            const Rect row = *rectOf(start, rowBytes_);
            if (row.contains(point))
                return start +
                       static_cast<int>((point.x - row.min.x) / row.width() * static_cast<float>(rowBytes_));
        }
        return std::nullopt;
    }

    void drawGround() const {
        for (const int start : starts_) {
            const Rect row = *rectOf(start, rowBytes_);
            fillRect(row, color(Color::Field), px(2));
            drawText(Rect{{gutter_.min.x, row.min.y}, {gutter_.max.x, row.max.y}},
                     fmt::format("${:04X}", start), {Color::TextFaint, Font::MonoSmall});
        }
    }

    void drawPart(const RamPart& part, const doc::WaveRam& ram, bool read, bool hovered) const {
        forEachPiece(part.start, part.start + part.size, [&](int start, int size, Rect rect) {
            rect.cutRight(1);
            fillRect(rect, faded(part.hue, (read ? 0.3F : 0.12F) + (hovered ? 0.12F : 0)), px(2));
            nameRect(part.what, rect);
            if (part.inUse)
                drawWaveBytes(rect.inset(1, px(3)), std::span(ram).subspan(start, size),
                              faded(part.hue, read ? 1 : 0.6F));
        });
    }

    /// Names each run of an owner's parts, below it, where there is room.
    void drawOwners(const std::vector<RamPart>& parts) const {
        for (std::size_t i = 0; i < parts.size();) {
            const RamPart& first = parts[i];
            int end = first.start;
            for (; i < parts.size() && parts[i].owner == first.owner && parts[i].start == end; ++i)
                end += parts[i].size;
            const std::string_view name = first.owner.empty() ? "streams" : std::string_view(first.owner);
            forEachPiece(first.start, end, [&](int, int, const Rect& run) {
                if (textWidth(name, Font::Small) + px(2) > run.width()) return;
                drawText(Rect::at({run.min.x, run.max.y}, {run.width(), px(kCaptionHeight)}), name,
                         {first.hue, Font::Small});
            });
        }
    }

    void drawReader(int address) const {
        const std::optional<Rect> spot = rectOf(address, 0);
        if (!spot) return;
        fillRect({spot->min, spot->max + ImVec2(px(1), 0)}, color(Color::Text, 0.4F));
        ImGui::GetWindowDrawList()->AddTriangleFilled(spot->min - px(2, 0), spot->min + px(3, 0),
                                                      spot->min + ImVec2(0.5F, px(5)), color(Color::Text));
    }

private:
    static constexpr int kShortestRow = 2048;
    // In scaled units.
    static constexpr float kCaptionHeight = 16;
    static constexpr float kLowestRow = kCaptionHeight + 14;

    /// Of bytes that lie in one row, if that is shown.
    std::optional<Rect> rectOf(int start, int size) const {
        const int offset = start % rowBytes_;
        const auto row = std::ranges::find(starts_, start - offset);
        if (row == starts_.end()) return std::nullopt;
        const float top = rect_.min.y + rowHeight_ * static_cast<float>(row - starts_.begin());
        const auto xOf = [&](int byte) {
            return std::round(rect_.min.x +
                              rect_.width() * static_cast<float>(byte) / static_cast<float>(rowBytes_));
        };
        return Rect{{xOf(offset), top},
                    {xOf(offset + size), top + std::max(rowHeight_ - px(kCaptionHeight), px(4))}};
    }

    /// Visits a stretch of occupied bytes row by row.
    template <typename Visit>
    void forEachPiece(int start, int end, Visit visit) const {
        while (start < end) {
            const int size = std::min(end - start, rowBytes_ - start % rowBytes_);
            visit(start, size, *rectOf(start, size));
            start += size;
        }
    }

    Rect rect_;
    Rect gutter_;
    int rowBytes_ = doc::kRamSize;
    std::vector<int> starts_;
    float rowHeight_ = 0;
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

void drawRamSummary(Rect line, const std::vector<RamPart>& parts, bool ofTune) {
    int used = 0;
    for (const RamPart& part : parts) used += part.owner.empty() ? 0 : part.size;
    const std::string summary = ofTune ? "A tune's notes are samples, which pass through the streams"
                                : used == 0
                                    ? "No instrument's waves; a bank lists them under [Instruments]"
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
        Rect room = freeRect().inset(px(kPadding), px(4));
        drawRamSummary(room.cutTop(lineHeight(Font::Small)), parts,
                       context.view().program().score != nullptr);
        room.cutTop(px(4));

        const RamMap map(room, parts);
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
