#include "widgets/compose/sound/part_tree.h"

#include <fmt/core.h>

#include <algorithm>
#include <string>
#include <vector>

#include "core/base/strings.h"
#include "widgets/compose/sound/shown_note.h"
#include "widgets/controls/text.h"

namespace trackside::ui::compose {
namespace {

constexpr float kBranchIndent = 12;

struct Branch {
    int depth = 0;
    std::string name;
    std::string detail;
    tune::Word definition;
    bool isInstrument = false;
};

template <typename Names, typename Enum>
std::string_view nameIn(const Names& names, Enum value) {
    return names[static_cast<std::size_t>(value)];
}

std::string kindText(const tune::Instrument& instrument) {
    switch (instrument.kind) {
        case tune::SourceKind::Basic: return lowerCase(nameIn(tune::kWaveformNames, instrument.waveform));
        case tune::SourceKind::Library:
            return fmt::format("&{}", nameIn(tune::kLibraryNames, instrument.library));
        case tune::SourceKind::Ring: return "ring";
        default: return std::string(nameIn(tune::kSourceKindNames, instrument.kind));
    }
}

void addEffects(std::vector<Branch>& tree, const tune::Score& score, const tune::Instrument& instrument,
                int depth) {
    if (instrument.effects.frequency != tune::FrequencyEffect::Constant)
        tree.push_back({depth, "ffx",
                        std::string(nameIn(tune::kFrequencyEffectNames, instrument.effects.frequency)),
                        instrument.name});
    if (instrument.effects.amplitude != tune::AmplitudeEffect::Constant)
        tree.push_back({depth, "afx",
                        std::string(nameIn(tune::kAmplitudeEffectNames, instrument.effects.amplitude)),
                        instrument.name});
    const auto params = score.params.find(instrument.params.number);
    if (params != score.params.end() && instrument.kind == tune::SourceKind::Basic)
        tree.push_back({depth, fmt::format("params {}", params->first), {}, params->second.number});
}

/// Only an instrument that has a source is opened: that rules out circles, and bounds the size.
void addInstrument(std::vector<Branch>& tree, const tune::Score& score, const tune::Instrument& instrument,
                   int depth, std::string_view weight) {
    const std::string kind = instrument.source ? kindText(instrument) : "silent";
    tree.push_back(
        {depth, std::string(instrument.name.text), fmt::format("{}{}", weight, kind), instrument.name, true});
    if (!instrument.source) return;
    for (const tune::PartReference& part : instrument.parts) {
        if (part.instrument == tune::kNone) continue;
        addInstrument(tree, score, score.instruments[part.instrument], depth + 1,
                      instrument.kind == tune::SourceKind::Mix ? fmt::format("{:g} × ", part.weight) : "");
    }
    addEffects(tree, score, instrument, depth + 1);
    if (instrument.kind == tune::SourceKind::Library)
        tree.push_back({depth + 1, "envelope", "built in", instrument.name});
}

void addShaping(std::vector<Branch>& tree, const tune::Score& score, const tune::Modifiers& modifiers,
                std::string_view whose) {
    if (const auto filter = score.filters.find(modifiers.filter.number); filter != score.filters.end()) {
        const std::optional<tune::FilterSpec>& spec = filter->second.spec;
        tree.push_back({1, fmt::format("{}filter {}", whose, filter->first),
                        std::string(spec ? nameIn(tune::kFilterShapeNames, spec->shape) : "faulty"),
                        filter->second.number});
    }
    if (const auto adsr = score.adsrs.find(modifiers.adsr.number); adsr != score.adsrs.end())
        tree.push_back({1, fmt::format("{}adsr {}", whose, adsr->first),
                        std::string(adsr->second.preset.text), adsr->second.number});
    if (!modifiers.gainWord.empty())
        tree.push_back(
            {1, fmt::format("{}gain", whose), fmt::format("{:g}", modifiers.gain), modifiers.gainWord});
}

/// From the branch up to the one that it hangs on.
void paintTwig(const std::vector<Branch>& tree, std::size_t index, const Rect& row) {
    std::size_t parent = index;
    while (parent > 0 && tree[parent].depth >= tree[index].depth) --parent;
    if (parent == index) return;
    const float x = row.min.x + px(kBranchIndent) * static_cast<float>(tree[index].depth - 1) + px(6);
    const float y = std::floor(row.centre().y);
    fillRect({{x, row.max.y - row.height() * static_cast<float>(index - parent)}, {x + px(1), y}},
             color(Color::Border));
    fillRect({{x, y}, {x + px(6), y + px(1)}}, color(Color::Border));
}

}  // namespace

void drawPartTree(Context& context, const tune::Score& score, const tune::Note& note) {
    const tune::Instrument& instrument = score.instruments[note.instrument];
    std::vector<Branch> tree;
    addInstrument(tree, score, instrument, 0, {});
    addShaping(tree, score, instrument.modifiers, {});
    addShaping(tree, score, score.modifiersOf(note), "note's ");

    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, ImVec2());
    for (std::size_t index = 0; index < tree.size(); ++index) {
        const Branch& branch = tree[index];
        const IdScope id(static_cast<int>(index));
        const Touch touch =
            touchArea("Part " + branch.name, ImVec2(freeRect().width(), lineHeight() + px(3)));
        if (touch.hovered) fillRect(touch.rect, color(Color::Hover), px(kRounding));
        if (touch.clicked) goToWord(context, score, branch.definition);
        if (tooltipWanted())
            tooltip(fmt::format("Line {}", branch.definition.line),
                    trim(score.lineAt(branch.definition.line).text));
        paintTwig(tree, index, touch.rect);
        Rect row = touch.rect.inset(px(3), 0);
        row.cutLeft(px(kBranchIndent) * static_cast<float>(branch.depth));
        drawText(row.cutLeft(std::min(textWidth(branch.name, Font::Small) + px(kGap), row.width())),
                 branch.name, {branch.isInstrument ? hueOf(branch.name) : color(Color::Text), Font::Small});
        if (textWidth(branch.detail, Font::Small) <= row.width())
            drawText(row, branch.detail, {Color::TextDim, Font::Small});
    }
    ImGui::PopStyleVar();
}

}  // namespace trackside::ui::compose
