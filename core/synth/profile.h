#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace trackside::synth {

/// Which Note Synthesizer: that of the May 1986 specification, or tool set 25 as Apple shipped it.
enum class Profile : std::uint8_t { Spec1986, Tool25 };

struct ProfileInfo {
    Profile profile;
    std::string_view name;  ///< as a bank writes it
    std::string_view title;
    int generators;
    double defaultUpdateRate;  ///< in hertz
};

inline constexpr std::array<ProfileInfo, 2> kProfiles{{
    {Profile::Spec1986, "1986", "1986 specification", 15, 100},
    {Profile::Tool25, "tool25", "Tool 25", 14, 200},
}};

constexpr const ProfileInfo& infoOf(Profile profile) {
    return kProfiles[static_cast<std::size_t>(profile)];
}

constexpr double kMinUpdateRate = 10;
constexpr double kMaxUpdateRate = 1000;

}  // namespace trackside::synth
