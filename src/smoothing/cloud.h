#pragma once

#include <span>
#include <vector>

#include "smoothing/coverage.h"

namespace polecut {

/// Scattered points as heights over a rectangle in plan.
struct Cloud {
    std::vector<Sample> samples;  ///< their parameters are mm along the rectangle's sides
    Vec2 size;
    std::vector<TrimLoop> trims;  ///< empty if the points fill the rectangle
    Gaps gaps;                    ///< inside the trims
};

/// Lays the rectangle round the points, and outlines them: their convex hull, less every empty disc that is
/// much wider than the usual gap between them. Throws InputError if they cover no area in plan.
Cloud lay_out_cloud(std::span<const Vec3> points);

}  // namespace polecut
