#include "smoothing/folds.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/parallel.h"

namespace polecut {
namespace {

/// A segment that advances less than this share of the centres' segment is about to fold over.
constexpr double kLeastAdvance = 0.02;
/// Segments shorter than this (mm) are an apex, and have no direction.
constexpr double kShortest = 1e-7;
/// A segment that runs less than this share of its length in plan is a wall.
constexpr double kUpright = 0.1;
constexpr int kMostRounds = 500;

/// Pushes apart the neighbours in each row that do not advance, in plan if `from_above`.
std::optional<Vec3> spread_rows(const Grid<Vec3>& centres, Grid<Vec3>& points, bool from_above) {
    std::optional<Vec3> fold;
    for (std::size_t i = 0; i < centres.rows(); ++i) {
        for (std::size_t j = 1; j < centres.columns(); ++j) {
            Vec3 step = centres(i, j) - centres(i, j - 1);
            if (from_above && norm(step.xy()) > kUpright * norm(step)) step.z = 0;
            if (norm(step) < kShortest) continue;
            const double advance = dot(points(i, j) - points(i, j - 1), step) / dot(step, step);
            if (advance >= kLeastAdvance) continue;
            const Vec3 shift = (kLeastAdvance - advance / 2) * step;
            points(i, j) += shift;
            points(i, j - 1) -= shift;
            fold = centres(i, j);
        }
    }
    return fold;
}

/// The range of indices round `middle`, below `count`, for which `near` holds.
template <class Near>
std::pair<std::size_t, std::size_t> range_round(std::size_t middle, std::size_t count, const Near& near) {
    std::pair range(middle, middle + 1);
    while (range.first > 0 && near(range.first - 1)) --range.first;
    while (range.second < count && near(range.second)) ++range.second;
    return range;
}

/// Lowers `point`, which belongs to centre (i, j), until it lies in none of the balls round that one.
void lower_out_of_balls(Vec3& point, const Grid<Vec3>& centres, std::size_t i, std::size_t j, double radius) {
    const auto near = [&](const Vec3& centre) {
        return distance(centre.xy(), centres(i, j).xy()) < 2 * radius;
    };
    const auto rows = range_round(i, centres.rows(), [&](std::size_t a) { return near(centres(a, j)); });
    const auto columns =
        range_round(j, centres.columns(), [&](std::size_t b) { return near(centres(i, b)); });
    for (std::size_t a = rows.first; a < rows.second; ++a) {
        for (std::size_t b = columns.first; b < columns.second; ++b) {
            const Vec2 aside = (point - centres(a, b)).xy();
            const double depth_squared = square(radius) - dot(aside, aside);
            if (depth_squared > 0 && distance(point, centres(a, b)) < radius)
                point.z = centres(a, b).z - std::sqrt(depth_squared);
        }
    }
}

}  // namespace

std::optional<Vec3> unfold(const Grid<Vec3>& centres, Grid<Vec3>& points,
                           std::optional<double> radius_from_above) {
    const Grid<Vec3> before = points;
    const Grid<Vec3> columns = centres.transposed();
    std::optional<Vec3> first;
    for (int round = 0; round < kMostRounds; ++round) {
        const std::optional<Vec3> along = spread_rows(centres, points, radius_from_above.has_value());
        points = points.transposed();
        const std::optional<Vec3> across = spread_rows(columns, points, radius_from_above.has_value());
        points = points.transposed();
        if (!along && !across) break;
        if (!first) first = along ? along : across;
    }
    if (!radius_from_above) return first;
    parallel_for(points.rows(), [&](std::size_t i) {
        for (std::size_t j = 0; j < points.columns(); ++j)
            if (points(i, j) != before(i, j))
                lower_out_of_balls(points(i, j), centres, i, j, *radius_from_above);
    });
    return first;
}

}  // namespace polecut
