#pragma once

#include <optional>

#include "core/grid.h"
#include "core/vec.h"

namespace polecut {

/// Where the `centres` of a ball bend as tightly as the ball itself, at a sharp edge or by noise, the
/// `points` that it touched run backward and would make a loop. This spreads them until they advance again.
/// If the ball came from above, give its radius: the points that were moved are then lowered out of every
/// ball. Returns a centre at which there was a fold.
std::optional<Vec3> unfold(const Grid<Vec3>& centres, Grid<Vec3>& points,
                           std::optional<double> radius_from_above);

}  // namespace polecut
