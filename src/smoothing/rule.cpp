#include "smoothing/rule.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "core/parallel.h"
#include "smoothing/splines.h"
#include "smoothing/steps.h"

namespace polecut {
namespace {

Place floor_divide(Place a, Place b) { return a / b - (a % b < 0 ? 1 : 0); }

/// The polar form of Π (t - root), taken at the degree of its rising `indices`.
double polar_product(std::span<const double> roots, std::span<const double> indices) {
    const std::size_t n = indices.size();
    const double a = indices.front();
    const double b = indices.back();
    // Its simple poles over [a, b], a factor at a time; a factor 1 only raises the degree.
    PerPole<double> poles{1};
    for (std::size_t degree = 1; degree <= n; ++degree) {
        const double at_a = degree <= roots.size() ? a - roots[degree - 1] : 1;
        const double at_b = degree <= roots.size() ? b - roots[degree - 1] : 1;
        for (std::size_t i = degree; i > 0; --i)
            poles[i] = reduce_index(at_a * poles[i], at_b * poles[i - 1], 0, static_cast<double>(degree),
                                    Index{static_cast<double>(i)});
        poles[0] *= at_a;
    }
    if (a == b) return poles[0];
    std::array<double, 2 * kMaxDegree> simple{};
    std::fill_n(std::fill_n(simple.begin(), n, a), n, b);
    return polar_value<double>({poles.data(), n + 1}, simple,
                               [&](std::size_t k) { return Index{indices[k]}; });
}

/// The share of sample j, of the `count` from `first`, in the polar form of the polynomial through them.
double lagrange_weight(const Stations& stations, Place first, Place count, Place j,
                       std::span<const double> indices) {
    PerPole<double> roots{};
    std::size_t size = 0;
    double at_sample = 1;
    for (Place k = first; k < first + count; ++k) {
        if (k == j) continue;
        roots[size++] = stations.parameter(k);
        at_sample *= stations.parameter(j) - stations.parameter(k);
    }
    return polar_product({roots.data(), size}, indices) / at_sample;
}

/// Smooths each row of `lines`, and gives the poles of each as a column.
Grid<Vec3> smooth_lines(const Grid<Vec3>& lines, const LineRule& rule) {
    Grid<Vec3> poles(rule.knots().pole_count(), lines.rows());
    parallel_for(lines.rows(), [&](std::size_t j) {
        const std::vector<Vec3> line = rule.poles(lines.row(j), StepGuard::on);
        for (std::size_t i = 0; i < line.size(); ++i) poles(i, j) = line[i];
    });
    return poles;
}

}  // namespace

LineRule::LineRule(const Rule& rule, Stations stations) : stations_(std::move(stations)) {
    for (const StationRun& piece : stations_.pieces()) add_piece(rule, piece);
    clamped_ = clamped(knots_);
}

void LineRule::add_piece(const Rule& rule, StationRun piece) {
    const Place n = rule.degree;
    const Place repeats = rule.degree - rule.continuity;
    const Place segments = piece.last - piece.first;
    const Place pole_count = n + 1 + (segments - 1) * repeats;
    const bool ends = !stations_.periodic();

    std::vector<Place> places;
    Knots knots{rule.degree, {}};
    for (Place k = 0; k <= pole_count + n; ++k) {
        const Place place = piece.first + floor_divide(k - n - 1, repeats) + 1;
        places.push_back(ends ? std::clamp(place, piece.first, piece.last) : place);
        knots.values.push_back(stations_.parameter(places.back()));
    }
    const int restitution =
        ends ? static_cast<int>(std::min<Place>(rule.restitution, segments)) : rule.restitution;
    // Two pieces share the pole at their corner.
    for (Place i = stencils_.empty() ? 0 : 1; i < pole_count; ++i)
        stencils_.push_back(stencil(restitution, std::span(places).subspan(i + 1, n), piece));
    append_piece(knots_, knots);
}

LineRule::Stencil LineRule::stencil(int restitution, std::span<const Place> knots, StationRun piece) const {
    const Place n = std::ssize(knots);
    const bool ends = !stations_.periodic();
    std::vector<double> indices;
    for (const Place knot : knots) indices.push_back(stations_.parameter(knot));

    // The window starts at the whole number nearest to (mean knot - r/2). Where two are equally near, both
    // count half, so that the result does not depend on the direction of the line.
    const Place twice_sum = 2 * std::accumulate(knots.begin(), knots.end(), Place{0});
    const auto window = [&](Place tie_break) {
        const Place first = floor_divide(twice_sum - (restitution - 1) * n - tie_break, 2 * n);
        return ends ? std::clamp(first, piece.first, piece.last - restitution) : first;
    };
    Stencil result{window(1), {}, knots.front(), 0, 0};
    const Place windows = window(0) - result.first + 1;
    result.weights.resize(restitution + windows);
    for (Place first = result.first; first < result.first + windows; ++first)
        for (Place j = first; j <= first + restitution; ++j)
            result.weights[j - result.first] +=
                lagrange_weight(stations_, first, restitution + 1, j, indices) / static_cast<double>(windows);

    const double mean = std::accumulate(indices.begin(), indices.end(), 0.0) / static_cast<double>(n);
    while (result.before + 1 < knots.back() && stations_.parameter(result.before + 1) < mean) ++result.before;
    if (ends) result.before = std::min(result.before, piece.last - 1);
    const std::array roots{stations_.parameter(result.before), stations_.parameter(result.before + 1)};
    result.share = (mean - roots[0]) / (roots[1] - roots[0]);
    if (restitution > 1) result.sag = polar_product(roots, indices);
    return result;
}

std::vector<Vec3> LineRule::poles(std::span<const Vec3> samples, StepGuard guard) const {
    std::vector<Vec3> poles;
    poles.reserve(stencils_.size());
    for (const Stencil& stencil : stencils_) {
        // The weights sum to 1. Applied to differences, they leave a level line exactly level.
        const Vec3& origin = samples[stations_.sample(stencil.before)];
        Vec3 offset;
        for (Place j = 0; j < std::ssize(stencil.weights); ++j)
            offset += stencil.weights[j] * (samples[stations_.sample(stencil.first + j)] - origin);
        poles.push_back(origin + offset);
    }
    if (guard == StepGuard::on)
        for (const auto coordinate : {&Vec3::x, &Vec3::y, &Vec3::z}) guard_steps(samples, coordinate, poles);
    if (stations_.periodic()) poles = clamped(PoleCurve{knots_, std::move(poles), {}}).poles;
    if (stations_.closed) poles.back() = poles.front();
    return poles;
}

void LineRule::guard_steps(std::span<const Vec3> samples, double Vec3::*coordinate,
                           std::span<Vec3> poles) const {
    const Steps steps(samples, coordinate, stations_);
    for (std::size_t i = 0; i < poles.size(); ++i) {
        const Stencil& stencil = stencils_[i];
        if (steps.between(stencil.first, stencil.first + std::ssize(stencil.weights) - 1))
            poles[i].*coordinate = steps.calm_pole(stencil.before, stencil.share, stencil.sag);
    }
}

PoleCurve curve_through(std::span<const Vec3> samples, Stations stations) {
    return LineRule({5, 2, 4}, std::move(stations)).curve(samples, StepGuard::on);
}

PoleSurface surface_by_rule(const Grid<Vec3>& points, const Stations& u, const Stations& v,
                            const Rule& rule) {
    const LineRule along(rule, u);
    const LineRule across(rule, v);
    // The rows come last, so that closed ones meet smoothly even where a step has lowered r.
    return {along.knots(),
            across.knots(),
            smooth_lines(smooth_lines(points.transposed(), across), along),
            {},
            {}};
}

}  // namespace polecut
