#include <algorithm>
#include <array>
#include <vector>

#include "core/hit/registers.h"

namespace trackside::hit {
namespace {

constexpr int kNo = -1;

struct RegisterRow {
    std::array<int, kDialectCount> numbers;  ///< design, The Sims, The Sims Online, SimCity 4
    std::string_view name;
    Role role;
    std::int32_t initial;
    std::string_view summary;
    std::string_view aliases;
};

// clang-format off
constexpr RegisterRow kOwnRegisters[] = {
    {{0x00, kNo , 0x00, kNo }, "arg0", Role::None, 0, "Free for any use."},
    {{0x01, 0x01, 0x01, 0x00}, "arg1", Role::Arg1, 0, "Argument 1 of the start or the last update."},
    {{0x02, 0x02, 0x02, 0x01}, "arg2", Role::None, 0, "Argument 2 of the start or the last update."},
    {{0x03, 0x03, 0x03, 0x02}, "arg3", Role::None, 0, "Argument 3 of the start or the last update."},
    {{0x04, 0x04, 0x04, 0x03}, "arg4", Role::None, 0, "Argument 4 of the start or the last update."},
    {{0x05, 0x05, 0x05, 0x04}, "v1", Role::V1, 0, "A variable, free for any use."},
    {{0x06, 0x06, 0x06, 0x05}, "v2", Role::None, 0, "A variable, free for any use."},
    {{0x07, 0x07, 0x07, 0x06}, "v3", Role::None, 0, "A variable, free for any use."},
    {{0x08, 0x08, 0x08, 0x07}, "v4", Role::None, 0, "A variable, free for any use."},
    {{0x09, 0x09, 0x09, 0x08}, "v5", Role::None, 0, "A variable, free for any use."},
    {{0x0A, 0x0A, 0x0A, 0x09}, "v6", Role::None, 0, "A variable, free for any use."},
    {{0x0B, 0x0B, 0x0B, 0x0A}, "v7", Role::None, 0, "A variable, free for any use."},
    {{0x0C, 0x0C, 0x0C, 0x0B}, "v8", Role::None, 0, "A variable, free for any use."},
    {{0x0D, 0x0D, 0x0D, 0x0C}, "h1", Role::None, 0, "A spare variable, which push_vars leaves out."},
    {{0x0E, 0x0E, 0x0E, 0x0D}, "h2", Role::None, 0, "A spare variable, which push_vars leaves out."},
    {{0x0F, 0x0F, 0x0F, 0x0E}, "h3", Role::None, 0, "A spare variable, which push_vars leaves out."},
    {{kNo , 0x10, kNo , 0x0F}, "h4", Role::None, 0, "A spare variable."},
    {{0x10, kNo , 0x10, 0x10}, "argstype", Role::ArgsType, 0, "Which registers the arguments also go to; 0 is none."},
    {{0x11, kNo , 0x11, 0x11}, "trackdatasource", Role::None, 0, "ID of the entry point that holds the track's code."},
    {{0x12, 0x32, 0x12, 0x12}, "patch", Role::Patch, 0, "ID of the sample or instrument that note_on plays."},
    {{0x13, 0x11, 0x13, 0x13}, "priority", Role::Priority, 32, "What a note asks AllocGen for, 0 to 127; 128 is never stolen.", "pri"},
    {{0x14, 0x12, 0x14, 0x14}, "vol", Role::Vol, 1024, "The script's own level; 1024 is unity.", "volume"},
    {{0x15, 0x13, 0x15, 0x15}, "extvol", Role::ExtVol, 1024, "The game's level; 1024 is unity."},
    {{0x16, 0x14, 0x16, 0x16}, "pan", Role::Pan, 512, "0 is left, 512 the middle, 1024 right."},
    {{kNo , 0x15, kNo , kNo }, "pitch", Role::Pitch, 3600, "In cents; 3600 plays a sample at 22,050 Hz."},
    {{0x17, kNo , 0x17, 0x17}, "pitch", Role::Pitch, 22050, "The rate at which a sample plays, in Hz; at first the sample's own."},
    {{0x18, 0x16, 0x18, 0x18}, "paused", Role::Paused, 0, "Not 0: the player and its sample stand still."},
    {{0x19, 0x17, 0x19, 0x19}, "fxtype", Role::None, 0, "Kind of effect; not heard here."},
    {{0x1A, 0x18, 0x1A, 0x1A}, "fxlevel", Role::None, 0, "Amount of effect; not heard here."},
    {{0x1B, 0x19, 0x1B, 0x1B}, "duckpri", Role::DuckPri, 32, "A duck above this, 0 to 127, halves the player's level."},
    {{0x1C, 0x1A, 0x1C, 0x1C}, "Is3d", Role::Is3d, 0, "Not 0: the game places the sound; not heard here."},
    {{0x1D, 0x1B, 0x1D, 0x1D}, "IsHeadRelative", Role::None, 0, "Not 0: the place is relative to the listener."},
    {{kNo , 0x1C, kNo , kNo }, "MinDistance", Role::None, 100, "Distance at which the sound begins to fall off."},
    {{0x1E, kNo , 0x1E, 0x1E}, "MinDistance", Role::None, 1000000, "Distance at which the sound begins to fall off."},
    {{kNo , 0x1D, kNo , kNo }, "MaxDistance", Role::None, 10000, "Distance at which the sound stops falling off."},
    {{0x1F, kNo , 0x1F, 0x1F}, "MaxDistance", Role::None, 1000000, "Distance at which the sound stops falling off."},
    {{0x20, 0x1E, 0x20, 0x20}, "X", Role::X, 0, "The sound's place in the game's world."},
    {{0x21, 0x1F, 0x21, 0x21}, "Y", Role::None, 0, "The sound's place in the game's world."},
    {{0x22, 0x20, 0x22, 0x22}, "Z", Role::None, 0, "The sound's place in the game's world."},
    {{kNo , 0x21, kNo , kNo }, "filter_type", Role::None, 0, "A filter setting; not heard here."},
    {{kNo , 0x22, kNo , kNo }, "filter_cutoff", Role::None, 0, "A filter setting; not heard here."},
    {{kNo , 0x23, kNo , kNo }, "filter_level", Role::None, 0, "A filter setting; not heard here."},
    {{0x23, 0x24, 0x23, 0x23}, "attack", Role::None, 0, "No effect is known."},
    {{0x24, 0x25, 0x24, 0x24}, "decay", Role::None, 0, "No effect is known."},
    {{0x25, 0x26, 0x25, 0x25}, "IsStreamed", Role::IsStreamed, 0, "Not 0: the sample is streamed, and its generator is never stolen.", "streamed"},
    {{kNo , 0x27, kNo , kNo }, "BufSizeMult", Role::None, 1, "Size of the game's stream buffer."},
    {{0x26, kNo , 0x26, 0x26}, "BufSizeMult", Role::None, 0, "Size of the game's stream buffer."},
    {{0x27, 0x28, 0x27, 0x27}, "fade_dest", Role::FadeDest, 0, "The value that a fade moves toward."},
    {{kNo , 0x29, kNo , kNo }, "fade_var", Role::FadeVar, 0, "Number of the register that a fade moves."},
    {{0x28, kNo , 0x28, 0x28}, "fade_var", Role::FadeVar, 20, "Number of the register that a fade moves; at first that of vol."},
    {{kNo , 0x2A, kNo , kNo }, "fade_speed", Role::FadeSpeed, 0, "How far a fade moves in a tick."},
    {{0x29, kNo , 0x29, 0x29}, "fade_speed", Role::FadeSpeed, 10, "How far a fade moves in a second."},
    {{0x2A, 0x2D, 0x2A, 0x2A}, "fade_on", Role::FadeOn, 0, "Not 0: fade. It clears itself at the goal."},
    {{0x2B, 0x2B, 0x2B, 0x2B}, "Preload", Role::Preload, 0, "Not 0: the sample is decoded when the file is opened.", "preloaded"},
    {{0x33, 0x2C, 0x33, 0x33}, "IsLooped", Role::IsLooped, 0, "Not 0: the sample repeats until it is stopped.", "loop looped"},
    {{0x2C, 0x2E, 0x2C, 0x2C}, "isplaying", Role::IsPlaying, 0, "1 from the start of the track to its end."},
    {{0x34, 0x2F, 0x34, 0x34}, "source", Role::Source, 0, "The game object that makes the sound.", "AppObjectId"},
    {{0x2D, 0x33, 0x2D, 0x2D}, "WhatToDoWithUpdate", Role::None, 0, "No effect is known."},
    {{kNo , 0x34, kNo , kNo }, "tempo", Role::None, 120, "No effect is known."},
    {{0x2E, kNo , 0x2E, 0x2E}, "tempo", Role::None, 0, "No effect is known."},
    {{0x2F, 0x35, 0x2F, 0x2F}, "target", Role::Target, 0, "ID of the track that this one controls; 0 is itself."},
    {{kNo , 0x36, kNo , kNo }, "mutegroup", Role::ControlGroup, 0, "Control group: 1 effects, 2 music, 3 voices.", "ctrlgroup"},
    {{0x30, kNo , 0x30, 0x30}, "ctrlgroup", Role::ControlGroup, 0, "Control group: 1 effects, 2 music, 3 voices.", "mutegroup"},
    {{0x31, 0x37, 0x31, 0x31}, "interrupt", Role::Interrupt, 0, "Not 0: in a game, a new start restarts the running track."},
    {{0x32, 0x38, 0x32, 0x32}, "IsPositioned", Role::None, 0, "Not 0: the sound has a place in the game's world."},
    {{kNo , 0x39, kNo , kNo }, "Spl", Role::None, 20, "Fall-off with distance; not heard here."},
    {{0x38, kNo , 0x38, 0x38}, "Spl", Role::None, 4, "Fall-off with distance; not heard here."},
    {{kNo , 0x3A, kNo , kNo }, "MultipleInstances", Role::None, 0, "No effect is known."},
    {{kNo , 0x3B, kNo , kNo }, "AssociatedTrack1", Role::None, 0, "No effect is known."},
    {{kNo , 0x3C, kNo , kNo }, "AssociatedTrack2", Role::None, 0, "No effect is known."},
    {{kNo , 0x3D, kNo , kNo }, "AssociatedTrack3", Role::None, 0, "No effect is known."},
    {{kNo , 0x3E, kNo , kNo }, "AssociatedTrack4", Role::None, 0, "No effect is known."},
    {{kNo , 0x3F, kNo , kNo }, "AssociatedTrack5", Role::None, 0, "No effect is known."},
    {{kNo , 0x40, kNo , kNo }, "AssociatedTrack6", Role::None, 0, "No effect is known."},
    {{kNo , 0x41, kNo , kNo }, "AssociatedTrack7", Role::None, 0, "No effect is known."},
    {{kNo , 0x42, kNo , kNo }, "AssociatedTrack8", Role::None, 0, "No effect is known."},
    {{0x35, kNo , kNo , kNo }, "semitone", Role::Semitone, 60, "The key that an instrument plays, 0 to 127; 60 is middle C."},
    {{0x36, kNo , kNo , kNo }, "bend", Role::Bend, 64, "An instrument's pitch wheel, 0 to 127; 64 is no bend."},
    {{0x37, kNo , kNo , kNo }, "vibrato", Role::Vibrato, 0, "Depth of an instrument's vibrato, 0 to 127; at first the instrument's own."},
    {{kNo , kNo , 0x35, 0x35}, "callbackarg", Role::None, 0, "Passed back to the game."},
    {{kNo , kNo , 0x36, 0x36}, "pitchrandmin", Role::PitchRandMin, 0, "Lowest random change of pitch, in semitones."},
    {{kNo , kNo , 0x37, 0x37}, "pitchrandmax", Role::PitchRandMax, 0, "Highest random change of pitch, in semitones."},
    {{0x39, kNo , 0x39, 0x39}, "sem", Role::None, 0, "The game's model of the sound, flat or 3D."},
    {{0x3A, kNo , 0x3A, 0x3A}, "starttrackid", Role::StartTrackId, 0, "ID of a track that starts along with this one."},
    {{0x3B, kNo , 0x3B, 0x3B}, "endtrackid", Role::EndTrackId, 0, "ID of a track that starts when this one finishes."},
    {{0x3C, kNo , 0x3C, 0x3C}, "startdelay", Role::StartDelay, 0, "Time before the first instruction, in ms."},
    {{0x3D, kNo , 0x3D, 0x3D}, "fadeinspeed", Role::FadeInSpeed, 0, "Time that vol takes to rise at the start, in ms."},
    {{0x3E, kNo , 0x3E, 0x3E}, "fadeoutspeed", Role::FadeOutSpeed, 0, "Time that vol takes to fall when the track is stopped, in ms."},
    {{0x3F, kNo , 0x3F, 0x3F}, "hitlist", Role::HitList, 0, "ID of the hit list that the player starts with."},
    {{kNo , kNo , 0x40, 0x40}, "velocx", Role::None, 0, "The sound's speed in the game's world."},
    {{kNo , kNo , 0x41, 0x41}, "velocy", Role::None, 0, "The sound's speed in the game's world."},
    {{kNo , kNo , 0x42, 0x42}, "velocz", Role::None, 0, "The sound's speed in the game's world."},
    {{kNo , kNo , 0x43, 0x43}, "orientx", Role::None, 0, "The way the sound faces in the game's world."},
    {{kNo , kNo , 0x44, 0x44}, "orienty", Role::None, 0, "The way the sound faces in the game's world."},
    {{kNo , kNo , 0x45, 0x45}, "orientz", Role::None, 0, "The way the sound faces in the game's world."},
};

constexpr RegisterRow kGlobalRegisters[] = {
    {{0x64, 0x64, 0x64, kNo }, "SimSpeed", Role::None, 0, "The game's speed."},
    {{0x65, 0x65, 0x65, kNo }, "test_g1", Role::None, 0, "A global variable, free for any use."},
    {{0x66, 0x66, 0x66, kNo }, "test_g2", Role::None, 0, "A global variable, free for any use."},
    {{0x67, 0x67, 0x67, kNo }, "test_g3", Role::None, 0, "A global variable, free for any use."},
    {{0x68, 0x68, 0x68, kNo }, "test_g4", Role::None, 0, "A global variable, free for any use."},
    {{0x69, 0x69, 0x69, kNo }, "test_g5", Role::None, 0, "A global variable, free for any use."},
    {{0x6A, 0x6A, 0x6A, kNo }, "test_g6", Role::None, 0, "A global variable, free for any use."},
    {{0x6B, 0x6B, 0x6B, kNo }, "test_g7", Role::None, 0, "A global variable, free for any use."},
    {{0x6C, 0x6C, 0x6C, kNo }, "test_g8", Role::None, 0, "A global variable, free for any use."},
    {{0x6D, 0x6D, 0x6D, kNo }, "test_g9", Role::None, 0, "A global variable, free for any use."},
    {{0x6E, 0x6E, 0x6E, kNo }, "main_songnum", Role::None, 0, "Number of the song that plays."},
    {{0x6F, 0x6F, 0x6F, kNo }, "main_musichitlistid", Role::None, 0, "ID of the hit list that holds the music."},
    {{0x70, 0x70, 0x70, kNo }, "campfire_nexttrack", Role::None, 0, "The next campfire song."},
    {{0x71, 0x71, 0x71, kNo }, "campfire_busy", Role::None, 0, "Not 0: a campfire song plays."},
    {{0x7B, 0x7B, 0x7B, kNo }, "main_duckpri", Role::MainDuckPri, 0, "Writing it makes the player's duck request; 0 withdraws it."},
    {{0x7C, 0x7C, 0x7C, kNo }, "main_vol", Role::MainVol, 1024, "The level of everything; 1024 is unity."},
    {{0x7D, 0x7D, 0x7D, kNo }, "main_fxtype", Role::None, 0, "Kind of effect on everything; not heard here."},
    {{0x7E, 0x7E, 0x7E, kNo }, "main_fxlevel", Role::None, 0, "Amount of effect on everything; not heard here."},
    {{0x7F, 0x7F, 0x7F, kNo }, "main_pause", Role::None, 0, "The game's pause switch; it has no effect here."},
    {{kNo , kNo , 0x80, kNo }, "CurrentFloor", Role::None, 0, "The floor in view."},
    {{kNo , kNo , 0x81, kNo }, "Hour", Role::None, 0, "The hour of the game's day."},
    {{kNo , kNo , 0x82, kNo }, "RoomSize", Role::None, 0, "Size of the room in view."},
    {{kNo , kNo , 0x83, kNo }, "OutdoorRatio", Role::None, 0, "How much of the view is outdoors."},
    {{kNo , kNo , 0x84, kNo }, "OptionSfxVol", Role::None, 0, "The option for the level of effects."},
    {{kNo , kNo , 0x85, kNo }, "OptionVoxVol", Role::None, 0, "The option for the level of voices."},
    {{kNo , kNo , 0x86, kNo }, "OptionMusicVol", Role::None, 0, "The option for the level of music."},
    {{kNo , kNo , 0x87, kNo }, "CampfireSize", Role::None, 0, "How many sit at the campfire."},
};
// clang-format on

void addRegisters(std::vector<RegisterInfo>& to, std::span<const RegisterRow> rows, int dialect,
                  bool global) {
    const auto first = static_cast<std::ptrdiff_t>(to.size());
    for (const RegisterRow& row : rows) {
        if (row.numbers[dialect] == kNo) continue;
        const Register id{static_cast<std::uint8_t>(row.numbers[dialect]), global};
        to.push_back({id, row.name, row.role, row.initial, row.summary, row.aliases});
    }
    std::sort(to.begin() + first, to.end(),
              [](const auto& a, const auto& b) { return a.id.number < b.id.number; });
}

}  // namespace

std::span<const RegisterInfo> registersOf(Dialect dialect) {
    static const auto maps = [] {
        std::array<std::vector<RegisterInfo>, kDialectCount> made;
        for (int index = 0; index < kDialectCount; ++index) {
            addRegisters(made[index], kOwnRegisters, index, false);
            addRegisters(made[index], kGlobalRegisters, index, true);
        }
        return made;
    }();
    return maps[static_cast<int>(dialect)];
}

}  // namespace trackside::hit
