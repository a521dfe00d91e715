#pragma once

#include <optional>

#include "core/box.h"
#include "poles/model.h"

// Figures of a shape, found by sampling every span and then closing in on the best sample. They inform and
// place the part; the proof of a program does not rest on them.

namespace polecut {

/// The box of the shape itself, which may be smaller than that of its poles.
Box extent_of(const Model& model);

struct TightestBend {
    double radius = 0;  ///< mm; 0 in a crease
    Vec3 at;
};

/// The most concave place that can be seen from above, within any one surface: a ball of a greater radius
/// leaves stock there. Nothing if all are flat or convex. Edges between faces, and meshes, are not looked at.
std::optional<TightestBend> tightest_hollow(const Model& model);

/// Where a curve bends most between its corners, to either side. Nothing if all are straight.
std::optional<TightestBend> tightest_turn(const Model& model);

}  // namespace polecut
