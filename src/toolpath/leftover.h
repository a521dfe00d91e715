#pragma once

#include <optional>
#include <vector>

#include "toolpath/task.h"

namespace polecut {

/// Material that stays on a point of the part, beyond the stock to leave.
struct Remainder {
    double depth = 0;
    Vec3 at;
};

struct Leftover {
    std::optional<Remainder> within_reach;  ///< the most on a point that the tool can touch
    /// The most on a point, seen from above, that it cannot touch; none if that is within the promise.
    std::optional<Remainder> out_of_reach;
};

/// Measures what the moves leave, with those of the earlier tools, at points spread evenly over the part and
/// at the `suspects`. Walls do not count, nor what lies outside the boundary. It can read low, never high.
Leftover survey_leftover(std::vector<Segment> moves, const std::vector<Spot>& suspects, const Task& task);

}  // namespace polecut
