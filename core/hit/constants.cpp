#include <vector>

#include "core/hit/event_types.h"
#include "core/hit/registers.h"

namespace trackside::hit {
namespace {

// clang-format off
constexpr NamedConstant kSharedConstants[] = {
    {"duckpri_always", 0}, {"duckpri_low", 10}, {"duckpri_normal", 20}, {"duckpri_high", 30},
    {"duckpri_higher", 40}, {"duckpri_evenhigher", 50}, {"duckpri_never", 100},
    {"spl_infinite", 0}, {"spl_loud", 10}, {"spl_normal", 20}, {"spl_quiet", 100}, {"kSplStereo", 10001},
    {"kGroupSfx", 1}, {"kGroupMusic", 2}, {"kGroupVox", 3},
    {"GroupMusic", 1}, {"GroupDialogMain", 2}, {"GroupDialogOverlay", 3},
    {"kArgsNormal", 0}, {"kArgsVolPan", 1},
    {"kSndobPlay", kSndobPlay}, {"kSndobStop", kSndobStop},
    {"kSndobKill", kSndobKill}, {"kSndobUpdate", kSndobUpdate},
    {"kSndobSetVolume", kSndobSetVolume}, {"kSndobSetPitch", kSndobSetPitch},
    {"kSndobSetPan", kSndobSetPan}, {"kSndobSetPosition", kSndobSetPosition},
    {"kSndobSetFxType", kSndobSetFxType}, {"kSndobSetFxLevel", kSndobSetFxLevel},
    {"kSndobPause", kSndobPause}, {"kSndobUnpause", kSndobUnpause},
    {"kSndobLoad", kSndobLoad}, {"kSndobUnload", kSndobUnload},
    {"kSndobCache", kSndobCache}, {"kSndobUncache", kSndobUncache},
    {"kSndobFade", kSndobFade}, {"kSndobCancelNote", kSndobCancelNote},
    {"kKillAll", kKillAll}, {"kPause", kPause},
    {"kUnpause", kUnpause}, {"kKillInstance", kKillInstance},
    {"kTurnOnTv", kTurnOnTv}, {"kTurnOffTv", kTurnOffTv},
    {"kUpdateSourceVolPan", kUpdateSourceVolPan}, {"kSetMusicMode", kSetMusicMode},
    {"kPlayPiano", kPlayPiano}, {"kSetAmbienceMode", kSetAmbienceMode},
    {"kSequenceTrackHitList", kSequenceTrackHitList},
};

constexpr NamedConstant kSims1Constants[] = {
    {"kArgsIdVolPan", 2}, {"kArgsXYZ", 3}, {"Instance", 1}, {"Gender", 2},
    {"tkd_Generic", 1}, {"tkd_GenericLooped", 2}, {"tkd_GenericHitList", 3},
};

constexpr NamedConstant kLaterConstants[] = {
    {"kArgsId", 2}, {"kArgsIdVolPan", 3}, {"kArgsXYZ", 4}, {"kArgsIdXYZ", 5}, {"Instance", 0}, {"Gender", 1},
};
// clang-format on

std::vector<NamedConstant> withShared(std::span<const NamedConstant> own) {
    std::vector<NamedConstant> all(std::begin(kSharedConstants), std::end(kSharedConstants));
    all.insert(all.end(), own.begin(), own.end());
    return all;
}

}  // namespace

std::span<const NamedConstant> constantsOf(Dialect dialect) {
    static const std::vector<NamedConstant> sims1 = withShared(kSims1Constants);
    static const std::vector<NamedConstant> later = withShared(kLaterConstants);
    return dialect == Dialect::Sims1 ? sims1 : later;
}

}  // namespace trackside::hit
