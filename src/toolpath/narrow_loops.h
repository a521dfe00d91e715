#pragma once

#include <vector>

#include "toolpath/level_loops.h"

namespace polecut {

/// The curves that `level_loops` misses: round holes and along slots that the tool fits so closely that they
/// pass between the map's nodes. Whatever its width, such a pocket has walls that cross the level of the
/// cutter's rim, so the search starts from each facet that does.
std::vector<Trace> narrow_loops(const HeightMap& map, const Clearance& clearance, double z,
                                const IsIdle& is_idle);

}  // namespace polecut
