#include "progress_bar.h"

#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <cstdlib>

#include "core/progress.h"

namespace polecut {
namespace {

using Clock = std::chrono::steady_clock;
constexpr std::chrono::milliseconds kPatience{500};
constexpr std::chrono::milliseconds kRedrawPause{100};
constexpr int kBarCells = 30;

/// The characters that the bar has on the line. Only a carriage return and spaces wipe it, which every
/// terminal takes.
std::size_t shown = 0;

void draw(std::string line) {
    // A line that wrapped could not be wiped.
    winsize size{};
    if (ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0)
        line.resize(std::min<std::size_t>(line.size(), size.ws_col - 1));
    std::fputs(fmt::format("{:{}}\r", line, std::max<std::size_t>(shown, 1)).c_str(), stderr);
    shown = line.size();
}

}  // namespace

void show_progress() {
    // The jobs of make -j would draw over each other, and a job in the background over the prompt.
    if (isatty(STDERR_FILENO) == 0 || std::getenv("MAKELEVEL") != nullptr) return;
    listen_to_progress([next = Clock::now() + kPatience](const char* stage, double share) mutable {
        if (Clock::now() < next) return;
        next = Clock::now() + kRedrawPause;
        if (tcgetpgrp(STDERR_FILENO) != getpgrp()) return;
        const std::string done(static_cast<std::size_t>(share * kBarCells), '#');
        draw(fmt::format("{:3.0f}% [{:.<{}}] {}", 100 * share, done, kBarCells, stage));
    });
}

void clear_progress() {
    if (shown > 0) draw("");
}

}  // namespace polecut
