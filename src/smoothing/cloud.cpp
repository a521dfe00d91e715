#include "smoothing/cloud.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "core/box.h"
#include "core/errors.h"
#include "smoothing/outline.h"
#include "smoothing/parameters.h"

namespace polecut {
namespace {

using Polygon = std::vector<Vec2>;

/// The rectangle is turned from the axes only if that shrinks it to this share.
constexpr double kWorthTurning = 0.9;
/// A hull with this share of the rectangle's area, and near all its corners, is taken for the rectangle.
constexpr double kFillsRectangle = 0.95;
/// A rectangle narrower than this share of its length is a line.
constexpr double kNarrowest = 1e-6;
/// The raster on which holes are found has this many nodes per point, within a limit.
constexpr double kNodesPerPoint = 4;
constexpr double kMostNodes = 4e6;
/// A hole holds a disc of this many times the median distance to a point. Among points thrown at random, such
/// a disc is empty once in 10¹⁰ times.
constexpr double kHolePerGap = 6;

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
    for (std::size_t i = 0; i < hull.size(); ++i)
        if (const Rectangle turned(hull[(i + 1) % hull.size()] - hull[i], hull); turned.area() < least.area())
            least = turned;
    return least.area() < kWorthTurning * upright.area() ? least : upright;
}

/// Lowers each value to the least of any node's value plus the way from there, in steps straight or diagonal.
void spread(Grid<float>& distances) {
    constexpr float kDiagonal = std::numbers::sqrt2_v<float>;
    for (int sweep = 0; sweep < 2; ++sweep) {
        for (std::size_t i = 0; i < distances.rows(); ++i) {
            for (std::size_t j = 0; j < distances.columns(); ++j) {
                float& here = distances(i, j);
                if (j > 0) here = std::min(here, distances(i, j - 1) + 1);
                if (i == 0) continue;
                here = std::min(here, distances(i - 1, j) + 1);
                if (j > 0) here = std::min(here, distances(i - 1, j - 1) + kDiagonal);
                if (j + 1 < distances.columns()) here = std::min(here, distances(i - 1, j + 1) + kDiagonal);
            }
        }
        std::ranges::reverse(distances.cells());
    }
}

/// A grid of nearly square cells over the cloud, with each node's distance to a point, in cells.
struct Raster {
    std::vector<double> u;
    std::vector<double> v;
    Grid<float> gaps;

    explicit Raster(const Cloud& cloud) {
        const double nodes = std::min(kMostNodes, kNodesPerPoint * static_cast<double>(cloud.samples.size()));
        const double cell = std::sqrt(cloud.size.x * cloud.size.y / nodes);
        for (const auto& [parameters, length] : {std::pair(&u, cloud.size.x), std::pair(&v, cloud.size.y)}) {
            const int cells = static_cast<int>(std::ceil(length / cell));
            for (int k = 0; k <= cells; ++k)
                parameters->push_back(std::lerp(0, length, static_cast<double>(k) / cells));
        }
        gaps = Grid<float>(v.size(), u.size(), static_cast<float>(kInfinity));
        for (const Sample& sample : cloud.samples)
            gaps(std::lround(sample.at.y / v[1]), std::lround(sample.at.x / u[1])) = 0;
        spread(gaps);
    }

    [[nodiscard]] Grid<char> inside(const Polygon& convex) const {
        Grid<char> result(v.size(), u.size());
        for (std::size_t i = 0; i < v.size(); ++i) {
            Box reach;
            for (std::size_t k = 0; k < convex.size(); ++k) {
                const Vec2& a = convex[k];
                const Vec2& b = convex[(k + 1) % convex.size()];
                if (a.y != b.y && (a.y - v[i]) * (b.y - v[i]) <= 0)
                    reach.add(Vec3{std::lerp(a.x, b.x, (v[i] - a.y) / (b.y - a.y)), 0, 0});
            }
            for (std::size_t j = 0; j < u.size(); ++j)
                result(i, j) = u[j] >= reach.low.x && u[j] <= reach.high.x ? 1 : 0;
        }
        return result;
    }

    /// The radius of the least hole, in cells. It grows until it spans the usual gaps, such as those between
    /// the lines of a scan, while the inside of real holes has no say.
    [[nodiscard]] double hole_radius(const Grid<char>& region) const {
        for (double radius = kHolePerGap;;) {
            std::vector<double> near;
            for (std::size_t k = 0; k < gaps.cells().size(); ++k)
                if (region.cells()[k] != 0 && gaps.cells()[k] < radius) near.push_back(gaps.cells()[k]);
            const double wider = kHolePerGap * median(std::move(near));
            if (wider <= radius) return radius;
            radius = wider;
        }
    }

    /// Takes every empty disc of this radius out of `region`, and tells whether there was one.
    bool carve(Grid<char>& region, double radius) const {
        Grid<float> to_centre(gaps.rows(), gaps.columns(), static_cast<float>(kInfinity));
        for (std::size_t k = 0; k < gaps.cells().size(); ++k)
            if (region.cells()[k] != 0 && gaps.cells()[k] >= radius) to_centre.cells()[k] = 0;
        spread(to_centre);
        for (std::size_t k = 0; k < gaps.cells().size(); ++k)
            if (to_centre.cells()[k] < radius) region.cells()[k] = 0;
        return std::isfinite(to_centre(0, 0));
    }
};

double area(const Polygon& polygon) {
    double twice = 0;
    for (std::size_t i = 2; i < polygon.size(); ++i)
        twice += cross(polygon[i - 1] - polygon[0], polygon[i] - polygon[0]);
    return twice / 2;
}

std::vector<TrimLoop> outline(const Cloud& cloud, const Polygon& hull) {
    const Raster raster(cloud);
    Grid<char> region = raster.inside(hull);
    const double radius = raster.hole_radius(region);
    const std::size_t top = region.rows() - 1;
    const std::size_t right = region.columns() - 1;
    const bool fills = area(hull) >= kFillsRectangle * cloud.size.x * cloud.size.y &&
                       std::max({raster.gaps(0, 0), raster.gaps(0, right), raster.gaps(top, 0),
                                 raster.gaps(top, right)}) < radius;
    if (fills) std::ranges::fill(region.cells(), 1);
    if (raster.carve(region, radius)) {
        std::vector<TrimLoop> loops = trace_outline(region, raster.u, raster.v);
        if (loops.empty())
            throw InputError(
                "seen from above, the points lie along lines too far apart to cover any area; give them as "
                "rows");
        return loops;
    }
    return fills ? std::vector<TrimLoop>() : std::vector<TrimLoop>{polygon_loop(hull)};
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
    cloud.trims = outline(cloud, hull);
    return cloud;
}

}  // namespace polecut
