#pragma once

#include <string>
#include <vector>

#include "points/scan.h"

namespace polecut {

struct Arrangement {
    Digitised digitised;
    bool on_lattice = false;  ///< the place of every node is known, whether it was measured or not
    Grid<char> doubtful;      ///< as in Lattice; may be empty
};

/// The words of --structure.
std::vector<std::string> structure_names();

/// Finds how the points hang together, unless `wanted` says it in the words of --structure. Marks between
/// runs are hints: the points themselves have the last word. Takes the runs out of `scan`. Throws InputError.
Arrangement find_structure(Scan& scan, const std::string& wanted, Warnings& warnings);

}  // namespace polecut
