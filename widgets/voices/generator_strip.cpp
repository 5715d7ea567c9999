#include "widgets/voices/generator_strip.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/synth/instrument.h"
#include "core/synth/keys.h"
#include "debugger/history/explanations.h"
#include "widgets/controls/buttons.h"
#include "widgets/controls/frame.h"
#include "widgets/controls/gauges.h"
#include "widgets/controls/imgui_version.h"
#include "widgets/controls/menus.h"
#include "widgets/controls/text_fitting.h"
#include "widgets/shell/context.h"
#include "widgets/theme/icons.h"
#include "widgets/voices/oscillator_text.h"
#include "widgets/voices/plots.h"
#include "widgets/voices/priority_history.h"
#include "widgets/voices/voice_access.h"

namespace trackside::ui {
namespace {

enum StripColumn { kNumber, kOwner, kKey, kStage, kPriority, kHistory, kWaveform, kKnobs, kMuteAndSolo };

constexpr std::array<ColumnSpec, 9> kStripColumns{{
    {"#", "The generator: a pair of oscillators that plays one note.", 18, Align::Right},
    {"Owner", "The patch that sounds, and the track that plays it.", 84, Align::Left, 2},
    {"Note", "The key; middle C is C4.", 30, Align::Left, 0, 1},
    {"Stage", "Where the envelope is, over a bar of its level. A note that is not heard says why.", 58},
    {"Priority",
     "0 to 128. It drops at the sustain and is halved at the release; the faint bar is what the note asked "
     "for. A target marks the next to be stolen, a bolt one that just was, and a lock one that cannot be.",
     84, Align::Left, 1},
    {"Last 6 s", "Priority over time, with now at the right. A notch is a steal.", 80, Align::Left, 4, 2},
    {"Scope", "What the generator's two oscillators play.", 54, Align::Left, 1.5F, 4},
    {"Vol  Bend  Vib", "The knobs of the generator's control block: volume, pitch bend and vibrato depth.",
     86, Align::Centre, 0, 3},
    {"Listen", "Mute and solo change only what you hear, never what the program does.", 40, Align::Centre},
}};

struct KnobSpec {
    synth::Knob knob;
    std::uint8_t synth::Gcb::*value;
    std::string_view name;
    int rest;
    std::string_view tip;
};

constexpr std::array<KnobSpec, 3> kKnobSpecs{{
    {synth::Knob::Volume, &synth::Gcb::volume, "Volume", 127, "0 to 127. It scales this note's envelope."},
    {synth::Knob::PitchBend, &synth::Gcb::pitchBend, "Pitch bend", 64,
     "0 to 127; 64 is no bend. For instruments only."},
    {synth::Knob::VibratoDepth, &synth::Gcb::vibratoDepth, "Vibrato depth", 0,
     "0 to 127. For instruments only."},
}};

std::string_view silenceWord(Silence silence) {
    switch (silence) {
        case Silence::ZeroVolume: return "volume 0";
        case Silence::Ducked: return "ducked";
        case Silence::Paused: return "paused";
        case Silence::ZeroByte: return "zero byte";
        case Silence::Muted: return "muted";
        default: return "silent";
    }
}

/// A band of at most that height in the middle of a cell.
Rect middleOf(const Rect& cell, float height) {
    return cell.inset(0, std::max(0.0F, std::floor((cell.height() - height) / 2)));
}

bool pointerRestsOn(const Rect& rect) {
    return ImGui::IsWindowHovered() && rect.contains(ImGui::GetMousePos()) && pointerRests();
}

}  // namespace

GeneratorStrip::GeneratorStrip(Context& context, const PriorityHistory& history, int generator)
    : context_(context),
      view_(context.view()),
      machine_(*view_.machine),
      history_(history),
      index_(generator),
      voice_(machine_.voices[generator]),
      generator_(machine_.synth.generator(generator)),
      silence_(heardSilence(machine_, generator, view_.listening)),
      hue_(busy() ? faded(hueOfVoice(voice_), silence_ == Silence::Muted ? 0.45F : 1)
                  : color(Color::TextFaint)) {}

std::span<const ColumnSpec> GeneratorStrip::columns() {
    return kStripColumns;
}

void GeneratorStrip::drawRow(const Rect& row, const ColumnLayout& layout) const {
    const IdScope id(index_);
    if (index_ % 2 == 1) fillRect(row, color(Color::Band));
    drawGround(row, 0);
    const Rect inner = row.inset(0, px(row.height() < px(24) ? 1 : 2));
    const auto cell = [&](StripColumn column) { return layout.cell(column, inner); };
    drawNumber(*cell(kNumber));
    drawOwner(*cell(kOwner));
    if (cell(kHistory) && usable()) drawHistory(*cell(kHistory));
    if (cell(kWaveform) && usable()) drawWaveform(*cell(kWaveform));
    if (busy()) {
        if (cell(kKey)) drawKey(*cell(kKey));
        drawStage(*cell(kStage));
        drawPriority(*cell(kPriority));
        if (cell(kKnobs)) drawKnobs(*cell(kKnobs));
    }
    drawMuteAndSolo(*cell(kMuteAndSolo));
    if (pointerRestsOn({row.min, cell(kPriority)->max})) explainOnHover();
}

void GeneratorStrip::drawCard(const Rect& card) const {
    const IdScope id(index_);
    fillRect(card, color(busy() ? Color::Raised : Color::Band), px(kRounding));
    drawGround(card, px(kRounding));
    Rect content = card.inset(px(4), px(1));
    content.cutLeft(px(3));
    if (content.height() >= px(54))
        drawHistory(content.cutBottom(std::floor(content.height() * 0.4F)).inset(0, px(2)));
    if (pointerRestsOn({card.min, content.max})) explainOnHover();
    if (content.height() < 2 * lineHeight(Font::Small) - px(4)) return drawOneLineCard(content);

    Rect top = content.cutTop(std::floor(content.height() / 2));
    drawNumber(top.cutLeft(textWidth("14", Font::MonoSmall)));
    top.cutLeft(px(kGap));
    const float keyWidth = textWidth("C#4", Font::MonoSmall) + px(3);
    if (busy() && voice_.semitone >= 0 && textWidth(voice_.patch->name) + keyWidth <= top.width())
        drawKey(top.cutRight(keyWidth).inset(px(1), 0));
    drawOwner(top);
    if (busy() && content.width() > px(100)) drawStage(content.cutLeft(px(58)));
    if (busy()) drawPriority(content);
}

/// The name comes before the priority's bar, and a lock stands for its number.
void GeneratorStrip::drawOneLineCard(Rect line) const {
    drawNumber(line.cutLeft(textWidth("14", Font::MonoSmall)));
    line.cutLeft(px(4));
    if (!busy()) return drawOwner(line);
    if (line.width() >= px(140)) {
        drawPriority(line.cutRight(std::floor(line.width() * 0.45F)));
        return drawOwner(line);
    }
    if (!locked()) {
        const std::string number = std::to_string(generator_.priority.now);
        drawText(line.cutRight(textWidth(number, Font::MonoSmall) + px(2)), number,
                 {nextToBeStolen() ? Color::Warning : Color::Text, Font::MonoSmall, Align::Right});
    }
    if (locked() || nextToBeStolen() || history_.flash(index_) > 0) drawPriorityMark(line.cutRight(px(14)));
    drawText(line, voice_.patch->name, {hue_, Font::Small});
}

void GeneratorStrip::drawGround(const Rect& rect, float rounding) const {
    allowOverlapOfNextItem();
    const Touch touch = touchArea(fmt::format("Generator {}", index_), rect);
    allowOverlapOfLastItem();
    if (touch.clicked) context_.selection().generator = index_;
    if (touch.clicked && busy()) context_.selection().patch = voice_.patch->id;
    if (touch.hovered && ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left)) goToNote();
    drawMenu();

