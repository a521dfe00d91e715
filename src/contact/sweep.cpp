#include "contact/sweep.h"

#include <algorithm>
#include <optional>
#include <utility>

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

std::optional<PlaneContact> touch_plane(const Cutter& cutter, const Vec3& origin, const Vec3& first,
                                        const Vec3& second) {
    const Vec3 area = cross(first, second);
    if (square(area.z) <= square(kAreaEpsilon) * dot(first, first) * dot(second, second)) return std::nullopt;
    const double per_area = 1 / area.z;
    const Vec2 gradient = -per_area * area.xy();
    const double tangent = norm(gradient);
    const double cosine = 1 / std::sqrt(1 + dot(gradient, gradient));
    const Touch touch = cutter.touch({tangent * cosine, cosine, tangent});
    const Vec2 target = (tangent > 0 ? touch.radius / tangent : 0) * gradient - origin.xy();
    const double a = cross(target, second.xy()) * per_area;
    const double b = cross(first.xy(), target) * per_area;
    return PlaneContact{a, b, origin.z + a * first.z + b * second.z - touch.height,
                        cosine * Vec3{-gradient.x, -gradient.y, 1}};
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
        const double length = norm(run.xy());
        if (length < kLevelEpsilon) return corner(high);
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
    void corner(const Place& place) {
        const double rho = norm(place.at.xy());
        if (rho > cutter_.radius()) return;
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

double beyond(double offset, double half) { return std::max(0.0, std::abs(offset) - half); }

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

double Sweep::ceiling(const Cutter& cutter, const Roof& roof, double threshold) const {
    // The rectangle in the move's own frame: x along it from its start, y across it.
    const Vec2 offset = roof.centre - from_.xy();
    const Vec2 centre{dot(heading_, offset), cross(heading_, offset)};
    const Vec2 spread{std::abs(heading_.x), std::abs(heading_.y)};
    const Vec2 half{dot(roof.half, spread), roof.half.x * spread.y + roof.half.y * spread.x};

    const Vec2 gap{beyond(centre.x - 0.5 * length_, half.x + 0.5 * length_), beyond(centre.y, half.y)};
    if (dot(gap, gap) > square(cutter.radius())) return -kInfinity;
    const double lowest =
        std::clamp(centre.x - std::copysign(half.x + cutter.radius(), grade_), 0.0, length_);
    const double under_top = roof.top - from_.z - grade_ * lowest - cutter.height(norm(gap));
    if (under_top <= threshold) return under_top;

    // The plane's own lift is linear along the move. It falls off by the cutter's stiffness as the point of
    // contact leaves the rectangle.
    const Touch touch = cutter.touch(roof.incline);
    const Vec2 uphill{dot(heading_, roof.uphill), cross(heading_, roof.uphill)};
    const Vec2 aim = centre - touch.radius * uphill;
    const double gain = roof.incline.tangent * uphill.x - grade_;
    const double overrun = touch.stiffness > 0 ? std::abs(gain) / touch.stiffness : kInfinity;
    const double along = std::clamp(aim.x + std::copysign(half.x + overrun, gain), 0.0, length_);
    const double miss = square(beyond(aim.x - along, half.x)) + square(beyond(aim.y, half.y));
    const double at_start =
        roof.height - from_.z - touch.height + roof.incline.tangent * (touch.radius - dot(uphill, centre));
    return std::min(under_top, at_start + gain * along - 0.5 * touch.stiffness * miss);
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
