#pragma once

#include "contact/cutter.h"
#include "core/box.h"
#include "poles/model.h"

namespace polecut {

/// A bound on a piece of the part as a tool from above meets it: a rectangle of the table under a sloping
/// plane, cut off level at the top. On a slope it is far tighter than a box.
struct Roof {
    Vec2 centre;
    Vec2 half;  ///< of the rectangle's sides
    double top = 0;
    Vec2 uphill;  ///< a unit vector, or zero for a level plane
    Incline incline;
    double height = -kInfinity;  ///< of the plane, over the centre

    /// The roof over `box` whose plane has about this normal, up or down. Its height is still to be raised.
    static Roof over(const Box& box, const Vec3& normal);
    /// Raises the plane over all that lies within `slack` of the triangle.
    void raise_over(const Triangle& triangle, double slack);
};

}  // namespace polecut
