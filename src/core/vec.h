#pragma once

#include <cmath>

namespace polecut {

/// A point or a direction in a plane: the table's (x, y), or a surface's parameters (u, v).
struct Vec2 {
    double x = 0;
    double y = 0;

    friend constexpr bool operator==(const Vec2&, const Vec2&) = default;
};

constexpr Vec2 operator+(const Vec2& a, const Vec2& b) { return {a.x + b.x, a.y + b.y}; }
constexpr Vec2 operator-(const Vec2& a, const Vec2& b) { return {a.x - b.x, a.y - b.y}; }
constexpr Vec2 operator*(double s, const Vec2& a) { return {s * a.x, s * a.y}; }
constexpr Vec2 operator/(const Vec2& a, double s) { return {a.x / s, a.y / s}; }
constexpr double dot(const Vec2& a, const Vec2& b) { return a.x * b.x + a.y * b.y; }
constexpr double cross(const Vec2& a, const Vec2& b) { return a.x * b.y - a.y * b.x; }
constexpr Vec2 lerp(const Vec2& a, const Vec2& b, double t) { return a + t * (b - a); }
/// A vector's coordinates along the unit vector `axis` and to the left of it, and back.
constexpr Vec2 in_frame(const Vec2& axis, const Vec2& a) { return {dot(axis, a), cross(axis, a)}; }
constexpr Vec2 from_frame(const Vec2& axis, const Vec2& a) { return in_frame({axis.x, -axis.y}, a); }
inline double norm(const Vec2& a) { return std::sqrt(dot(a, a)); }
inline double distance(const Vec2& a, const Vec2& b) { return norm(a - b); }

/// A point or a direction in space (mm). The tool's axis is +z.
struct Vec3 {
    double x = 0;
    double y = 0;
    double z = 0;

    [[nodiscard]] constexpr Vec2 xy() const { return {x, y}; }
    constexpr double operator[](int axis) const { return axis == 0 ? x : axis == 1 ? y : z; }
    friend constexpr bool operator==(const Vec3&, const Vec3&) = default;
};

inline constexpr Vec3 kUp{0, 0, 1};

constexpr Vec3 operator+(const Vec3& a, const Vec3& b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
constexpr Vec3 operator-(const Vec3& a, const Vec3& b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
constexpr Vec3 operator-(const Vec3& a) { return {-a.x, -a.y, -a.z}; }
constexpr Vec3 operator*(double s, const Vec3& a) { return {s * a.x, s * a.y, s * a.z}; }
constexpr Vec3 operator/(const Vec3& a, double s) { return {a.x / s, a.y / s, a.z / s}; }
constexpr Vec3& operator+=(Vec3& a, const Vec3& b) { return a = a + b; }
constexpr Vec3& operator-=(Vec3& a, const Vec3& b) { return a = a - b; }
constexpr double dot(const Vec3& a, const Vec3& b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
constexpr Vec3 cross(const Vec3& a, const Vec3& b) {
    return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}
constexpr Vec3 lerp(const Vec3& a, const Vec3& b, double t) { return a + t * (b - a); }
inline double norm(const Vec3& a) { return std::sqrt(dot(a, a)); }
inline double distance(const Vec3& a, const Vec3& b) { return norm(a - b); }

/// The unit vector along `a`, or `fallback` where `a` has no length.
inline Vec3 unit(const Vec3& a, const Vec3& fallback = {}) {
    const double length = norm(a);
    return length > 0 ? (1 / length) * a : fallback;
}

/// The share t in [0, 1] of the segment from `a` to `b` at which it comes nearest to `point`.
template <class Vec>
double nearest_share(const Vec& a, const Vec& b, const Vec& point) {
    const double reach = dot(point - a, b - a);
    const double whole = dot(b - a, b - a);
    if (reach <= 0) return 0;
    return reach < whole ? reach / whole : 1;
}

/// That nearest point.
template <class Vec>
Vec nearest_on(const Vec& a, const Vec& b, const Vec& point) {
    return lerp(a, b, nearest_share(a, b, point));
}

/// The nearest point whose coordinates are multiples of `step`.
inline Vec3 rounded(const Vec3& point, double step) {
    return step * Vec3{std::round(point.x / step), std::round(point.y / step), std::round(point.z / step)};
}

constexpr double square(double x) { return x * x; }

}  // namespace polecut
