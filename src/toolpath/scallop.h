#pragma once

#include "toolpath/pass.h"
#include "toolpath/task.h"

namespace polecut {

/// Rings from the border inward, each a groove's width from the last at every point, over the slopes up to
/// the operation's limit. The ridges where rings meet from two sides are left for `mend`.
std::vector<Pass> scallop_passes(const Task& task);

}  // namespace polecut
