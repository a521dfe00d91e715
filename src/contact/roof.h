#pragma once

#include <cstdint>
#include <span>

#include "core/box.h"
#include "poles/model.h"

namespace polecut {

/// The angle between a plane and the table, from 0 to 90°.
struct Incline {
    double sine = 0;
    double cosine = 1;
    double tangent = 0;
};

/// A piece of the part, as far as it is proved: it lies within `slack` of a triangle, and not above `top`.
struct Tile {
    Triangle triangle;
    double slack;
    double top;
};

/// A bound on a piece of the part as a tool from above meets it: a rectangle of the table under a sloping
/// plane, cut off level at the top. On a slope it is far tighter than a box.
struct Roof {
    Vec2 centre;
    Vec2 axis{1, 0};  ///< the unit vector along the rectangle's first side
    Vec2 half;        ///< of its sides
    double top = -kInfinity;
    Vec2 uphill;  ///< along the sides: a unit vector, or zero for a level plane
    Incline incline;
    double height = -kInfinity;  ///< of the plane, over the centre

    /// A close roof over the chosen tiles.
    static Roof over(std::span<const Tile> tiles, std::span<const std::uint32_t> chosen);
};

}  // namespace polecut
