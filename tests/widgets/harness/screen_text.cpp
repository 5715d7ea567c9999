#include "tests/widgets/harness/screen_text.h"

#include <imgui_internal.h>

#include <cmath>
#include <map>
#include <utility>

namespace trackside::test {
namespace {

struct KnownGlyph {
    const ImFont* font;
    const ImFontGlyph* glyph;
};

using GlyphsByCorner = std::map<std::pair<float, float>, KnownGlyph>;

GlyphsByCorner indexGlyphs() {
    GlyphsByCorner index;
    for (const ImFont* font : ImGui::GetIO().Fonts->Fonts) {
        for (const ImFontGlyph& glyph : font->Glyphs) {
            if (glyph.Visible && glyph.U0 >= 0) index[{glyph.U0, glyph.V0}] = {font, &glyph};
        }
    }
    return index;
}

void addGlyph(std::vector<TextRun>& runs, const KnownGlyph& known, const ui::Rect& cell) {
    const float space = known.font->GetCharAdvance(' ');
    const ui::Rect last = runs.empty() ? ui::Rect() : runs.back().cells.back();
    const long spaces = std::lround((cell.min.x - last.max.x) / space);
    if (runs.empty() || std::abs(last.min.y - cell.min.y) > 0.5F || spaces < 0 || spaces > 8) {
        runs.emplace_back();
    } else {
        runs.back().text.append(spaces, ' ');
    }
    char bytes[5];
    runs.back().text += ImTextCharToUtf8(bytes, known.glyph->Codepoint);
    runs.back().cells.resize(runs.back().text.size(), cell);
}

}  // namespace

std::vector<TextRun> readScreen() {
    constexpr unsigned kIndicesOfQuad = 6;
    const GlyphsByCorner glyphs = indexGlyphs();
    const ImDrawData& frame = *ImGui::GetDrawData();
    std::vector<TextRun> runs;
    for (int i = 0; i < frame.CmdListsCount; ++i) {
        const ImDrawList& list = *frame.CmdLists[i];
        for (const ImDrawCmd& command : list.CmdBuffer) {
            const ui::Rect clip{{command.ClipRect.x, command.ClipRect.y},
                                {command.ClipRect.z, command.ClipRect.w}};
            for (unsigned at = 0; at < command.ElemCount; at += kIndicesOfQuad / 2) {
                const ImDrawVert& corner =
                    list.VtxBuffer.Data[command.VtxOffset + list.IdxBuffer.Data[command.IdxOffset + at]];
                if (corner.uv.x == ImGui::GetIO().Fonts->TexUvWhitePixel.x &&
                    corner.uv.y == ImGui::GetIO().Fonts->TexUvWhitePixel.y)
                    continue;
                const auto found = glyphs.find({corner.uv.x, corner.uv.y});
                if (found == glyphs.end()) continue;
                at += kIndicesOfQuad / 2;
                const auto& [font, glyph] = found->second;
                const auto cell = ui::Rect::at(corner.pos - ImVec2(glyph->X0, glyph->Y0),
                                               {glyph->AdvanceX, font->FontSize});
                if (clip.contains(cell.centre())) addGlyph(runs, found->second, cell);
            }
        }
    }
    return runs;
}

}  // namespace trackside::test
