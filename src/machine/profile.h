#pragma once

#include <string>
#include <vector>

#include "core/files.h"

namespace polecut {

enum class OutputUnits { mm, in };

/// Lines of a program, in which {blend}, {tool} and {rpm} stand for numbers.
using Lines = std::vector<std::string>;

/// How a control wants its programs written.
struct Dialect {
    int decimals_mm = 3;
    int decimals_in = 4;
    Lines start;
    Lines blending;
    Lines tool_change;
    Lines spindle_on;
    Lines end;
};

/// What a machine does unless the job says otherwise. Lengths are in mm, feeds in mm/min.
struct Machine {
    OutputUnits units = OutputUnits::mm;  ///< of the program
    double feed = 0;
    double plunge_feed = 0;
    double rpm = 0;
    double clearance = 0;  ///< how far above the part rapids travel
};

struct Profile {
    std::string name;
    std::string description;
    Dialect dialect;
    Machine machine;

    /// The length of the program's unit (mm).
    [[nodiscard]] double unit() const;
    [[nodiscard]] int decimals() const {
        return machine.units == OutputUnits::mm ? dialect.decimals_mm : dialect.decimals_in;
    }
    /// The length of the last printed decimal (mm).
    [[nodiscard]] double resolution() const;
};

/// The profiles that are built in, each named as `-m` takes it.
const std::vector<File>& built_in_profiles();

/// The built-in profile of this name, or else the file at this path. Throws InputError.
File profile_file(const std::string& name_or_path);

/// Throws InputError, with the line and the key.
Profile read_profile(const File& file);

}  // namespace polecut
