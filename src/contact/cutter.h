#pragma once

#include "core/box.h"

namespace polecut {

/// A cutter's radii of curvature at a contact: 0 on a sharp edge, infinite on a flat.
struct Radii {
    double meridian;  ///< in the plane of the axis
    double parallel;  ///< round the axis
};

/// The shape that a tool sweeps as it spins: convex, upright, and without end above. Positions are those of
/// the tool's tip, also for a cutter that was offset from it.
class Cutter {
public:
    /// A flat (corner 0), bull-nosed or ball (corner = radius) end.
    static Cutter rounded(double radius, double corner);
    /// A cone whose flank lies `half_angle` (rad) off the axis, with a sharp or a ball tip.
    static Cutter pointed(double radius, double tip_radius, double half_angle);

    [[nodiscard]] double radius() const { return radius_; }
    [[nodiscard]] double corner() const { return corner_; }
    [[nodiscard]] double flat() const { return flat_; }
    [[nodiscard]] double flank() const { return flank_; }
    [[nodiscard]] double bottom() const { return bottom_; }
    [[nodiscard]] bool is_ball() const { return corner_ == radius_; }
    [[nodiscard]] bool is_pointed() const { return flank_ < kInfinity; }
    [[nodiscard]] double flank_secant() const { return std::sqrt(1 + square(flank_)); }
    /// The distance from the axis at which the corner's arc ends.
    [[nodiscard]] double arc_end() const {
        return is_pointed() ? corner_ * flank_ / flank_secant() : radius_;
    }

    /// Grown by `distance` all round, or shrunk. A point lies more than d inside a cutter exactly if it lies
    /// inside offset(-d). A cone's shoulder stays sharp as it grows, which errs on the safe side.
    [[nodiscard]] Cutter offset(double distance) const;
    /// How far it may be shrunk so that no point of it lies more than `depth` outside the result. This is
    /// less than `depth` where it has a sharp edge, which recedes faster than the faces beside it.
    [[nodiscard]] double shrinkage(double depth) const;
    /// The cutter that must miss the part for the tool to leave this much on it, or go no deeper if negative.
    [[nodiscard]] Cutter leaving(double stock) const {
        return offset(stock < 0 ? -shrinkage(-stock) : stock);
    }
    /// Holds offset(distance), and is as quick to test as this cutter: a flat end stays flat.
    [[nodiscard]] Cutter enclosing(double distance) const;

    /// The height of the underside at a distance from the axis, up to the radius.
    [[nodiscard]] double height(double rho) const;
    /// The outward normal there, as (away from the axis, up).
    [[nodiscard]] Vec2 normal(double rho) const;
    /// The distance to a point at `rho` from the axis and `z` above the tip; negative inside.
    [[nodiscard]] double distance(double rho, double z) const;

    /// The point of it, from the tip, that touches a plane with this upward unit normal.
    [[nodiscard]] Vec3 touch(const Vec3& normal) const {
        const Vec3 on_corner = (bottom_ + corner_) * kUp - corner_ * normal;
        if (is_ball()) return on_corner;
        const double sine = norm(normal.xy());
        if (sine == 0) return on_corner;
        const Vec3 uphill{-normal.x / sine, -normal.y / sine, 0};
        const bool on_rim = is_pointed() && sine > flank_ * normal.z;
        return on_rim ? radius_ * uphill + height(radius_) * kUp : on_corner + flat_ * uphill;
    }
    /// Where it touches a line that passes `aside` from its axis and rises by `slope` ≥ 0: the level distance
    /// up the line from the point nearest the axis.
    [[nodiscard]] double touch_line(double aside, double slope) const;

    /// The tip's position when the cutter touches `point`, where the part has this upward unit normal.
    [[nodiscard]] Vec3 tip_at(const Vec3& point, const Vec3& normal) const { return point - touch(normal); }
    [[nodiscard]] Radii radii(const Vec3& normal) const;
    /// The width of the groove that it cuts into a level plane, at `depth`.
    [[nodiscard]] double groove_width(double depth) const;

private:
    Cutter(double radius, double corner, double flat, double flank, double bottom)
        : radius_(radius), corner_(corner), flat_(flat), flank_(flank), bottom_(bottom) {}

    [[nodiscard]] double touch_line_with_corner(double aside, double slope) const;

    // From the axis out: a flat, an arc, and for a pointed cutter, which has no flat, a straight flank.
    double radius_;
    double corner_;  ///< the arc's radius
    double flat_;    ///< the flat's radius
    double flank_;   ///< the flank's rise per unit of radius; infinite without one
    double bottom_;  ///< the height of the lowest point above the tool's tip
};

}  // namespace polecut
