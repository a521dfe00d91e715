#include "contact/sweep.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "contact/parting.h"

namespace polecut {
namespace {

/// A move or an edge that is shorter than this, seen from above, is vertical (mm).
constexpr double kLevelEpsilon = 1e-10;
/// A face whose sides, seen from above, span less than this share of their product is vertical or a needle.
constexpr double kAreaEpsilon = 1e-9;

// The cutter stands at the origin, and the part moves the other way. A triangle then sweeps a prism, and the
// highest contact is on the triangle at one end of the move or on a parallelogram that an edge sweeps.

/// A point of that prism, and the share of the move at which the part's point is there.
struct Place {
    Vec3 at;
    double share = 0;
};

Place operator+(const Place& a, const Place& b) { return {a.at + b.at, a.share + b.share}; }
Place operator-(const Place& a, const Place& b) { return {a.at - b.at, a.share - b.share}; }
Place operator*(double s, const Place& a) { return {s * a.at, s * a.share}; }

/// Where the cutter touches the plane origin + a·first + b·second.
struct PlaneContact {
    double a;
    double b;
    double lift;
    Vec3 normal;
};

[[gnu::always_inline]] inline std::optional<PlaneContact> touch_plane(const Cutter& cutter,
                                                                      const Vec3& origin, const Vec3& first,
                                                                      const Vec3& second) {
    const Vec3 area = cross(first, second);
    if (square(area.z) <= square(kAreaEpsilon) * dot(first, first) * dot(second, second)) return std::nullopt;
    const double per_area = 1 / area.z;
    const Vec3 normal = std::copysign(1 / norm(area), area.z) * area;
    const Vec3 touch = cutter.touch(normal);
    const Vec2 target = touch.xy() - origin.xy();
    const double a = cross(target, second.xy()) * per_area;
    const double b = cross(first.xy(), target) * per_area;
    return PlaneContact{a, b, origin.z + a * first.z + b * second.z - touch.z, normal};
}

/// Keeps the highest contact of the faces and edges that it is shown.
class Highest {
public:
    Highest(const Cutter& cutter, double threshold) : cutter_(cutter), lift_(threshold) {}

    [[nodiscard]] bool beaten_by(double lift) const { return lift > lift_; }
    void offer(double lift, const Place& place, const Vec3& normal) {
        lift_ = lift;
        hit_ = {lift, place.share, place.at, normal};
    }
    [[nodiscard]] const Hit& hit() const { return hit_; }

    void edge(Place low, Place high) {
        if (low.at.z > high.at.z) std::swap(low, high);
        const Vec3 run = high.at - low.at;
        const double length2 = dot(run.xy(), run.xy());
        if (length2 < square(kLevelEpsilon)) return corner(high);
        if (cutter_.is_ball()) return edge_under_ball(low, high, length2);
        const double length = std::sqrt(length2);
        const Vec2 heading = run.xy() / length;
        const double aside = std::abs(cross(heading, low.at.xy()));
        if (aside > cutter_.radius()) return;
        const double slope = run.z / length;
        const double along = cutter_.touch_line(aside, slope);
        const double from_low = along - dot(heading, low.at.xy());
        if (from_low <= 0) return corner(low);
        if (from_low >= length) return corner(high);
        const Place place = low + from_low / length * (high - low);
        const double rho = std::min(norm(place.at.xy()), cutter_.radius());
        const double lift = place.at.z - cutter_.height(rho);
        if (!beaten_by(lift)) return;
        // The parting plane holds the edge, and the tangent of the cutter's parallel.
        const Vec2 radial = place.at.xy();
        const bool skew = along > kLevelEpsilon && slope > 0;
        offer(lift, place,
              skew ? unit({-slope * radial.x, -slope * radial.y, along}) : inward_normal(radial, rho));
    }

    /// A concave function that peaks outside a face is greatest on a side that faces the peak.
    void parallelogram(const Place& origin, const Place& first, const Place& second) {
        const auto plane = touch_plane(cutter_, origin.at, first.at, second.at);
        if (plane && !beaten_by(plane->lift)) return;
        if (plane && std::min(plane->a, plane->b) >= 0 && std::max(plane->a, plane->b) <= 1)
            return offer(plane->lift, origin + plane->a * first + plane->b * second, plane->normal);
        const Place far = origin + first + second;
        if (!plane || plane->a < 0) edge(origin, origin + second);
        if (!plane || plane->a > 1) edge(origin + first, far);
        if (!plane || plane->b < 0) edge(origin, origin + first);
        if (!plane || plane->b > 1) edge(origin + second, far);
    }

private:
    /// The ball's centre lies a radius from the edge's line, which is a quadratic in its height.
    void edge_under_ball(const Place& low, const Place& high, double length2) {
        const Vec3 run = high.at - low.at;
        const double radius = cutter_.radius();
        const double room = square(radius) * length2 - square(cross(run.xy(), low.at.xy()));
        if (room < 0) return;
        const double whole2 = length2 + square(run.z);
        const double before = dot(run.xy(), low.at.xy());
        const double over_low = (std::sqrt(room * whole2) - run.z * before) / length2;
        const double lift = low.at.z + over_low - radius - cutter_.bottom();
        if (!beaten_by(lift)) return;
        const double along = run.z * over_low - before;
        if (along <= 0) return corner(low);
        if (along >= whole2) return corner(high);
        const Place place = low + along / whole2 * (high - low);
        const Vec3 to_centre = (low.at.z + over_low) * kUp - place.at;
        offer(lift, place, 1 / radius * Vec3{to_centre.x, to_centre.y, std::max(0.0, to_centre.z)});
    }

