#pragma once

#include <array>
#include <utility>
#include <vector>

#include "poles/patch.h"

namespace polecut {

/// A closed polygon; its first point is not repeated.
using Polygon = std::vector<Vec2>;

/// Positive if the polygon runs counter-clockwise.
double signed_area(const Polygon& polygon);

struct Interval {
    double start;
    double end;
};

/// A region of a plane, such as the parameters that belong to a surface: all that lies inside an odd number
/// of its loops.
struct Domain {
    std::vector<Polygon> loops;

    static Domain of(const Cell& cell);
    /// The surface's rectangle, or its trims as polygons whose images lie within `tolerance` (mm) of theirs.
    static Domain of(const PoleSurface& surface, double tolerance);

    [[nodiscard]] Domain transposed() const;
    /// What lies before and after the line on which coordinate `axis` (0 or 1) is `value`.
    [[nodiscard]] std::pair<Domain, Domain> split(int axis, double value) const;

    [[nodiscard]] Cell bounds() const;
    [[nodiscard]] std::size_t corner_count() const;
    /// The ranges of x that are inside at this y, in rising order. A level edge belongs to what is above it.
    [[nodiscard]] std::vector<Interval> intervals(double y) const;
    [[nodiscard]] bool contains(Vec2 point) const;
    [[nodiscard]] double distance_to_border(Vec2 point) const;
    /// Counter-clockwise triangles that tile the region. Quadratic in the corners: split a large region
    /// first.
    [[nodiscard]] std::vector<std::array<Vec2, 3>> triangles() const;
};

}  // namespace polecut
