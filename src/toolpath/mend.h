#pragma once

#include <vector>

#include "toolpath/pass.h"
#include "toolpath/task.h"

namespace polecut {

/// Searches the faces of these slopes for points that the tool can touch, and on which the passes leave more
/// than was promised: ridges between rings, the ends of creases, pockets too small for a map. Returns short
/// passes through them.
std::vector<Pass> mend(const std::vector<Pass>& passes, Slopes slopes, const Task& task);

}  // namespace polecut