    void corner(const Place& place) {
        const double rho2 = dot(place.at.xy(), place.at.xy());
        if (rho2 > square(cutter_.radius())) return;
        const double rho = std::sqrt(rho2);
        const double lift = place.at.z - cutter_.height(rho);
        if (beaten_by(lift)) offer(lift, place, inward_normal(place.at.xy(), rho));
    }

    [[nodiscard]] Vec3 inward_normal(Vec2 radial, double rho) const {
        const Vec2 outward = cutter_.normal(rho);
        const double spread = rho > 0 ? outward.x / rho : 0;
        return {-spread * radial.x, -spread * radial.y, -outward.y};
    }

    const Cutter& cutter_;
    double lift_;
    Hit hit_;
};

}  // namespace

Sweep::Sweep(const Vec3& from, const Vec3& to) : from_(from), travel_(to - from) {
    const double length = norm(travel_.xy());
    if (length < kLevelEpsilon) {
        // A cutter has no top, so a vertical move sweeps no more than its lower end.
        from_.z = std::min(from.z, to.z);
        travel_ = {};
        return;
    }
    length_ = length;
    heading_ = travel_.xy() / length;
    grade_ = travel_.z / length;
}

Hit Sweep::hit(const Cutter& cutter, const Triangle& triangle, double threshold) const {
    if (cutter.is_ball() && threshold > -kInfinity) {
        const Vec3 centre = from_ + (threshold + cutter.bottom() + cutter.radius()) * kUp;
        if (is_parted_from_ball(triangle, centre, travel_, cutter.radius())) return {};
    }
    const std::array<Place, 3> corners{{{triangle[0] - from_}, {triangle[1] - from_}, {triangle[2] - from_}}};
    const Place first = corners[1] - corners[0];
    const Place second = corners[2] - corners[0];
    const Place drift{-travel_, 1};
    // The end of the move that lies deeper in the triangle's plane.
    const Vec3 area = cross(first.at, second.at);
    const Place origin = dot(area, travel_) * area.z < 0 ? corners[0] + drift : corners[0];

    Highest highest(cutter, threshold);
    const auto plane = touch_plane(cutter, origin.at, first.at, second.at);
    if (plane && !highest.beaten_by(plane->lift)) return {};
    const std::array<bool, 3> faces_peak{!plane || plane->b < 0, !plane || plane->a + plane->b > 1,
                                         !plane || plane->a < 0};
    if (faces_peak == std::array<bool, 3>{})
        highest.offer(plane->lift, origin + plane->a * first + plane->b * second, plane->normal);
    for (std::size_t i = 0; i < 3; ++i) {
        if (!faces_peak[i]) continue;
        const Place& next = corners[(i + 1) % 3];
        if (length_ == 0)
            highest.edge(corners[i], next);
        else
            highest.parallelogram(corners[i], next - corners[i], drift);
    }
    Hit hit = highest.hit();
    hit.point += from_ + hit.share * travel_;
    return hit;
}

double Sweep::underside(const Cutter& cutter, Vec2 place) const {
    const auto [along, left] = in_frame(heading_, place - from_.xy());
    const double room = square(cutter.radius()) - square(left);
    if (square(along - std::clamp(along, 0.0, length_)) > room) return kInfinity;
    // Seen from the cutter, the place moves on a line of the move's own grade, and touches it `lead` ahead.
    const auto gone = [&](double lead) {
        return std::clamp(along - std::copysign(lead, grade_), 0.0, length_);
    };
    if (cutter.is_ball()) {
        const double way = gone(std::sqrt(room * (square(grade_) / (1 + square(grade_)))));
        return from_.z + grade_ * way + cutter.bottom() + cutter.radius() -
               std::sqrt(std::max(0.0, room - square(along - way)));
    }
    if (cutter.flat() == cutter.radius()) return from_.z + grade_ * gone(std::sqrt(room)) + cutter.bottom();
    const double way = gone(cutter.touch_line(std::abs(left), std::abs(grade_)));
    return from_.z + grade_ * way + cutter.height(std::min(norm(Vec2{along - way, left}), cutter.radius()));
}

double Sweep::distance(const Cutter& cutter, const Vec3& point) const {
    const Vec3 from_start = point - from_;
    const auto at = [&](double share) {
        const Vec3 offset = from_start - share * travel_;
        return cutter.distance(norm(offset.xy()), offset.z);
    };
    if (cutter.is_ball()) {
        const Vec3 from_centre = from_start - cutter.height(cutter.radius()) * kUp;
        const double share = nearest_share(Vec3{}, travel_, from_centre);
        if (from_centre.z <= share * travel_.z) return at(share);
    }
    // The distance is convex along the move, so a golden section finds its least value.
    constexpr double kGolden = 0.6180339887498949;
    constexpr double kNarrowestSection = 1e-6;  // mm
    double start = 0;
    double width = 1;
    double near = at(1 - kGolden);
    double far = at(kGolden);
    for (const double length = norm(travel_); width * length > kNarrowestSection;) {
        if (far < near) start += (1 - kGolden) * width;
        width *= kGolden;
        if (far < near)
            near = std::exchange(far, at(start + kGolden * width));
        else
            far = std::exchange(near, at(start + (1 - kGolden) * width));
    }
    return std::min(near, far);
}

}  // namespace polecut
