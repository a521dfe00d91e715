#pragma once

#include "toolpath/height_map.h"
#include "toolpath/task.h"

namespace polecut {

/// For each node of the map, how many grooves it lies inside the border of the region in which the tool has
/// work, measured over the part; negative outside. Its lines of equal value are a groove's width apart.
Grid<double> groove_field(const Task& task, const HeightMap& map, Slopes slopes);

}  // namespace polecut
