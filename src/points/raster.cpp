#include "points/raster.h"

#include <algorithm>
#include <cmath>

#include "core/quantile.h"
#include "points/runs.h"
#include "points/scan.h"

namespace polecut {
namespace {

/// The indices at which a new row starts.
using Starts = std::vector<std::size_t>;

/// The step into point i, seen from above.
Vec2 plan_step(const std::vector<Vec3>& points, std::size_t i) { return (points[i] - points[i - 1]).xy(); }

/// Sections: one coordinate holds still, then moves on.
Starts plane_changes(const std::vector<Vec3>& points, int axis) {
    constexpr double kJitter = 0.1;  // of the greatest change
    const auto change = [&](std::size_t i) { return std::abs(points[i][axis] - points[i - 1][axis]); };
    std::vector<double> changes;
    for (std::size_t i = 1; i < points.size(); ++i) changes.push_back(change(i));
    const double greatest = std::ranges::max(changes);
    const double least = std::min(kJitter * greatest, std::max(20 * quantile(changes, 0.5), 1e-3 * greatest));
    Starts starts;
    double low = points[0][axis];
    for (std::size_t i = 1; i < points.size(); ++i) {
        if (change(i) > least) {
            starts.push_back(i);
            low = points[i][axis];
        } else if (std::abs(points[i][axis] - low) > 2 * least) {
            return {};  // it drifts
        }
    }
    return starts;
}

/// One way: a long step leads back toward the start of the row.
Starts returns(const std::vector<Vec3>& points) {
    constexpr double kLong = 1.7;
    constexpr double kMostOfTheWay = 0.5;
    Starts starts;
    for (std::size_t i = 2, start = 0; i < points.size(); ++i) {
        const Vec3 step = points[i] - points[i - 1];
        const Vec3 row = points[i - 1] - points[start];
        const Vec3 before = points[i - 1] - points[i - 2];
        const bool long_step =
            norm(step) > kLong * norm(before) || norm(step.xy()) > kLong * norm(before.xy());
        if (i < start + 3 || !long_step || dot(step, row) > -kMostOfTheWay * dot(row, row)) continue;
        starts.push_back(i);
        start = i;
    }
    return starts;
}

/// Back and forth: the steps before and after the one that crosses over are opposed.
Starts turns(const std::vector<Vec3>& points) {
    constexpr double kOpposed = -0.7;
    Starts starts;
    for (std::size_t i = 2; i + 1 < points.size(); ++i) {
        const auto opposition = [&](std::size_t k) {
            const Vec2 before = plan_step(points, k - 1);
            const Vec2 after = plan_step(points, k + 1);
            return dot(before, after) / (norm(before) * norm(after));
        };
        if (!(opposition(i) < kOpposed)) continue;
        if (i + 2 < points.size() && opposition(i + 1) < opposition(i)) continue;
        starts.push_back(i);
        ++i;
    }
    return starts;
}

/// Rings: the way leads on to the ring's first point, rather than to the next in the file as a spiral's does.
Starts rounds(const std::vector<Vec3>& points) {
    constexpr std::size_t kFewestInRing = 6;
    Starts starts;
    for (std::size_t i = kFewestInRing, start = 0; i < points.size(); ++i) {
        if (i < start + kFewestInRing || points[i] == points[start]) continue;
        const Vec3 ahead = 3 * (points[i - 1] - points[i - 2]) + points[i - 3];
        const double step = distance(points[i - 1], points[i - 2]);
        if (points[i - 1] != points[start] &&
            distance(ahead, points[start]) >= std::min(step / 2, distance(ahead, points[i])))
            continue;
        starts.push_back(i);
        start = i;
    }
    return starts;
}

std::vector<PointCurve> cut(const PointCurve& run, const Starts& starts) {
    std::vector<PointCurve> rows(starts.size() + 1, {.file = run.file});
    for (std::size_t i = 0, row = 0; i < run.points.size(); ++i) {
        if (row < starts.size() && i == starts[row]) ++row;
        rows[row].points.push_back(run.points[i]);
        rows[row].lines.push_back(run.lines[i]);
    }
    return rows;
}

/// A scanner's line that leaps a hole must not be skinned over.
bool leaps(const PointCurve& row) {
    constexpr double kLeap = 4;
    const auto step = [&](std::size_t i) { return norm(plan_step(row.points, i)); };
    for (std::size_t i = 2; i + 1 < row.points.size(); ++i)
        if (step(i) > kLeap * std::max(step(i - 1), step(i + 1)) && step(i - 1) > 0 && step(i + 1) > 0)
            return true;
    return false;
}

/// The middles of the rows must move on, not back and forth.
bool advance(const std::vector<PointCurve>& rows) {
    const auto centre = [&](std::size_t i) { return box_of({rows[i]}).centre(); };
    std::size_t setbacks = 0;
    for (std::size_t i = 2; i < rows.size(); ++i)
        if (dot(centre(i) - centre(i - 1), centre(i - 1) - centre(i - 2)) < 0) ++setbacks;
    return 4 * setbacks < rows.size();
}

bool are_rows(const std::vector<PointCurve>& rows) {
    // Only the first and the last may shrink to a point, as at a dome's top.
    const auto sound = [](const PointCurve& row) { return row.points.size() >= 3 && is_path(row); };
    if (rows.size() < 3 || !std::all_of(rows.begin() + 1, rows.end() - 1, sound)) return false;
    if (!have_equal_counts(rows) &&
        (are_coplanar(rows) || std::ranges::any_of(rows, leaps) || !std::ranges::all_of(rows, is_short)))
        return false;
    // Closed sections are stacked; open ones must lie abreast.
    return comes_round(rows[1]) ? !are_coplanar(rows) : advance(rows) && lie_side_by_side(rows);
}

}  // namespace

std::vector<PointCurve> find_rows(const PointCurve& run) {
    constexpr std::size_t kFewestPoints = 9;
    const std::vector<Vec3>& points = run.points;
    if (points.size() < kFewestPoints) return {};
    std::vector<PointCurve> best;
    for (const Starts& starts : {plane_changes(points, 0), plane_changes(points, 1), plane_changes(points, 2),
                                 rounds(points), returns(points), turns(points)}) {
        if (3 * starts.size() > points.size()) continue;
        std::vector<PointCurve> rows = cut(run, starts);
        if (!are_rows(rows)) continue;
        if (have_equal_counts(rows)) return rows;
        if (best.empty()) best = std::move(rows);
    }
    return best;
}

}  // namespace polecut
