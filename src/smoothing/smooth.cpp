#include "smoothing/smooth.h"

#include <algorithm>

#include "core/parallel.h"
#include "smoothing/parameters.h"
#include "smoothing/rule.h"
#include "smoothing/shape.h"

namespace polecut {
namespace {

/// Smooths each row of `lines`, and gives the poles of each as a column.
Grid<Vec3> smooth_lines(const Grid<Vec3>& lines, const LineRule& rule) {
    Grid<Vec3> poles(lines.rows(), rule.knots().pole_count());
    parallel_for(lines.rows(), [&](std::size_t i) {
        std::ranges::copy(rule.poles(lines.row(i), StepGuard::on), poles.row(i).begin());
    });
    return poles.transposed();
}

Stations stations_of(const Grid<Vec3>& lines) {
    return are_height_lines(lines) ? plan_stations(lines) : choose_stations(lines, false);
}

}  // namespace

Smoothed smooth(const Digitised& digitised, const SmoothingOptions& options, Warnings& /*warnings*/) {
    const SmoothingMethod method = options.method.value_or(Rule{});
    const auto& rows = digitised.rows;
    const bool even = std::ranges::all_of(
        rows, [&](const PointCurve& row) { return row.points.size() == rows[0].points.size(); });
    if (rows.size() < 2 || !even || !std::holds_alternative<Rule>(method))
        throw InputError("only a grid can be smoothed, and only by a rule N,C,R");
    Grid<Vec3> points(rows.size(), rows[0].points.size());
    for (std::size_t i = 0; i < rows.size(); ++i) std::ranges::copy(rows[i].points, points.row(i).begin());
    const Stations u = stations_of(points);
    const Stations v = stations_of(points.transposed());
    const LineRule along(std::get<Rule>(method), u);
    const LineRule across(std::get<Rule>(method), v);
    Shape shape{
        {along.knots(), across.knots(), smooth_lines(smooth_lines(points, along), across).transposed()}};
    FitReport report{to_text(method)};
    report.points = points.cells().size();
    report.poles = shape.surface.poles.cells().size();
    report.noise = estimate_noise(points, u);
    for (std::size_t i = 0; i < points.rows(); ++i) {
        for (std::size_t j = 0; j < points.columns(); ++j) {
            const Sample sample{points(i, j), {u.parameters[j], v.parameters[i]}};
            const double gap = distance(nearest_foot(shape, sample).point, sample.point);
            report.rms_deviation += gap * gap;
            if (gap > report.max_deviation) report.worst_at = sample.point;
            report.max_deviation = std::max(report.max_deviation, gap);
        }
    }
    report.rms_deviation = std::sqrt(report.rms_deviation / static_cast<double>(report.points));
    return {{{}, {std::move(shape.surface)}, {}}, report};
}

}  // namespace polecut
