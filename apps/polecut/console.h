#pragma once

#include <string>

#include "core/errors.h"

// Everything that is not the result goes to standard error, through here.
namespace polecut {

enum class Verbosity { quiet, normal, verbose };

void set_verbosity(Verbosity verbosity);

void print_error(const std::string& message);
/// Lines that `-q` hides.
void print_summary(const std::string& lines);
/// Lines that only `-v` shows.
void print_detail(const std::string& lines);

/// Collects a command's warnings and prints them when it ends, also if it fails: they may tell why.
struct PrintedWarnings {
    PrintedWarnings() = default;
    ~PrintedWarnings();
    PrintedWarnings(const PrintedWarnings&) = delete;
    PrintedWarnings& operator=(const PrintedWarnings&) = delete;

    Warnings list;
};

}  // namespace polecut
