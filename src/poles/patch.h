#pragma once

#include "core/box.h"
#include "core/grid.h"
#include "poles/surface.h"

namespace polecut {

/// A rectangle of a surface's parameters.
struct Cell {
    Vec2 low;
    Vec2 high;

    static Cell of(const PoleSurface& surface) {
        return {{surface.u.start(), surface.v.start()}, {surface.u.end(), surface.v.end()}};
    }
    [[nodiscard]] Vec2 size() const { return high - low; }
    [[nodiscard]] Vec2 centre() const { return lerp(low, high, 0.5); }
};

/// Upper bounds on the lengths of a surface's second derivatives (mm per parameter²).
struct Bend {
    double uu = 0;
    double uv = 0;
    double vv = 0;

    /// A bound on the second derivative along a step of the parameters (mm).
    [[nodiscard]] double along(Vec2 step) const {
        return uu * square(step.x) + 2 * uv * std::abs(step.x * step.y) + vv * square(step.y);
    }
};

/// What the simple poles of a cell prove about the surface there: it lies in their hull, and its
/// derivatives lie in the hulls of their differences.
struct PatchBounds {
    Box box;
    Vec2 speed;  ///< bounds on the lengths of the derivatives along u and v
    Bend bend;
};

/// The cell must lie in one span.
PatchBounds patch_bounds(const PoleSurface& surface, const Cell& cell);

/// Bounds on the lengths of the derivatives along u and v, over the whole surface.
Vec2 speed_bound(const PoleSurface& surface);

}  // namespace polecut
