#include "contact/roof.h"

namespace polecut {
namespace {

/// A wall's plane leans by this much (rad), so that it has a height.
constexpr double kLeastCosine = 1e-5;

/// The vector, turned upward. A wall's normal keeps the side that it was given.
Vec3 turned_up(const Vec3& normal) {
    return normal.z < 0 && square(normal.z) > square(kLeastCosine) * dot(normal, normal) ? -normal : normal;
}

/// As a complex number. The squares of opposite directions are the same, so edges can be averaged by them.
Vec2 squared(Vec2 edge) { return {square(edge.x) - square(edge.y), 2 * edge.x * edge.y}; }

/// The unit vector whose square lies along this one.
Vec2 root_of(Vec2 sum) {
    const double length = norm(sum);
    const Vec2 root = sum.x > 0 ? Vec2{length + sum.x, sum.y} : Vec2{sum.y, length - sum.x};
    return root == Vec2{} ? Vec2{1, 0} : root / norm(root);
}

/// The extents of points along an axis and across it.
struct Extents {
    Vec2 low{kInfinity, kInfinity};
    Vec2 high{-kInfinity, -kInfinity};

    void add(Vec2 point, double margin) {
        low = {std::min(low.x, point.x - margin), std::min(low.y, point.y - margin)};
        high = {std::max(high.x, point.x + margin), std::max(high.y, point.y + margin)};
    }
    [[nodiscard]] double area() const { return (high.x - low.x) * (high.y - low.y); }
};

}  // namespace

Roof Roof::over(std::span<const Tile> tiles, std::span<const std::uint32_t> chosen) {
    Roof roof;
    Vec3 normal;
    Vec2 grain;
    for (const std::uint32_t i : chosen) {
        const auto& [a, b, c] = tiles[i].triangle;
        normal += turned_up(cross(b - a, c - a));
        grain = grain + squared((b - a).xy()) + squared((c - b).xy()) + squared((a - c).xy());
        roof.top = std::max(roof.top, tiles[i].top);
    }
    Vec2 uphill;
    double secant = 1;
    if (const double level = norm(normal.xy()); level > 0) {
        const double tangent = level / std::max(std::abs(normal.z), kLeastCosine * level);
        secant = std::sqrt(1 + square(tangent));
        uphill = -1 / level * turned_up(normal).xy();
        roof.incline = {tangent / secant, 1 / secant, tangent};
    }

    // Long triangles that lie askew fill a rectangle along their grain better than one along the table.
    const Vec2 origin = tiles[chosen.front()].triangle[0].xy();
    const Vec2 gradient = roof.incline.tangent * uphill;
    const Vec2 axis = root_of(grain);
    Extents upright;
    Extents askew;
    for (const std::uint32_t i : chosen) {
        for (const Vec3& corner : tiles[i].triangle) {
            const Vec2 offset = corner.xy() - origin;
            upright.add(offset, tiles[i].slack);
            askew.add(in_frame(axis, offset), tiles[i].slack);
            roof.height = std::max(roof.height, corner.z + tiles[i].slack * secant - dot(gradient, offset));
        }
    }
    const bool is_askew = askew.area() < upright.area();
    const Extents& extents = is_askew ? askew : upright;
    if (is_askew) roof.axis = axis;
    const Vec2 middle = from_frame(roof.axis, lerp(extents.low, extents.high, 0.5));
    roof.centre = origin + middle;
    roof.half = 0.5 * (extents.high - extents.low);
    roof.uphill = in_frame(roof.axis, uphill);
    roof.height += dot(gradient, middle);
    return roof;
}

}  // namespace polecut
