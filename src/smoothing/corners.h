#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/grid.h"
#include "core/vec.h"
#include "smoothing/stations.h"

namespace polecut {

/// The samples at which a line has a corner: where it turns by more than `degrees`. Without an angle, where
/// it turns by more than 80°, or by more than 30° and three times as much as at a neighbour, and at the ends
/// of a straight side that has only a few points. On a noisy line the turn is taken over a stretch long
/// enough to rise above the noise.
std::vector<Place> find_corners(std::span<const Vec3> points, bool closed, std::optional<double> degrees);

/// The places at which most rows of `lines` have a corner.
std::vector<Place> find_creases(const Grid<Vec3>& lines, bool closed, std::optional<double> degrees);

}  // namespace polecut
