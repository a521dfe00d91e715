#pragma once

#include "toolpath/pass.h"
#include "toolpath/task.h"

namespace polecut {

/// Parallel passes, seen from above, on which the tool rests on the part. They cut the slopes `cut`, and are
/// spaced to hold the scallop on those up to `held` degrees.
std::vector<Pass> raster_passes(const Task& task, Slopes cut, double held);

}  // namespace polecut
