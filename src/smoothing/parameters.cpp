#include "smoothing/parameters.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/quantile.h"
#include "poles/polar_form.h"

namespace polecut {
namespace {

/// A height line may stray sideways by this many times its mean pitch, as a jittery scan does.
constexpr double kJitter = 1.5;
/// No segment gets less than this share of the mean, so that the knots stay apart.
constexpr double kShortestSegment = 1e-6;
/// Even spacing replaces the real spacing of height lines only if it makes them this many times smoother.
constexpr double kPlainlySmoother = 10;
/// A roughness below this share of the length is rounding error.
constexpr double kRounding = 1e-9;

/// Stations whose segments are as long as `measure` finds them on average.
template <class Measure>
Stations spaced_by(const Grid<Vec3>& lines, bool closed, const Measure& measure) {
    const std::size_t count = lines.columns();
    std::vector<double> segments(closed ? count : count - 1);
    double total = 0;
    for (std::size_t i = 0; i < lines.rows(); ++i) {
        for (std::size_t j = 0; j < segments.size(); ++j) {
            const double length =
                measure(lines(i, (j + 1) % count) - lines(i, j), i) / static_cast<double>(lines.rows());
            segments[j] += length;
            total += length;
        }
    }
    const double shortest = total > 0 ? kShortestSegment * total / static_cast<double>(segments.size()) : 1;
    Stations stations{{0}, closed, {}};
    for (const double segment : segments)
        stations.parameters.push_back(stations.parameters.back() + std::max(segment, shortest));
    return stations;
}

Vec2 plan_chord(const Grid<Vec3>& lines, std::size_t i) {
    return (lines.row(i).back() - lines.row(i).front()).xy();
}

Stations plan_stations(const Grid<Vec3>& lines) {
    return spaced_by(lines, false, [&](const Vec3& step, std::size_t i) {
        const Vec2 chord = plan_chord(lines, i);
        return dot(step.xy(), chord) / norm(chord);
    });
}

Stations even_stations(const Grid<Vec3>& lines, bool closed) {
    return spaced_by(lines, closed, [](const Vec3&, std::size_t) { return 1.0; });
}

Stations stretched(Stations stations, double length) {
    const double scale = length / stations.parameters.back();
    for (double& parameter : stations.parameters) parameter *= scale;
    return stations;
}

/// The share of each of a sample's neighbours in some value. As a pole, it finds them all in one
/// interpolation.
struct Shares : std::array<double, kFewestForNoise - 1> {
    friend Shares operator*(double factor, Shares shares) {
        for (double& share : shares) share *= factor;
        return shares;
    }
    friend Shares operator+(Shares a, const Shares& b) {
        for (std::size_t k = 0; k < a.size(); ++k) a[k] += b[k];
        return a;
    }
};

/// Calls `visit(miss, tangent, gain)` for each sample with `reach` neighbours on both sides in its piece.
/// `miss` is its offset from the polynomial through them, which noise of deviation 1 makes `gain` long.
template <class Visit>
void foretell(const Grid<Vec3>& lines, const Stations& stations, Place reach, const Visit& visit) {
    const std::size_t count = 2 * reach;
    const Place margin = stations.periodic() ? 0 : reach;
    PerPole<Shares> alone{};
    for (std::size_t k = 0; k < count; ++k) alone[k][k] = 1;
    for (const StationRun& piece : stations.pieces()) {
        for (Place j = piece.first + margin; j <= piece.last - margin; ++j) {
            PerPole<Place> places{};
            PerPole<double> parameters{};
            for (Place k = 0; k < 2 * reach; ++k) {
                const Place place = j - reach + k + (k < reach ? 0 : 1);
                places[k] = stations.sample(place);
                parameters[k] = stations.parameter(place);
            }
            const auto weights =
                interpolate<Shares>({alone.data(), count}, parameters, stations.parameter(j));
            double variance = 1;
            for (const double weight : weights) variance += square(weight);
            for (std::size_t i = 0; i < lines.rows(); i += judging_stride(lines.rows())) {
                Vec3 miss = lines(i, stations.sample(j));
                for (std::size_t k = 0; k < count; ++k) miss -= weights[k] * lines(i, places[k]);
                visit(miss, unit(lines(i, places[reach]) - lines(i, places[reach - 1])), std::sqrt(variance));
            }
        }
    }
}

double roughness(const Grid<Vec3>& lines, const Stations& stations) {
    double sum = 0;
    foretell(lines, stations, 2, [&](const Vec3& miss, const Vec3&, double) { sum += norm(miss); });
    return sum;
}

}  // namespace

Grid<Vec3> single_line(std::span<const Vec3> points) {
    Grid<Vec3> line(1, points.size());
    std::ranges::copy(points, line.cells().begin());
    return line;
}

bool are_height_lines(const Grid<Vec3>& lines) {
    for (std::size_t i = 0; i < lines.rows(); ++i) {
        const Vec2 chord = plan_chord(lines, i);
        const double stray = kJitter * dot(chord, chord) / static_cast<double>(lines.columns() - 1);
        for (std::size_t j = 1; j < lines.columns(); ++j)
            if (dot(chord, (lines(i, j) - lines(i, j - 1)).xy()) <= 0 ||
                std::abs(cross(chord, (lines(i, j) - lines(i, 0)).xy())) > stray)
                return false;
    }
    return true;
}

Stations height_stations(const Grid<Vec3>& lines, const std::vector<Place>& corners) {
    Stations plan = plan_stations(lines);
    Stations even = stretched(even_stations(lines, false), plan.parameters.back());
    plan.corners = even.corners = corners;
    const double rough = roughness(lines, plan);
    const bool rounding_only = rough < kRounding * plan.parameters.back();
    return !rounding_only && rough > kPlainlySmoother * roughness(lines, even) ? even : plan;
}

Stations choose_stations(const Grid<Vec3>& lines, bool closed, const std::vector<Place>& corners) {
    std::vector<Stations> candidates{
        spaced_by(lines, closed, [](const Vec3& step, std::size_t) { return norm(step); }),
        spaced_by(lines, closed, [](const Vec3& step, std::size_t) { return std::sqrt(norm(step)); }),
        even_stations(lines, closed)};
    if (!closed && are_height_lines(lines)) candidates.push_back(plan_stations(lines));
    std::vector<double> roughnesses;
    for (Stations& candidate : candidates) {
        candidate.corners = corners;
        roughnesses.push_back(roughness(lines, candidate));
    }
    return stretched(candidates[std::ranges::min_element(roughnesses) - roughnesses.begin()],
                     candidates.front().parameters.back());
}

double estimate_noise(const Grid<Vec3>& lines, const Stations& stations) {
    std::vector<double> sizes;
    // The part of a miss that lies along the line is uneven spacing, and moves no point off the shape.
    foretell(lines, stations, kFewestForNoise / 2, [&](const Vec3& miss, const Vec3& tangent, double gain) {
        sizes.push_back(norm(cross(miss, tangent)) / gain);
    });
    return robust_deviation(std::move(sizes));
}

double robust_deviation(std::vector<double> sizes) {
    constexpr double kMedianSize = 0.6745;
    return median(std::move(sizes)) / kMedianSize;
}

}  // namespace polecut
