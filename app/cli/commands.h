#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "core/mixer/mixer.h"
#include "core/project/open.h"

namespace trackside::cli {

constexpr int kExitFine = 0;
constexpr int kExitFault = 1;
constexpr int kExitWrongCall = 2;

/// All that a command line can say. Each command reads the part that it offers.
struct Request {
    std::vector<std::string> files;
    std::string output;
    std::vector<std::string> play;
    std::optional<double> seconds;
    std::uint64_t seed = 0;
    std::string dialect;
    std::string root;
    int rate = kDefaultRate;
    bool chip = false;
    bool raw = false;
    bool json = false;

    OpenOptions openOptions() const;
    std::optional<Micros> length() const;
};

/// Prints the diagnostics, and gives the exit status that they call for.
int report(const Diagnostics& diagnostics);

int openWindow(const Request& request);
int check(const Request& request);
int build(const Request& request);
int disassemble(const Request& request);
int render(const Request& request);
int listEvents(const Request& request);
int debug(const Request& request);
int serveDap(const Request& request);

}  // namespace trackside::cli
