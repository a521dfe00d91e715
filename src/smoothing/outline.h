#pragma once

#include <span>
#include <vector>

#include "core/grid.h"
#include "poles/surface.h"

namespace polecut {

/// The trim loop through `corners` and back to the first.
TrimLoop polygon_loop(std::span<const Vec2> corners);

/// Simple loops that do not cross, round the cells of a grid that have three or four of their nodes present.
/// Node (i, j) has the parameters (u[j], v[i]). Staircases are cut off on the inside, by less than a cell.
std::vector<TrimLoop> trace_outline(const Grid<char>& present, std::span<const double> u,
                                    std::span<const double> v);

}  // namespace polecut
