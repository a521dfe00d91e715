#include "toolpath/move.h"

#include <algorithm>
#include <numbers>

namespace polecut {
namespace {

/// A chord over the share h of a curve lies within h²/8 times the greatest second derivative of it.
int chord_count(double second_derivative, double sag) {
    return 1 + static_cast<int>(std::sqrt(second_derivative / (8 * sag)));
}

std::vector<Vec3> inner_points(const Vec3& from, const Vec3& to, const Arc& arc, double sag) {
    const double sweep = arc.sweep(from, to);
    const double radius = arc.radius_at(from);
    const double growth = arc.radius_at(to) - radius;
    const int count =
        chord_count(square(sweep) * (radius + std::abs(growth)) + 2 * std::abs(sweep * growth), sag);
    const Vec3 start = to_plane(from, arc.plane);
    const double rise = to_plane(to, arc.plane).z - start.z;

    // De Casteljau's recurrence for sines: F(n+1) - 2F(n) + F(n-1) = -4 sin²(φ/2) F(n).
    const double step = sweep / count;
    const double pull = 4 * square(std::sin(step / 2));
    Vec2 ray = (start.xy() - arc.centre) / radius;
    Vec2 difference = std::sin(step) * Vec2{-ray.y, ray.x} - pull / 2 * ray;
    std::vector<Vec3> points;
    points.reserve(count);
    for (int i = 1; i < count; ++i) {
        ray = ray + difference;
        difference = difference - pull * ray;
        const double share = 1.0 * i / count;
        const Vec2 point = arc.centre + (radius + share * growth) * ray;
        points.push_back(from_plane({point.x, point.y, start.z + share * rise}, arc.plane));
    }
    return points;
}

std::vector<Vec3> inner_points(const Vec3& from, const Vec3& to, const Cubic& cubic, double sag) {
    const int count = chord_count(
        6 * std::max(norm(from - 2 * cubic.first + cubic.second), norm(cubic.first - 2 * cubic.second + to)),
        sag);
    std::vector<Vec3> points;
    for (int i = 1; i < count; ++i) points.push_back(cubic.point(from, to, 1.0 * i / count));
    return points;
}

}  // namespace

Vec3 to_plane(const Vec3& point, Plane plane) {
    if (plane == Plane::zx) return {point.z, point.x, point.y};
    if (plane == Plane::yz) return {point.y, point.z, point.x};
    return point;
}

// The axes are turned round in a cycle of three.
Vec3 from_plane(const Vec3& point, Plane plane) { return to_plane(to_plane(point, plane), plane); }

double Arc::sweep(const Vec3& from, const Vec3& to) const {
    const Vec2 start = to_plane(from, plane).xy() - centre;
    const Vec2 end = to_plane(to, plane).xy() - centre;
    const double sense = clockwise ? -1 : 1;
    const double angle = std::atan2(sense * cross(start, end), dot(start, end));
    return sense * (angle > 0 ? angle : angle + 2 * std::numbers::pi);
}

double Arc::radius_at(const Vec3& point) const { return distance(to_plane(point, plane).xy(), centre); }

Vec3 Cubic::point(const Vec3& from, const Vec3& to, double t) const {
    const Vec3 middle = lerp(first, second, t);
    return lerp(lerp(lerp(from, first, t), middle, t), lerp(middle, lerp(second, to, t), t), t);
}

std::vector<Vec3> Move::chords(const Vec3& from, double sag) const {
    std::vector<Vec3> points;
    if (const auto* arc = std::get_if<Arc>(&curve)) points = inner_points(from, to, *arc, sag);
    if (const auto* cubic = std::get_if<Cubic>(&curve)) points = inner_points(from, to, *cubic, sag);
    points.push_back(to);
    return points;
}

}  // namespace polecut
