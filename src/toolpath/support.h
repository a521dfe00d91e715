#pragma once

#include <functional>
#include <optional>

#include "contact/swept_volume.h"
#include "toolpath/clearance.h"

namespace polecut {

/// A triangle that holds the tool, and how far the part may lie from it.
struct Support {
    Triangle triangle;
    double slack = 0;
};

/// Something in the halo of the tool at a share of a move; none if there is nothing.
using SupportAt = std::function<std::optional<Support>(double share)>;

/// A safe move can still be lazy, and fly over a hollow. This finds a share of the move at which the part is
/// more than the tolerance away from the cutter, or proves that there is none.
///
/// The positions of a convex cutter that are near one triangle form one stretch of the move. So it is enough
/// to find triangles whose stretches overlap, beginning with those that the ends rest on.
std::optional<double> unsupported(const Clearance& clearance, const Segment& move, const Triangle& at_start,
                                  const Triangle& at_end, const SupportAt& support_at);

}  // namespace polecut
