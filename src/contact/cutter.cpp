#include "contact/cutter.h"

#include <algorithm>

namespace polecut {
namespace {

/// The other side of a right triangle; 0 where rounding leaves none.
double leg(double hypotenuse, double side) {
    return std::sqrt(std::max(0.0, square(hypotenuse) - square(side)));
}

}  // namespace

Cutter Cutter::rounded(double radius, double corner) {
    return {radius, corner, radius - corner, kInfinity, 0};
}

Cutter Cutter::pointed(double radius, double tip_radius, double half_angle) {
    return {radius, tip_radius, 0, 1 / std::tan(half_angle), 0};
}

Cutter Cutter::offset(double distance) const {
    const double radius = radius_ + distance;
    const double corner = corner_ + distance;
    if (corner >= 0) return {radius, corner, flat_, flank_, bottom_ - distance};
    if (!is_pointed()) return {radius, 0, radius, flank_, bottom_ - distance};
    return {radius, 0, 0, flank_, bottom_ + corner_ - corner * flank_secant()};
}

double Cutter::shrinkage(double depth) const {
    // Where two faces turn by an angle α, their edge recedes by 1 / cos(α/2) times as much as they do.
    const double sharp = std::max(0.0, depth - corner_);
    if (!is_pointed()) return depth - sharp * (1 - std::sqrt(0.5));
    const double shoulder_cosine = std::sqrt(0.5 * (1 + flank_ / flank_secant()));
    return std::min(depth - sharp * (1 - 1 / flank_secant()), depth * shoulder_cosine);
}

Cutter Cutter::enclosing(double distance) const {
    if (corner_ > 0 || is_pointed()) return offset(distance);
    return {radius_ + distance, 0, radius_ + distance, flank_, bottom_ - distance};
}

double Cutter::height(double rho) const {
    if (rho <= flat_) return bottom_;
    if (is_pointed() && rho > arc_end()) return bottom_ + corner_ + flank_ * rho - corner_ * flank_secant();
    return bottom_ + corner_ - leg(corner_, rho - flat_);
}

Vec2 Cutter::normal(double rho) const {
    if (rho <= flat_) return {0, -1};
    if (is_pointed() && rho >= arc_end()) return Vec2{flank_, -1} / flank_secant();
    if (corner_ == 0) return {0, -1};
    const double sine = std::min(1.0, (rho - flat_) / corner_);
    return {sine, -leg(1, sine)};
}

double Cutter::distance(double rho, double z) const {
    const Vec2 from_centre{rho - flat_, z - bottom_ - corner_};
    if (!is_pointed()) {
        if (from_centre.x > 0 && from_centre.y < 0) return norm(from_centre) - corner_;
        return std::max(from_centre.x, -from_centre.y) - corner_;
    }
    const Vec2 up_flank = Vec2{1, flank_} / flank_secant();
    const Vec2 from_shoulder{rho - radius_, z - height(radius_)};
    if (from_shoulder.y < 0 && dot(from_shoulder, up_flank) > 0) return norm(from_shoulder);
    const double to_core = dot(from_centre, up_flank) < 0 ? norm(from_centre) : cross(from_centre, up_flank);
    return std::max(to_core - corner_, from_shoulder.x);
}

double Cutter::touch_line(double aside, double slope) const {
    const double to_rim = leg(radius_, aside);
    if (slope == 0) return 0;
    if (!is_pointed() && corner_ == 0) return to_rim;
    if (flat_ > 0) return touch_line_with_corner(aside, slope);
    // The line's vertical plane cuts a ball in a circle, and a cone in a hyperbola.
    const double on_ball = leg(corner_, aside) * slope / std::sqrt(1 + square(slope));
    if (!is_pointed() || square(aside) + square(on_ball) < square(arc_end())) return on_ball;
    return slope < flank_ ? std::min(to_rim, aside * slope / leg(flank_, slope)) : to_rim;
}

// At the sine x of the angle up the corner, ρ = flat + corner·x, and the section has the line's slope m where
// x²(ρ² - aside²) = m²(1 - x²)ρ². There is one root; Newton's steps are kept inside a bracket round it.
double Cutter::touch_line_with_corner(double aside, double slope) const {
    constexpr double kSineEpsilon = 1e-12;
    const double m2 = square(slope);
    double low = std::max(std::sqrt(m2 / (1 + m2)), (aside - flat_) / corner_);
    double high = 1;
    double x = std::min(low, high);
    for (double step = 1; std::abs(step) > kSineEpsilon && low < high;) {
        const double rho = flat_ + corner_ * x;
        const double factor = square(x) * (1 + m2) - m2;
        const double excess = factor * square(rho) - square(x * aside);
        const double rate = 2 * (x * (1 + m2) * square(rho) + factor * rho * corner_ - x * square(aside));
        (excess < 0 ? low : high) = x;
        step = -excess / rate;
        const bool is_sound = std::abs(step) <= kSineEpsilon || (x + step > low && x + step < high);
        if (!is_sound) step = 0.5 * (low + high) - x;
        x += step;
    }
    return leg(flat_ + corner_ * std::min(x, 1.0), aside);
}

Radii Cutter::radii(const Vec3& normal) const {
    const double sine = norm(normal.xy());
    if (is_pointed() && sine > flank_ * normal.z) return {0, radius_ / sine};
    return {corner_, flat_ > 0 ? corner_ + flat_ / sine : corner_};
}

double Cutter::groove_width(double depth) const {
    if (bottom_ + depth >= height(radius_)) return 2 * radius_;
    if (bottom_ + depth <= height(arc_end())) return 2 * (flat_ + leg(corner_, corner_ - depth));
    return 2 * (depth - corner_ + corner_ * flank_secant()) / flank_;
}

}  // namespace polecut
