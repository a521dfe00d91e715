#pragma once

#include <cstddef>
#include <vector>

#include "core/grid.h"

namespace polecut {

struct GridNode {
    std::size_t i;
    std::size_t j;
};

/// A side of a cell that a line crosses.
struct GridCrossing {
    GridNode above;
    GridNode below;
};

/// The closed lines that part the values above `level` from the others, by marching squares. With i to the
/// right and j up, the higher values are on a line's right. No value on the grid's border may be above.
std::vector<std::vector<GridCrossing>> iso_lines(const Grid<double>& values, double level);

}  // namespace polecut
