#pragma once

#include <string>
#include <vector>

#include "core/files.h"
#include "verify/verify.h"

namespace polecut {

/// A program, what it was measured against, and the result. The findings point into the setup, so it is not
/// copied.
struct Verification {
    /// Reads the files and simulates them. Throws InputError.
    Verification(const std::vector<File>& files, verify::Setup against, Warnings& warnings);
    Verification(const Verification&) = delete;
    Verification& operator=(const Verification&) = delete;

    [[nodiscard]] bool passed() const { return findings.faults.empty(); }
    /// Such as "a.nc:12: the tool cuts 0.05 mm into the part, at X1 Y2 Z3 (lines 12 to 13)".
    [[nodiscard]] std::string message(const verify::Fault& fault) const;
    /// One line for each fault, and a last one that counts them.
    [[nodiscard]] std::string fault_list() const;
    /// The measured figures, as a few lines for the person at the shell.
    [[nodiscard]] std::string figures() const;
    /// The program's size and time, likewise.
    [[nodiscard]] std::string totals() const;
    /// All of it as a `polecut-verification` JSON file.
    [[nodiscard]] std::string json(const Warnings& warnings) const;

    verify::Setup setup;
    gcode::Program program;
    verify::Findings findings;
};

}  // namespace polecut
