#include "smoothing/cloud.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/box.h"
#include "core/errors.h"
#include "poles/domain.h"
#include "smoothing/outline.h"

namespace polecut {
namespace {

/// The rectangle is turned from the axes only if that shrinks it to this share.
constexpr double kWorthTurning = 0.9;
/// A hull with this share of the rectangle's area, and near all its corners, is taken for the rectangle.
constexpr double kFillsRectangle = 0.95;
/// A rectangle narrower than this share of its length is a line.
constexpr double kNarrowest = 1e-6;
/// The rectangle is tried along at most about this many sides of the hull.
constexpr std::size_t kMostDirections = 2000;

/// Andrew's monotone chain; anticlockwise.
Polygon convex_hull(Polygon points) {
    std::ranges::sort(points, {}, [](const Vec2& p) { return std::pair(p.x, p.y); });
    Polygon hull;
    for (int chain = 0; chain < 2; ++chain) {
        const std::size_t start = hull.size();
        for (const Vec2& point : points) {
            while (hull.size() >= start + 2 &&
                   cross(hull.back() - hull[hull.size() - 2], point - hull.back()) <= 0)
                hull.pop_back();
            hull.push_back(point);
        }
        hull.pop_back();
        std::ranges::reverse(points);
    }
    return hull;
}

/// A rectangle whose first side runs along the unit vector `axis`.
struct Rectangle {
    Vec2 axis;
    Box box;

    Rectangle(const Vec2& direction, const Polygon& hull) : axis(direction / norm(direction)) {
        for (const Vec2& corner : hull) box.add(Vec3{dot(axis, corner), cross(axis, corner), 0});
    }
    [[nodiscard]] double area() const { return box.size().x * box.size().y; }
    [[nodiscard]] Vec2 parameters(const Vec2& point) const {
        return (box.nearest({dot(axis, point), cross(axis, point), 0}) - box.low).xy();
    }
};

Rectangle rectangle_round(const Polygon& hull) {
    const Rectangle upright({1, 0}, hull);
    Rectangle least = upright;
    for (std::size_t i = 0; i < hull.size(); i += 1 + hull.size() / kMostDirections)
        if (const Rectangle turned(hull[(i + 1) % hull.size()] - hull[i], hull); turned.area() < least.area())
            least = turned;
    return least.area() < kWorthTurning * upright.area() ? least : upright;
}

void outline(Cloud& cloud, const Polygon& hull) {
    Coverage coverage(cloud.samples, cloud.size, hull);
    const bool fills =
        signed_area(hull) >= kFillsRectangle * cloud.size.x * cloud.size.y && coverage.reaches_corners();
    if (fills) coverage.fill_rectangle();
    if (coverage.carve_holes()) {
        cloud.trims = coverage.outline();
        if (cloud.trims.empty())
            throw InputError(
                "seen from above, the points lie along lines too far apart to cover any area; give them as "
                "rows");
    } else if (!fills) {
        cloud.trims = {polygon_loop(hull)};
    }
    cloud.gaps = coverage.gaps();
}

}  // namespace

Cloud lay_out_cloud(std::span<const Vec3> points) {
    Polygon plan;
    for (const Vec3& point : points) plan.push_back(point.xy());
    Polygon hull = convex_hull(std::move(plan));
    const char* const no_area = "seen from above, the points lie on a line; turn the part with --rotate";
    if (hull.size() < 3) throw InputError(no_area);
    const Rectangle rectangle = rectangle_round(hull);
    Cloud cloud{{}, rectangle.box.size().xy(), {}};
    if (rectangle.area() <= kNarrowest * dot(cloud.size, cloud.size)) throw InputError(no_area);
    for (const Vec3& point : points) cloud.samples.push_back({point, rectangle.parameters(point.xy())});
    for (Vec2& corner : hull) corner = rectangle.parameters(corner);
    outline(cloud, hull);
    return cloud;
}

}  // namespace polecut
