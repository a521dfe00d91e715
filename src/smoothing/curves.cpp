#include "smoothing/curves.h"

#include <cmath>

#include "smoothing/corners.h"
#include "smoothing/fit.h"
#include "smoothing/parameters.h"
#include "smoothing/round_curves.h"
#include "smoothing/rule.h"
#include "smoothing/splines.h"

namespace polecut {
namespace {

/// Fewer points than this cannot tell their noise from their shape, and are taken as they are.
constexpr Place kFewestToFit = 8;

Shape fit_piece(const PointCurve& curve, const Stations& stations, StationRun piece,
                const LeastSquares& method, Warnings& warnings) {
    const bool periodic = stations.periodic();
    FitProblem problem{{}, {stations.parameter(piece.first), stations.parameter(piece.last), periodic}};
    std::vector<Vec3> points;
    Stations own{{}, periodic, {}};
    for (Place i = piece.first; i <= piece.last; ++i) {
        own.parameters.push_back(stations.parameter(i));
        if (periodic && i == piece.last) break;
        points.push_back(curve.points[stations.sample(i)]);
        problem.samples.push_back({points.back(), {stations.parameter(i), 0}});
    }
    if (std::ssize(points) >= kFewestToFit) return fit_shape(std::move(problem), method.distance, warnings);
    Shape shape;
    shape.set_curve(curve_through(points, own));
    return shape;
}

/// Fits the pieces between corners one by one, and makes their ends meet half way.
void fit_curve(Shape& shape, const PointCurve& curve, const Stations& stations, const LeastSquares& method,
               Warnings& warnings) {
    PoleCurve whole;
    double variance = 0;
    for (const StationRun& piece : stations.pieces()) {
        const Shape part = fit_piece(curve, stations, piece, method, warnings);
        const std::span<const Vec3> poles = part.surface.poles.cells();
        if (whole.poles.empty()) whole.poles.push_back(poles.front());
        whole.poles.back() = lerp(whole.poles.back(), poles.front(), 0.5);
        whole.poles.insert(whole.poles.end(), poles.begin() + 1, poles.end());
        append_piece(whole.knots, part.surface.u);
        variance += square(part.noise) * static_cast<double>(part.samples.size()) /
                    static_cast<double>(stations.count());
    }
    if (curve.closed)
        whole.poles.front() = whole.poles.back() = lerp(whole.poles.front(), whole.poles.back(), 0.5);
    shape.set_curve(whole);
    shape.noise = std::sqrt(variance);
}

}  // namespace

Shape smooth_curve(const PointCurve& curve, bool polar, const SmoothingMethod& method,
                   std::optional<double> corner_angle, Warnings& warnings) {
    if (const auto* series = std::get_if<Trigonometric>(&method))
        return trigonometric_curve(curve, polar, series->terms);
    if (std::holds_alternative<Focal>(method)) return focal_curve(curve, corner_angle);

    const Grid<Vec3> line = single_line(curve.points);
    const Stations stations =
        choose_stations(line, curve.closed, find_corners(curve.points, curve.closed, corner_angle));
    Shape shape{{}, {}, curve.closed};
    for (std::size_t j = 0; j < curve.points.size(); ++j)
        shape.samples.push_back({curve.points[j], {stations.parameters[j], 0}});
    if (const auto* rule = std::get_if<Rule>(&method)) {
        shape.set_curve(LineRule(*rule, stations).curve(curve.points, StepGuard::on));
        shape.noise = estimate_noise(line, stations);
    } else {
        fit_curve(shape, curve, stations, std::get<LeastSquares>(method), warnings);
    }
    return shape;
}

}  // namespace polecut
