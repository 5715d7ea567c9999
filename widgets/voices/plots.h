#pragma once

#include <cstdint>
#include <span>

#include "widgets/controls/text.h"

// Small drawings that the panels of the Voices and Compose workspaces share.
namespace trackside::ui {

/// Fills from a line down to a floor, with hard edges so that neighbours meet without a seam.
void fillUnder(ImVec2 from, ImVec2 to, float floor, ImU32 tint);

/// A point of a curve that can be dragged.
void drawHandle(ImVec2 centre, bool lit, Tint tint);

/// Bytes of wave RAM from left to right. Zeros, which are stops and not levels, are left out.
void drawWaveBytes(const Rect& rect, std::span<const std::uint8_t> bytes, Tint tint);

/// The part of a signal that an oscilloscope shows: two cycles or so, starting where the fundamental rises
/// through zero, so that a steady tone stands still. A `period` of 0, in frames, has it estimated.
std::span<const float> steadyWindow(std::span<const float> signal, double period);
void drawScope(const Rect& rect, std::span<const float> window, Tint tint);

}  // namespace trackside::ui
