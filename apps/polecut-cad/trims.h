#pragma once

// From the edges of a face, as loose curves in its parameters, to the trims of a pole surface.

#include <vector>

#include "poles/patch.h"

namespace polecut {

/// The smallest rectangle round clamped curves, to a share of about 1e-10.
Cell bounds_of(const std::vector<PoleCurve>& curves);

struct Outline {
    std::vector<TrimLoop> loops;
    double widest_gap = 0;  ///< the longest bridge between two curves, as it lies on the surface (mm)
};

/// Chains the clamped, directed curves of one wire into closed loops. CAD edges meet only within a tolerance,
/// so gaps are bridged by straight lines.
void add_loops(std::vector<PoleCurve> curves, const PoleSurface& surface, Outline& outline);

/// Whether the loops only run round the surface's rectangle, and so trim nothing away.
bool is_whole_rectangle(const std::vector<TrimLoop>& loops, const PoleSurface& surface);

}  // namespace polecut
