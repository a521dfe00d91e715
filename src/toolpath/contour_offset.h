#pragma once

#include <vector>

#include "core/errors.h"
#include "toolpath/contour_track.h"
#include "toolpath/operation.h"

namespace polecut {

/// Seen from above. A line is closed if its last point is its first.
struct Offsets {
    std::vector<Polyline> walls;  ///< what the tool is to touch
    std::vector<Polyline> paths;  ///< of its axis, with the wall on the right
};

/// Where a tool of this radius runs on one side of the curves. It rolls round corners, which so stay sharp,
/// and keeps out of every place too narrow for it. For `inside` and `outside`, a curve within another is a
/// hole in it, and curves that overlap are one shape. Throws InputError if those are not closed.
Offsets offsets_of(const std::vector<Track>& curves, Side side, double radius, double tolerance,
                   Warnings& warnings);

}  // namespace polecut
