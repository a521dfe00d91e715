#pragma once

#include <chrono>
#include <string>
#include <string_view>
#include <vector>

namespace polecut {

/// How another program ended, and what it wrote.
struct Finished {
    enum class How { exited, crashed, timed_out };

    How how = How::exited;
    int status = 0;  ///< the exit status, or the signal of a crash
    std::string out;
    std::string err;
};

/// Runs `command` (a path, then its arguments) without a shell, and stops it after `patience`. Its three
/// streams are files in memory, so it may seek in them and nothing is left on disk. Throws InputError if it
/// cannot be started.
Finished run_program(const std::vector<std::string>& command, std::string_view input,
                     std::chrono::milliseconds patience);

}  // namespace polecut
