#include "smoothing/corners.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/angles.h"
#include "core/box.h"
#include "core/quantile.h"
#include "smoothing/parameters.h"

namespace polecut {
namespace {

constexpr double kCertainCorner = 80;  ///< degrees
constexpr double kLeastCorner = 30;    ///< degrees
constexpr double kStandsOut = 3;
/// Over arms this many standard deviations long, noise turns a line by about 3.5°.
constexpr double kArmPerNoise = 40;
/// An arm is at most this share of the line; with few points, the shape itself passes for noise.
constexpr double kLongestArm = 0.02;

/// The turn of a line at one sample, measured toward the samples `back` and `ahead`.
struct Turn {
    double degrees = kInfinity;  ///< infinite where there is no room for an arm
    Place back = 0;
    Place ahead = 0;
};

Turn turn_at(std::span<const Vec3> points, const Stations& stations, Place i, double arm) {
    const auto offset = [&](Place k) { return points[stations.sample(k)] - points[i]; };
    const auto reach = [&](Place side) {
        Place k = i + side;
        while (stations.holds(k) && std::abs(k - i) < stations.count() / 2 && norm(offset(k)) < arm)
            k += side;
        return k;
    };
    Turn turn{kInfinity, reach(-1), reach(1)};
    if (!stations.holds(turn.back) || !stations.holds(turn.ahead)) return turn;
    const Vec3 in = -offset(turn.back);
    const Vec3 out = offset(turn.ahead);
    turn.degrees = degrees(std::atan2(norm(cross(in, out)), dot(in, out)));
    return turn;
}

/// People give a straight side by its ends, or by a few points far apart, and a smooth curve through those
/// would sway. This finds the ends of such sides.
std::vector<Place> ends_of_straights(std::span<const Vec3> points, const Stations& stations) {
    constexpr double kLong = 3;       // times the usual segment
    constexpr double kInLine = 1e-4;  // degrees
    const Place segments = std::ssize(stations.parameters) - 1;
    const auto length = [&](Place i) {
        return distance(points[stations.sample(i)], points[stations.sample(i + 1)]);
    };
    const auto turn = [&](Place i) {
        return stations.holds(i) ? turn_at(points, stations, stations.sample(i), 0).degrees : kInfinity;
    };
    std::vector<double> lengths;
    for (Place i = 0; i < segments; ++i) lengths.push_back(length(i));
    const double usual = median(std::move(lengths));
    const auto is_long = [&](Place i) {
        return stations.holds(i) && stations.holds(i + 1) && length(i) > kLong * usual;
    };
    const auto runs_on = [&](Place i) { return is_long(i - 1) && is_long(i) && turn(i) < kInLine; };
    // A tangent between two arcs turns less at its ends than they do; a gap in one arc turns more.
    const auto is_tangent = [&](Place i) {
        return length(i) > kLong * std::max(length(i - 1), length(i + 1)) && turn(i) < turn(i - 1) &&
               turn(i + 1) < turn(i + 2);
    };
    const auto is_straight = [&](Place i) {
        return is_long(i) && (runs_on(i) || runs_on(i + 1) || is_tangent(i));
    };
    std::vector<Place> ends;
    for (Place i = 0; i < stations.count(); ++i)
        if (turn(i) != kInfinity && !runs_on(i) && (is_straight(i - 1) || is_straight(i))) ends.push_back(i);
    return ends;
}

}  // namespace

std::vector<Place> find_corners(std::span<const Vec3> points, bool closed, std::optional<double> degrees) {
    if (points.size() < 3) return {};
    const Grid<Vec3> line = single_line(points);
    const Stations stations = choose_stations(line, closed);
    const double arm =
        std::min(kArmPerNoise * estimate_noise(line, stations), kLongestArm * stations.parameters.back());
    std::vector<Turn> turns;
    for (Place i = 0; i < stations.count(); ++i) turns.push_back(turn_at(points, stations, i, arm));
    const auto turn = [&](Place i) { return turns[stations.sample(i)].degrees; };

    std::vector<Place> corners = degrees ? std::vector<Place>() : ends_of_straights(points, stations);
    for (Place i = 0; i < stations.count(); ++i) {
        const auto [angle, back, ahead] = turns[i];
        if (angle == kInfinity) continue;
        const double stands_out =
            std::clamp(kStandsOut * std::min(turn(back), turn(ahead)), kLeastCorner, kCertainCorner);
        bool corner = angle > degrees.value_or(stands_out);
        // Every sample within an arm of a corner sees it; the sharpest has it.
        for (Place k = back + 1; corner && k < ahead; ++k)
            corner = k == i || turn(k) == kInfinity || (k < i ? turn(k) < angle : turn(k) <= angle);
        if (corner) corners.push_back(i);
    }
    std::ranges::sort(corners);
    corners.erase(std::unique(corners.begin(), corners.end()), corners.end());
    return corners;
}

std::vector<Place> find_creases(const Grid<Vec3>& lines, bool closed, std::optional<double> degrees) {
    std::vector<std::size_t> votes(lines.columns());
    std::size_t voters = 0;
    for (std::size_t i = 0; i < lines.rows(); i += judging_stride(lines.rows()), ++voters)
        for (const Place corner : find_corners(lines.row(i), closed, degrees)) ++votes[corner];
    std::vector<Place> creases;
    for (Place j = 0; j < std::ssize(votes); ++j)
        if (2 * votes[j] > voters) creases.push_back(j);
    return creases;
}

}  // namespace polecut
