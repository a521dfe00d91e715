#pragma once

#include "contact/cutter.h"
#include "poles/model.h"

namespace polecut {

/// How a move meets a triangle.
struct Hit {
    /// How far the whole move must rise to clear it: negative if it is clear, -∞ if it passes beside it.
    double lift = -kInfinity;
    double share = 0;  ///< of the move, at which the lifted cutter touches
    Vec3 point;        ///< that it touches
    Vec3 normal;       ///< of the plane that then parts the two, pointing at the cutter
};

/// A straight move of a tool's tip. A tool that stands still makes a move of no length.
///
/// The height by which a point overtops a moving convex cutter is concave in the point and the time together.
/// So its greatest value on a triangle has a closed form, and a plane gives a bound.
class Sweep {
public:
    Sweep(const Vec3& from, const Vec3& to);
    explicit Sweep(const Vec3& tip) : from_(tip) {}

    [[nodiscard]] const Vec3& from() const { return from_; }
    [[nodiscard]] double length() const { return length_; }
    [[nodiscard]] Vec2 heading() const { return heading_; }
    [[nodiscard]] double grade() const { return grade_; }

    /// The exact hit, or one with a lift of -∞ if the lift is no more than `threshold`.
    [[nodiscard]] Hit hit(const Cutter& cutter, const Triangle& triangle,
                          double threshold = -kInfinity) const;
    /// The lowest that the moving cutter comes over a place of the table; infinite beside the move.
    [[nodiscard]] double underside(const Cutter& cutter, Vec2 place) const;
    /// The least distance from the moving cutter to a point; negative inside.
    [[nodiscard]] double distance(const Cutter& cutter, const Vec3& point) const;

    /// The lift that a level plane at `z` needs.
    [[nodiscard]] double lift_over(const Cutter& cutter, double z) const {
        return z - from_.z - std::min(0.0, travel_.z) - cutter.height(0);
    }

private:
    Vec3 from_;
    Vec3 travel_;
    double length_ = 0;   ///< seen from above
    Vec2 heading_{1, 0};  ///< a unit vector
    double grade_ = 0;    ///< rise per length
};

}  // namespace polecut
