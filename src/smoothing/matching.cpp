#include "smoothing/matching.h"

#include <algorithm>
#include <cmath>

#include "core/box.h"

namespace polecut {
namespace {

/// Closed sections are compared at this many places, and their shift is found to 2⁻²⁰ of that spacing.
constexpr int kPlacesCompared = 96;
constexpr int kHalvings = 20;
/// A crease moves by at most this share of the length to meet a corner of the next section.
constexpr double kFarthestCorner = 0.15;

/// Twice the area that a closed row encloses, as a vector along the axis that it turns about.
Vec3 area_vector(const std::vector<Vec3>& points) {
    Vec3 sum;
    for (std::size_t j = 2; j < points.size(); ++j)
        sum += cross(points[j - 1] - points[0], points[j] - points[0]);
    return sum;
}

bool runs_against(const PointCurve& row, const PointCurve& before) {
    if (row.closed) return dot(area_vector(row.points), area_vector(before.points)) < 0;
    // Rows that are all but closed have no chord to go by, so their quarter points count too.
    double agreement = 0;
    for (const std::size_t quarter : {0, 1}) {
        const auto chord = [&](const std::vector<Vec3>& points) {
            const std::size_t inward = quarter * (points.size() - 1) / 4;
            return points[points.size() - 1 - inward] - points[inward];
        };
        agreement += dot(chord(row.points), chord(before.points));
    }
    const bool same_end =
        row.points.front() == before.points.front() || row.points.back() == before.points.back();
    return agreement < 0 && !same_end;
}

/// `corner`, moved by whole laps to lie nearest to `mark`.
double lap_near(double corner, double mark, bool closed) {
    return closed ? corner + std::round(mark - corner) : corner;
}

/// As many corners as marks: pairs them in order, starting so that they move least.
void pair_in_order(std::span<double> marks, const std::vector<double>& corners, bool closed) {
    const std::size_t count = corners.size();
    std::vector<double> best;
    double least = kInfinity;
    for (std::size_t first = 0; first < (closed ? count : 1); ++first) {
        const double laps = lap_near(corners[first], marks[0], closed) - corners[first];
        std::vector<double> paired;
        double moved = 0;
        for (std::size_t k = 0; k < count; ++k) {
            paired.push_back(corners[(first + k) % count] + laps + (first + k < count ? 0 : 1));
            moved += std::abs(paired[k] - marks[k]);
        }
        if (moved >= least) continue;
        least = moved;
        best = paired;
    }
    std::ranges::copy(best, marks.begin());
}

/// Moves each crease among `marks` to its corner of `section`, if it has one.
std::vector<double> snapped(const std::vector<double>& marks, const Section& section, bool closed) {
    std::vector<double> result = marks;
    const std::size_t first = closed ? 0 : 1;
    const std::vector<double>& corners = section.corners();
    if (corners.empty()) return result;
    if (corners.size() == marks.size() - 1 - first) {
        pair_in_order(std::span(result).subspan(first, corners.size()), corners, closed);
    } else {
        for (std::size_t k = first; k + 1 < marks.size(); ++k) {
            const double before = k > 0 ? marks[k - 1] : marks[marks.size() - 2] - 1;
            double nearest = kFarthestCorner;
            for (const double corner : corners) {
                const double at = lap_near(corner, marks[k], closed);
                if (std::abs(at - marks[k]) >= nearest || 2 * at <= before + marks[k] ||
                    2 * at >= marks[k] + marks[k + 1])
                    continue;
                nearest = std::abs(at - marks[k]);
                result[k] = at;
            }
        }
    }
    if (closed) result.back() = result.front() + 1;
    return result;
}

}  // namespace

void align_directions(std::vector<PointCurve>& rows) {
    const PointCurve* before = nullptr;
    for (PointCurve& row : rows) {
        if (row.points.size() < 2) continue;
        if (before != nullptr && runs_against(row, *before))
            std::reverse(row.points.begin() + (row.closed ? 1 : 0), row.points.end());
        before = &row;
    }
}

double best_shift(const Section& from, const Section& to) {
    constexpr double kSpacing = 1.0 / kPlacesCompared;
    std::vector<Vec3> places;
    Vec3 centre;
    for (int k = 0; k < kPlacesCompared; ++k) {
        places.push_back(from.point(k * kSpacing));
        centre += kSpacing * places.back();
    }
    // Least squares between the two, wherever their centres are and whatever their sizes.
    const auto agreement = [&](double shift) {
        double sum = 0;
        for (int k = 0; k < kPlacesCompared; ++k)
            sum += dot(places[k] - centre, to.point(k * kSpacing + shift) - centre);
        return sum;
    };
    double best = 0;
    double most = agreement(0);
    const auto consider = [&](double shift) {
        const double value = agreement(shift);
        if (value <= most) return;
        most = value;
        best = shift;
    };
    for (int k = -kPlacesCompared / 2; k < kPlacesCompared / 2; k += 2) consider(k * kSpacing);
    for (int halving = 0; halving < kHalvings; ++halving) {
        const double step = std::ldexp(kSpacing, -halving);
        for (const double shift : {best - step, best + step}) consider(shift);
    }
    return best;
}

std::vector<std::vector<double>> match_corners(const std::vector<Section>& sections, bool closed) {
    const auto richest = std::ranges::max_element(
        sections, {}, [](const Section& section) { return section.corners().size(); });
    const std::ptrdiff_t start = richest - sections.begin();
    std::vector<std::vector<double>> marks(sections.size());
    marks[start] = richest->corners();
    if (!closed || marks[start].empty()) marks[start].insert(marks[start].begin(), 0);
    marks[start].push_back(marks[start].front() + 1);
    for (const std::ptrdiff_t side : {-1, 1}) {
        for (std::ptrdiff_t i = start + side; i >= 0 && i < std::ssize(sections); i += side) {
            std::vector<double> expected = marks[i - side];
            const double shift = closed ? best_shift(sections[i - side], sections[i]) : 0;
            for (double& mark : expected) mark += shift;
            marks[i] = snapped(expected, sections[i], closed);
        }
    }
    return marks;
}

}  // namespace polecut
