#pragma once

#include <span>
#include <string>

#include "debugger/view.h"
#include "widgets/voices/columns.h"

namespace trackside::ui {

class Context;
class PriorityHistory;

/// One generator in one frame, drawn as a row of the full table or as a small card.
class GeneratorStrip {
public:
    GeneratorStrip(Context& context, const PriorityHistory& history, int generator);

    static std::span<const ColumnSpec> columns();
    void drawRow(const Rect& row, const ColumnLayout& layout) const;
    void drawCard(const Rect& card) const;

private:
    void drawGround(const Rect& rect, float rounding) const;
    void drawMenu() const;
    void drawNumber(const Rect& cell) const;
    void drawOwner(Rect cell) const;
    void drawKey(const Rect& cell) const;
    void drawStage(Rect cell) const;
    void drawPriority(Rect cell) const;
    void drawPriorityMark(const Rect& cell) const;
    void drawOneLineCard(Rect line) const;
    void drawHistory(const Rect& cell) const;
    void drawWaveform(const Rect& cell) const;
    void drawKnobs(Rect cell) const;
    void drawMuteAndSolo(Rect cell) const;
    void toggle(std::bitset<synth::kGeneratorCount> Listening::*set) const;
    void goToNote() const;
    void explainOnHover() const;

    bool busy() const { return voice_.note != 0; }
    bool locked() const { return generator_.priority.now == synth::kLockedPriority; }
    bool nextToBeStolen() const { return machine_.synth.nextVictim() == index_; }
    bool usable() const { return index_ < machine_.synth.usableGenerators(); }

    Context& context_;
    const View& view_;
    const Machine& machine_;
    const PriorityHistory& history_;
    int index_;
    const Voice& voice_;
    const synth::Generator& generator_;
    Silence silence_;
    ImU32 hue_;
};

}  // namespace trackside::ui
