#include "tests/fuzz/targets/tools.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <cmath>
#include <cstdlib>
#include <filesystem>
#include <map>
#include <set>

#include "core/base/paths.h"
#include "core/machine/inputs.h"
#include "core/machine/machine.h"
#include "core/machine/run.h"
#include "core/mixer/mixer.h"
#include "tests/support/places.h"

namespace trackside::fuzz {
namespace {

constexpr Micros kBriefTime = 50 * kMillisecond;
constexpr Micros kSilentTime = 2 * kSecond;
constexpr std::uint64_t kBriefSteps = 3000;
constexpr int kStartsOfEachKind = 3;

template <typename Items, typename ToInput>
void startFirst(Machine& machine, const Items& items, ToInput toInput) {
    Observer nobody;
    int count = 0;
    for (auto item = items.begin(); item != items.end() && count < kStartsOfEachKind; ++item, ++count)
        applyInput(machine, toInput(*item), nobody);
}

}  // namespace

void require(bool kept, std::string_view promise) {
    if (kept) return;
    fmt::print(stderr, "broken promise: {}\n", promise);
    std::abort();
}

Seeds filesBelow(const std::string& folder, std::string_view extension) {
    std::set<std::string> paths;
    std::error_code absent;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(folder, absent)) {
        if (entry.is_regular_file() && (extension.empty() || extensionOf(entry.path()) == extension))
            paths.insert(entry.path());
    }
    Seeds contents;
    for (const std::string& path : paths) contents.push_back(test::contentsOf(path));
    return contents;
}

Seeds filesOfKind(std::string_view extension) {
    Seeds contents;
    for (const std::string& folder : {test::projectPath("assets"), fixturePath(""), test::corpusPath("")})
        contents = joined(std::move(contents), filesBelow(folder, extension));
    return contents;
}

Seeds joined(Seeds first, const Seeds& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

std::vector<std::string> findingsOf(const Target& target) {
    return filesBelow(test::projectPath(fmt::format("tests/fuzz/findings/{}", target.name)));
}

std::string fixturePath(const std::string& name) {
    return test::projectPath("tests/fixtures/banks/v1/" + name);
}

std::string placeInput(const std::string& name, std::string_view input,
                       std::initializer_list<const char*> fixtures) {
    static std::map<std::string, test::TempFolder> folders;
    const auto [found, isNew] = folders.try_emplace(name);
    const test::TempFolder& folder = found->second;
    if (isNew) {
        for (const char* fixture : fixtures) folder.write(fixture, test::contentsOf(fixturePath(fixture)));
    }
    // Some file systems wait for the disk when a file is cut to nothing and written again.
    std::filesystem::remove(folder.path(name));
    return folder.write(name, input);
}

bool mayLeaveItsFolder(std::string_view input) {
    const Result<DecodedText> decoded = decodeText(asBytes(input), "");
    unsigned char before = ' ';
    for (const char c : decoded ? std::string_view(decoded->text) : input) {
        if ((c == '/' || c == '\\') && std::isalnum(before) == 0) return true;
        before = static_cast<unsigned char>(c);
    }
    return false;
}

void playBriefly(Machine& machine) {
    Observer nobody;
    Mixer mixer({.rate = kLowestOutputRate});
    run(machine, {.until = {kBriefTime}, .lastStep = kBriefSteps, .sink = &mixer}, nobody);
    require(std::ranges::all_of(mixer.output(), [](float value) { return std::abs(value) <= 1; }),
            "sound is finite and within full scale");
    run(machine, {.until = {kSilentTime}, .lastStep = kBriefSteps, .haltsWhenIdle = true, .runsChip = false},
        nobody);
}

void tryOut(const Opened& opened) {
    require(opened.program || hasErrors(opened.diagnostics), "a refusal has an error");
    for (const Diagnostic& each : opened.diagnostics)
        require(!each.place.file.empty() && !each.message.empty(), "a diagnostic names a file and a cause");
    if (!opened.program) return;
    Machine machine(opened.program);
    const Program& program = *opened.program;
    startFirst(machine, program.tracks, [](const auto& track) { return input::StartTrack{track.first}; });
    startFirst(machine, program.events, [](const GameEvent& event) { return input::FireEvent{event}; });
    startFirst(machine, program.patches, [](const auto& patch) { return input::PlayPatch{patch.second}; });
    playBriefly(machine);
}

}  // namespace trackside::fuzz
