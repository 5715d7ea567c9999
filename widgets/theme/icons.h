#pragma once

#include <string_view>

/// Font Awesome 4.7. An icon is text: it can be drawn in any font, alone or among words.
#define TRACKSIDE_ICONS(X)     \
    X(kPlay, "\uF04B")         \
    X(kPause, "\uF04C")        \
    X(kStop, "\uF04D")         \
    X(kStepOver, "\uF064")     \
    X(kStepInto, "\uF149")     \
    X(kStepOut, "\uF148")      \
    X(kStepBack, "\uF112")     \
    X(kRewind, "\uF04A")       \
    X(kToCursor, "\uF051")     \
    X(kRepeat, "\uF01E")       \
    X(kUndo, "\uF0E2")         \
    X(kRefresh, "\uF021")      \
    X(kHistory, "\uF1DA")      \
    X(kBuild, "\uF0AD")        \
    X(kFile, "\uF016")         \
    X(kFileCode, "\uF1C9")     \
    X(kFileArchive, "\uF1C6")  \
    X(kFolder, "\uF07B")       \
    X(kFolderOpen, "\uF07C")   \
    X(kSave, "\uF0C7")         \
    X(kExport, "\uF019")       \
    X(kHome, "\uF015")         \
    X(kSearch, "\uF002")       \
    X(kFilter, "\uF0B0")       \
    X(kClose, "\uF00D")        \
    X(kCheck, "\uF00C")        \
    X(kPlus, "\uF067")         \
    X(kTrash, "\uF014")        \
    X(kEdit, "\uF040")         \
    X(kCopy, "\uF0C5")         \
    X(kMore, "\uF141")         \
    X(kUp, "\uF062")           \
    X(kDown, "\uF063")         \
    X(kLeft, "\uF060")         \
    X(kRight, "\uF061")        \
    X(kChevronDown, "\uF078")  \
    X(kChevronLeft, "\uF053")  \
    X(kChevronRight, "\uF054") \
    X(kCaretDown, "\uF0D7")    \
    X(kCaretRight, "\uF0DA")   \
    X(kExpand, "\uF065")       \
    X(kCompress, "\uF066")     \
    X(kZoomIn, "\uF00E")       \
    X(kZoomOut, "\uF010")      \
    X(kInfo, "\uF05A")         \
    X(kWarning, "\uF071")      \
    X(kError, "\uF057")        \
    X(kSuccess, "\uF058")      \
    X(kBan, "\uF05E")          \
    X(kIdea, "\uF0EB")         \
    X(kCircle, "\uF111")       \
    X(kRing, "\uF10C")         \
    X(kTarget, "\uF05B")       \
    X(kFlag, "\uF024")         \
    X(kLock, "\uF023")         \
    X(kLink, "\uF0C1")         \
    X(kEye, "\uF06E")          \
    X(kBolt, "\uF0E7")         \
    X(kCut, "\uF0C4")          \
    X(kClock, "\uF017")        \
    X(kVolume, "\uF028")       \
    X(kMute, "\uF026")         \
    X(kMusic, "\uF001")        \
    X(kKeyboard, "\uF11C")     \
    X(kGame, "\uF11B")         \
    X(kChip, "\uF2DB")         \
    X(kSliders, "\uF1DE")      \
    X(kTerminal, "\uF120")     \
    X(kCode, "\uF121")         \
    X(kList, "\uF03A")         \
    X(kTable, "\uF0CE")        \
    X(kGrid, "\uF00A")         \
    X(kTree, "\uF0E8")         \
    X(kStack, "\uF233")        \
    X(kBook, "\uF02D")         \
    X(kPlayers, "\uF0C0")      \
    X(kRandom, "\uF074")       \
    X(kBars, "\uF080")         \
    X(kCurve, "\uF1FE")        \
    X(kPlot, "\uF201")         \
    X(kLanes, "\uF0AE")        \
    X(kColumns, "\uF0DB")      \
    X(kTheme, "\uF042")

namespace trackside::ui::icon {

#define TRACKSIDE_ICON_CONSTANT(name, glyph) constexpr std::string_view name = glyph;
TRACKSIDE_ICONS(TRACKSIDE_ICON_CONSTANT)
#undef TRACKSIDE_ICON_CONSTANT

}  // namespace trackside::ui::icon
