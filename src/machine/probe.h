#pragma once

#include <string>

#include "core/errors.h"
#include "machine/profile.h"

namespace polecut {

/// A rectangle to digitise. Lengths are in mm, in the work's coordinates.
struct ProbeGrid {
    Box volume;        ///< the probe travels at its top, and must touch before its bottom
    double pitch = 0;  ///< the most between points; they are spread evenly from edge to edge
    double feed = 100;
    std::string log = "probe.txt";  ///< for controls that write a file

    /// How many points there are along X (0) or Y (1).
    [[nodiscard]] int count(int axis) const;
};

/// The program that probes the grid row by row, to and fro. Throws InputError for a grid that cannot be
/// probed or a control that cannot probe, and PromiseError if the grid exceeds the travel.
std::string probe_program(const ProbeGrid& grid, const Profile& profile, Warnings& warnings);

}  // namespace polecut
