#pragma once

#include "toolpath/height_map.h"
#include "toolpath/pass.h"
#include "toolpath/task.h"

namespace polecut {

/// Passes along the creases in which the cutter touches the part twice, and along the feet of walls.
std::vector<Pass> pencil_passes(const Task& task, const HeightMap& map);

}  // namespace polecut