    if (context_.selection().generator == index_) fillRect(rect, color(Color::Selection), rounding);
    if (touch.hovered) fillRect(rect, color(Color::Hover), rounding);
    if (const float flash = history_.flash(index_); flash > 0)
        fillRect(rect, color(Color::Error, 0.22F * flash), rounding);
    if (busy()) fillRect(Rect(rect).cutLeft(px(3)).inset(0, px(2)), hue_, px(1));
}

void GeneratorStrip::drawMenu() const {
    const Popup menu = contextMenu("generator");
    if (!menu) return;
    if (menuItem("Mute", {.checked = view_.listening.mutedGenerators[index_]}))
        toggle(&Listening::mutedGenerators);
    if (menuItem("Solo", {.checked = view_.listening.soloGenerators[index_]}))
        toggle(&Listening::soloGenerators);
    if (menuItem("Go to the note's line", {.icon = icon::kCode, .enabled = busy()})) goToNote();
}

void GeneratorStrip::goToNote() const {
    const NoteRecord* note = view_.timeline.note(voice_.note);
    if (note && note->spot.line != 0) goToSource(context_, view_.timeline.placeOf(note->spot));
}

void GeneratorStrip::explainOnHover() const {
    constexpr std::size_t kLinesShown = 3;
    const std::vector<std::string> lines =
        explainGenerator(index_, machine_, view_.timeline, view_.listening);
    showTooltip(
        fmt::format("Generator {}", index_),
        fmt::format("{}", fmt::join(std::span(lines).last(std::min(lines.size(), kLinesShown)), "\n\n")));
}

