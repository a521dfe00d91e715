#include "poles/curve.h"

#include <algorithm>

#include "poles/polar_form.h"

namespace polecut {
namespace {

std::vector<Weighted> span_poles(const PoleCurve& curve, std::size_t first) {
    std::vector<Weighted> poles(curve.knots.degree + 1);
    for (std::size_t i = 0; i < poles.size(); ++i) poles[i] = curve.weighted(first + i);
    return poles;
}

/// A piece lies in the hull of its simple poles, so it is as near to its chord as they are.
void append_chords(const PoleCurve& curve, double a, double b, double tolerance, std::vector<double>& ends) {
    const std::vector<Weighted> poles = curve.simple_poles(a, b);
    const Vec3 first = poles.front().point();
    const Vec3 last = poles.back().point();
    const bool straight = std::ranges::all_of(poles, [&](const Weighted& pole) {
        return distance(pole.point(), nearest_on(first, last, pole.point())) <= tolerance;
    });
    const double middle = 0.5 * (a + b);
    if (straight || poles.size() == 2 || middle <= a || middle >= b) return ends.push_back(b);
    append_chords(curve, a, middle, tolerance, ends);
    append_chords(curve, middle, b, tolerance, ends);
}

}  // namespace

PoleCurve PoleCurve::polyline(std::vector<Vec3> points) {
    Knots knots{1, {0}};
    for (std::size_t i = 0; i < points.size(); ++i) knots.values.push_back(static_cast<double>(i));
    knots.values.push_back(knots.values.back());
    return {std::move(knots), std::move(points), {}};
}

Vec3 PoleCurve::point(double t) const {
    const std::size_t first = knots.first_pole(t);
    return polar_derivative<Weighted>(span_poles(*this, first), knots.around(first), t, 0).point();
}

CurveJet PoleCurve::jet(double t) const {
    const std::size_t first = knots.first_pole(t);
    const std::vector<Weighted> local = span_poles(*this, first);
    const auto derivative = [&](int order) {
        return polar_derivative<Weighted>(local, knots.around(first), t, order);
    };
    const Weighted h = derivative(0);
    const Weighted ht = derivative(1);
    const Weighted htt = derivative(2);
    // Leibniz's rule on moment = weight · point.
    const Vec3 x = h.point();
    const Vec3 xt = (ht.moment - ht.weight * x) / h.weight;
    return {x, xt, (htt.moment - 2 * ht.weight * xt - htt.weight * x) / h.weight};
}

std::vector<Weighted> PoleCurve::simple_poles(double a, double b) const {
    const std::size_t first = knots.first_pole(a);
    std::vector<Weighted> local = span_poles(*this, first);
    rebase<Weighted>(local, knots.around(first), a, Index{b});
    return local;
}

PoleCurve PoleCurve::with_knot(double t) const {
    const std::size_t n = knots.degree;
    const std::size_t first = knots.first_pole(t);
    const std::span<const double> local = knots.around(first);
    PoleCurve result = *this;
    result.knots.values.insert(std::ranges::upper_bound(result.knots.values, t), t);
    const auto place = static_cast<std::ptrdiff_t>(first);
    result.poles.insert(result.poles.begin() + place, poles[first]);
    if (!weights.empty()) result.weights.insert(result.weights.begin() + place, weights[first]);
    // The new poles are the first round of de Boor's algorithm.
    for (std::size_t i = 0; i < n; ++i) {
        const Weighted pole =
            reduce_index(weighted(first + i), weighted(first + i + 1), local[i], local[i + n], Index{t});
        result.poles[first + i + 1] = pole.point();
        if (!weights.empty()) result.weights[first + i + 1] = pole.weight;
    }
    return result;
}

std::vector<double> PoleCurve::chord_parameters(double tolerance) const {
    const std::vector<double> breaks = knots.breaks();
    std::vector<double> ends{breaks.front()};
    for (std::size_t i = 1; i < breaks.size(); ++i)
        append_chords(*this, breaks[i - 1], breaks[i], tolerance, ends);
    return ends;
}

}  // namespace polecut
