#pragma once

#include "toolpath/height_map.h"
#include "toolpath/pass.h"
#include "toolpath/task.h"

namespace polecut {

/// Level passes round the part, from the top down, with a level on each flat. They cut the slopes `cut`, and
/// are spaced to hold the scallop on those of `held` degrees and more.
std::vector<Pass> waterline_passes(const Task& task, const HeightMap& map, Slopes cut, double held);

}  // namespace polecut