void GeneratorStrip::drawNumber(const Rect& cell) const {
    drawText(cell, std::to_string(index_),
             {busy() ? Color::TextDim : Color::TextFaint, Font::MonoSmall, Align::Right});
}

void GeneratorStrip::drawOwner(Rect cell) const {
    if (!busy()) {
        const bool muted = view_.listening.mutedGenerators[index_];
        const std::string state = !usable()
                                      ? firstThatFits({"switched off", "off"}, cell.width(), Font::Small)
                                  : muted ? firstThatFits({"free, muted", "muted"}, cell.width(), Font::Small)
                                          : "free";
        return drawText(cell, state, {Color::TextFaint, Font::Small});
    }
    const std::string track = trackName(*machine_.program, voice_.track);
    const Font face = cell.height() < lineHeight() ? Font::Small : Font::Body;
    const bool stacked = cell.height() >= lineHeight() + lineHeight(Font::Small) - px(4);
    if (stacked) cell = middleOf(cell, lineHeight() + lineHeight(Font::Small) + px(2));
    const Rect name =
        stacked ? cell.cutTop(std::floor(cell.height() * 0.55F))
                : cell.cutLeft(std::min(cell.width(), textWidth(voice_.patch->name, face) + px(kGap)));
    drawText(name, voice_.patch->name, {hue_, face});
    if (cell.width() >= std::min(px(64), textWidth(track, Font::Small)))
        drawText(cell, track, {Color::TextFaint, Font::Small});
}

void GeneratorStrip::drawKey(const Rect& cell) const {
    if (voice_.semitone >= 0) drawText(cell, synth::keyName(voice_.semitone), {Color::Text, Font::MonoSmall});
}

void GeneratorStrip::drawStage(Rect cell) const {
    cell = middleOf(cell, lineHeight(Font::Small) + px(4));
    const float level = voice_.isSample() ? voice_.level.gain * voice_.trim
                                          : static_cast<float>(generator_.level) / (256 * synth::kMaxValue);
    drawMeter(cell.cutBottom(px(2)), level, hue_);
    if (silence_ == Silence::None)
        return drawText(cell, trackside::nameOf(generator_.stage), {Color::TextDim, Font::Small});
    drawText(cell, silenceWord(silence_), {Color::Warning, Font::Small});
}

void GeneratorStrip::drawPriorityMark(const Rect& cell) const {
    const auto mark = [&](std::string_view name, std::string_view symbol, Color tint) {
        nameRect(name, cell);
        drawText(cell, symbol, {tint, Font::Small, Align::Centre});
    };
    if (nextToBeStolen()) return mark("Next to be stolen", icon::kTarget, Color::Warning);
    if (history_.flash(index_) > 0) return mark("Just stolen", icon::kBolt, Color::Error);
    if (locked()) mark("Locked", icon::kLock, Color::TextDim);
}

