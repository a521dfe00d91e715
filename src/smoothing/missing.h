#pragma once

#include <vector>

#include "core/grid.h"
#include "core/vec.h"

namespace polecut {

/// Gives the missing nodes of a grid heights that continue their neighbours', so that a rule's window may
/// reach over the edge of a hole without bending the surface beside it.
void fill_missing(std::vector<std::vector<Vec3>>& rows, const Grid<char>& missing);

}  // namespace polecut
