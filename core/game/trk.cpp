#include "core/game/trk.h"

#include <fmt/core.h>

#include "core/base/scanning.h"
#include "core/base/strings.h"
#include "core/base/text_encoding.h"
#include "core/game/fields.h"
#include "core/program/attributes.h"

namespace trackside::game {
namespace {

struct TrkField {
    std::string_view registerName;
    std::uint32_t sinceVersion = 0;
};

constexpr int kMaxFaultsPerTrack = 3;
constexpr std::string_view kEntryPointField = "trackdatasource";

// clang-format off
constexpr TrkField kTrkFields[] = {
    {"patch"}, {kEntryPointField}, {"argstype"}, {"priority"}, {"ctrlgroup"}, {"IsStreamed", 1}, {"Is3d"},
    {"Spl"}, {"sem"}, {"duckpri"}, {"IsLooped"}, {"extvol"}, {"hitlist"}, {"callbackarg"}, {"starttrackid"},
    {"endtrackid"}, {"startdelay"}, {"fadeinspeed"}, {"fadeoutspeed"}, {"pitchrandmin"}, {"pitchrandmax"},
    {"pitch", 2}, {"vol", 2}, {"pan", 2}, {"fade_var", 2}, {"IsHeadRelative", 2}, {"interrupt", 2},
};
// clang-format on

/// The text from `TKDT,` on. Up to three words may stand before it, and zero bytes after it.
std::optional<std::string> trkText(ByteView bytes, const std::string& name) {
    constexpr std::string_view kStart = "TKDT,";
    for (std::size_t at = 0; at <= 12; at += 4) {
        if (!hasTag(bytes, at, kStart)) continue;
        bytes = bytes.subspan(at);
        bytes = bytes.first(std::min(bytes.size(), asText(bytes).find('\0')));
        break;
    }
    const Result<DecodedText> decoded = decodeText(bytes, name);
    return decoded && decoded->text.starts_with(kStart) ? std::optional(decoded->text) : std::nullopt;
}

}  // namespace

std::optional<TrackRecord> parseTrk(ByteView bytes, const std::string& name, hit::Dialect dialect,
                                    Reading& reading) {
    const std::string text = trkText(bytes, name).value_or("");
    std::string_view rest = std::string_view(text).substr(0, text.rfind(",ETKD"));
    takeUntil(rest, ',');
    const std::optional<std::uint32_t> version = parseWord(trim(takeUntil(rest, ',')));
    if (!version) {
        reading.warn(byteOffset(name, 0), "expected a track, which starts with 'TKDT,' and a version");
        return std::nullopt;
    }
    TrackRecord record{{.name = std::string(trim(takeUntil(rest, ','))), .definedAt = {name}}};
    int faults = 0;
    for (const TrkField& field : kTrkFields) {
        if (*version < field.sinceVersion) continue;
        const std::string_view written = trim(takeUntil(rest, ','));
        if (written.empty()) continue;
        const std::optional<std::uint32_t> value = parseWord(written);
        if (!value) {
            if (++faults > kMaxFaultsPerTrack) continue;
            reading.warn({name}, fmt::format("expected a number for {}, not {}; it is left unset",
                                             field.registerName, quotedText(written)));
            continue;
        }
        setAttribute(record.track.attributes, dialect, field.registerName, *value);
        if (field.registerName == kEntryPointField && *value != 0) record.entryPoint = value;
    }
    return record;
}

}  // namespace trackside::game