void GeneratorStrip::drawPriority(Rect cell) const {
    const synth::Priority& priority = generator_.priority;
    drawPriorityMark(cell.cutLeft(px(16)));
    drawText(cell.cutRight(textWidth("128", Font::MonoSmall) + px(3)), std::to_string(priority.now),
             {nextToBeStolen() ? Color::Warning : Color::Text, Font::MonoSmall, Align::Right});
    if (cell.width() < px(8)) return;

    const Rect bar = middleOf(cell, px(8));
    const auto fill = [&](int value, ImU32 tint) {
        fillRect(
            Rect(bar).cutLeft(std::ceil(bar.width() * static_cast<float>(value) / synth::kLockedPriority)),
            tint, px(2));
    };
    fill(synth::kLockedPriority, color(Color::Grid));
    fill(priority.asked, faded(hue_, 0.25F));
    fill(priority.now, hue_);
}

void GeneratorStrip::drawHistory(const Rect& cell) const {
    history_.draw(index_, cell);
    const NoteRecord* note =
        pointerRestsOn(cell) ? history_.noteAt(index_, cell, ImGui::GetMousePos().x) : nullptr;
    if (!note) return;
    const bool stolen = note->end == NoteEnd::Stolen && note->endedAt <= machine_.now.time;
    showTooltip(
        note->patch->name,
        fmt::format("{} started it at {}, asking for priority {}.{}",
                    trackName(*machine_.program, note->track), formatSeconds(note->started.time),
                    note->priority.asked,
                    stolen ? fmt::format(" It was stolen at priority {}.", explain(note->priority)) : ""));
}

void GeneratorStrip::drawWaveform(const Rect& cell) const {
    fillRect(cell, color(Color::Field), px(2));
    if (!busy() || index_ >= std::ssize(view_.scopes)) return;
    const std::optional<double> hertz = toneHertz(machine_, 2 * index_);
    drawScope(cell.inset(px(2), px(1)),
              steadyWindow(view_.scopes[index_], hertz > 0.0 ? doc::kFrameRate / *hertz : 0), hue_);
}

void GeneratorStrip::drawKnobs(Rect cell) const {
    const float pitch = std::floor(cell.width() / kKnobSpecs.size());
    const float size = std::min(pitch - px(1), cell.height());
    for (const KnobSpec& spec : kKnobSpecs) {
        ImGui::SetCursorScreenPos(cell.cutLeft(pitch).centre() - ImVec2(size, size) * 0.5F);
        int value = generator_.gcb.*spec.value;
        const bool enabled = !voice_.isSample() || spec.knob == synth::Knob::Volume;
        if (knob(spec.name, value,
                 {.rest = spec.rest, .tip = spec.tip, .tint = hue_, .size = size, .enabled = enabled})) {
            sendInput(context_, input::TurnKnob{index_, spec.knob, value});
        }
    }
}

void GeneratorStrip::toggle(std::bitset<synth::kGeneratorCount> Listening::*set) const {
    changeListening(context_,
                    [set, generator = index_](Listening& listening) { (listening.*set).flip(generator); });
}

void GeneratorStrip::drawMuteAndSolo(Rect cell) const {
    const float size = std::min(px(19), cell.height());
    const auto latch = [&](std::string_view letter, std::string_view name, auto set, Color tint) {
        ImGui::SetCursorScreenPos(cell.cutLeft(px(20)).centre() - ImVec2(size, size) * 0.5F);
        const bool on = (view_.listening.*set)[index_];
        if (iconButton(letter, fmt::format("{} {}", name, index_),
                       {.on = on, .tint = on ? tint : Color::TextFaint, .size = size}))
            toggle(set);
    };
    latch("M", "Mute generator", &Listening::mutedGenerators, Color::Warning);
    latch("S", "Solo generator", &Listening::soloGenerators, Color::Good);
}

}  // namespace trackside::ui
