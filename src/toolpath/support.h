#pragma once

#include <functional>
#include <optional>

#include "contact/swept_volume.h"
#include "toolpath/clearance.h"

namespace polecut {

/// A triangle in the halo of the tool at a share of a move; none if there is none that it may rest on.
using SupportAt = std::function<std::optional<Triangle>(double share)>;

/// A safe move can still be lazy, and fly over a hollow. This finds a share of the move at which the part is
/// more than the tolerance away from the cutter, or proves that there is none.
///
/// The positions of a convex cutter that are near one triangle form one stretch of the move. So it is enough
/// to find triangles whose stretches overlap, beginning with those that the ends rest on.
std::optional<double> unsupported(const Clearance& clearance, const Segment& move, const Triangle& at_start,
                                  const Triangle& at_end, const SupportAt& support_at);

}  // namespace polecut
