#pragma once

#include <variant>
#include <vector>

#include "core/vec.h"

namespace polecut {

enum class Motion {
    rapid,
    cut,
    plunge,  ///< a cut that goes mostly down, at the plunge feed
};

/// A plane of two axes, in the order that makes the third its normal: G17, G18 and G19.
enum class Plane { xy, zx, yz };

/// A point as (first axis, second axis, normal) of a plane, and back.
Vec3 to_plane(const Vec3& point, Plane plane);
Vec3 from_plane(const Vec3& point, Plane plane);

/// Less than a whole turn about a centre. The radius and the height along the plane's normal change evenly
/// with the angle, as a control makes them: it is a spiral if rounding parts the radii, and may be a helix.
struct Arc {
    Plane plane;
    Vec2 centre;     ///< in the plane's axes
    bool clockwise;  ///< seen against the normal

    /// The angle turned (rad), negative if clockwise.
    [[nodiscard]] double sweep(const Vec3& from, const Vec3& to) const;
    [[nodiscard]] double radius_at(const Vec3& point) const;
};

/// The two inner poles of a cubic pole curve.
struct Cubic {
    Vec3 first;
    Vec3 second;

    [[nodiscard]] Vec3 point(const Vec3& from, const Vec3& to, double t) const;
};

/// A move of the tool's tip, from where the last one ended. It is straight unless it has a curve.
struct Move {
    Vec3 to;
    Motion motion;
    std::variant<std::monostate, Arc, Cubic> curve;

    [[nodiscard]] bool is_straight() const { return curve.index() == 0; }
    /// The points after `from` of chords that stay within `sag` of the move.
    [[nodiscard]] std::vector<Vec3> chords(const Vec3& from, double sag) const;
};

}  // namespace polecut
