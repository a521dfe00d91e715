#include "shapes.h"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <utility>

#include "poles/evaluator.h"

namespace polecut::test {
namespace {

constexpr int kGaugedPerSide = 150;

/// Calls `visit` with the parameters at the middles of a fine grid of cells.
void visit_cells(const PoleSurface& surface, const std::function<void(Vec2)>& visit) {
    for (int i = 0; i < kGaugedPerSide; ++i)
        for (int j = 0; j < kGaugedPerSide; ++j)
            visit({std::lerp(surface.u.start(), surface.u.end(), (i + 0.5) / kGaugedPerSide),
                   std::lerp(surface.v.start(), surface.v.end(), (j + 0.5) / kGaugedPerSide)});
}

}  // namespace

double hills(double x, double y) { return 2 * std::sin(x / 7) * std::cos(y / 9) + 0.1 * x; }

PointCurve trace(int count, bool closed, const std::function<Vec3(double)>& shape) {
    PointCurve curve{{}, {}, closed, "part.xyz"};
    for (int j = 0; j < count; ++j)
        curve.points.push_back(shape(static_cast<double>(j) / (closed ? count : count - 1)));
    return curve;
}

Digitised height_grid(const Height& height) {
    Digitised grid{Structure::grid};
    for (int i = 0; i <= 30; ++i) {
        const double y = i;
        grid.rows.push_back(trace(41, false, [&](double t) {
            return Vec3{std::round(40 * t), y, height(std::round(40 * t), y)};
        }));
    }
    return grid;
}

Digitised one_curve(PointCurve curve) { return {Structure::curves, {std::move(curve)}}; }

bool Outcome::warns(std::string_view part) const {
    return std::ranges::any_of(warnings,
                               [&](const std::string& text) { return text.find(part) != std::string::npos; });
}

double Outcome::greatest(const Gauge& gauge) const {
    double most = -kInfinity;
    const auto take = [&](const Vec3& point) {
        most = std::isfinite(norm(point)) ? std::max(most, gauge(point)) : kInfinity;
    };
    if (model.surfaces.empty()) {
        constexpr int kGauged = 3000;
        for (int i = 0; i <= kGauged; ++i)
            take(curve().point(
                std::lerp(curve().knots.start(), curve().knots.end(), static_cast<double>(i) / kGauged)));
        return most;
    }
    const Evaluator evaluator(surface());
    visit_cells(surface(), [&](Vec2 at) {
        if (holds(at)) take(evaluator.point(at));
    });
    return most;
}

double Outcome::height_error(const Height& height) const {
    return greatest([&](const Vec3& p) { return std::abs(p.z - height(p.x, p.y)); });
}

double Outcome::area() const {
    int held = 0;
    visit_cells(surface(), [&](Vec2 at) { held += holds(at) ? 1 : 0; });
    return held * (surface().u.end() - surface().u.start()) * (surface().v.end() - surface().v.start()) /
           square(kGaugedPerSide);
}

bool Outcome::holds(Vec2 at) const {
    bool inside = surface().trims.empty();
    for (const TrimLoop& loop : surface().trims) {
        const std::vector<Vec3>& corners = loop.at(0).poles;
        for (std::size_t k = 1; k < corners.size(); ++k) {
            const Vec2 a = corners[k - 1].xy() - at;
            const Vec2 b = corners[k].xy() - at;
            if ((a.y > 0) != (b.y > 0) && (cross(a, b) > 0) == (b.y > 0)) inside = !inside;
        }
    }
    return inside;
}

Outcome run(const Digitised& digitised, std::string_view method, SmoothingOptions options) {
    if (!method.empty()) options.method = parse_smoothing(method);
    Warnings warnings;
    Smoothed smoothed = smooth(digitised, options, warnings);
    std::string faults;
    for (const PoleCurve& curve : smoothed.model.curves) faults += curve.knots.fault(curve.poles.size());
    for (const PoleSurface& surface : smoothed.model.surfaces)
        faults += surface.u.fault(surface.poles.rows()) + surface.v.fault(surface.poles.columns());
    if (!faults.empty()) throw std::logic_error(faults);
    return {std::move(smoothed), warnings};
}

}  // namespace polecut::test
