#pragma once

#include <vector>

#include "toolpath/clearance.h"

namespace polecut {

/// The points after `end` of a proved arc that leaves a pass along `heading` and curves upward until it is
/// vertical. Backward it leads in. Empty if there is no room for one.
std::vector<Vec3> lead_out(const Vec3& end, const Vec3& heading, const Clearance& clearance);

}  // namespace polecut
