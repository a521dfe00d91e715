#include "polecut-cad/pole_tools.h"

#include <algorithm>
#include <numbers>

#include "core/errors.h"

namespace polecut {
namespace {

/// A span narrower than this share of its curve would have derivatives made of rounding errors.
constexpr double kNarrowestSpan = 1e-9;
/// No real face winds round more often; a damaged range would fill the memory.
constexpr double kMostTurns = 10'000;

int checked_turns(double turns) {
    if (!std::isfinite(turns) || turns > kMostTurns) throw InputError("it winds round without end");
    return std::max(1, static_cast<int>(std::ceil(turns - kNarrowestSpan)));
}

/// Continues a clamped curve by one that starts where it ends, with the same degree and weight there.
void append(PoleCurve& curve, const PoleCurve& next) {
    if (curve.poles.empty()) {
        curve = next;
        return;
    }
    const double shift = curve.knots.end() - next.knots.start();
    curve.knots.values.pop_back();
    for (std::size_t i = next.knots.degree + 1; i < next.knots.values.size(); ++i)
        curve.knots.values.push_back(next.knots.values[i] + shift);
    curve.poles.insert(curve.poles.end(), next.poles.begin() + 1, next.poles.end());
    if (!next.weights.empty())
        curve.weights.insert(curve.weights.end(), next.weights.begin() + 1, next.weights.end());
}

double snapped(const Knots& knots, double t, double reach) {
    t = std::clamp(t, knots.start(), knots.end());
    const double knot = *std::ranges::lower_bound(knots.values, t - reach);
    return knot <= t + reach ? std::clamp(knot, knots.start(), knots.end()) : t;
}

PoleCurve clamped_piece(PoleCurve curve, double a, double b) {
    const int n = curve.knots.degree;
    const double reach = kNarrowestSpan * (b - a);
    a = snapped(curve.knots, a, reach);
    b = snapped(curve.knots, b, reach);
    if (a >= b) throw InputError("its bounds lie outside its geometry");
    for (const double end : {a, b})
        while (std::ranges::count(curve.knots.values, end) < n) curve = curve.with_knot(end);

    // The poles from p(a..a) to p(b..b) remain.
    const std::vector<double>& knots = curve.knots.values;
    const auto first = std::ranges::upper_bound(knots, a) - knots.begin() - n - 1;
    const auto past = std::ranges::lower_bound(knots, b) - knots.begin();
    PoleCurve piece{{n, {knots.begin() + first, knots.begin() + past + n + 1}},
                    {curve.poles.begin() + first, curve.poles.begin() + past}};
    piece.knots.values.front() = a;
    piece.knots.values.back() = b;
    if (!curve.weights.empty())
        piece.weights.assign(curve.weights.begin() + first, curve.weights.begin() + past);
    return piece;
}

/// The cubic through the target's points at 0, 1/3, 2/3 and 1 of the way from a to b.
PoleCurve cubic_through(const std::function<Vec3(double)>& target, double a, double b) {
    const Vec3 p = target(a);
    const Vec3 q = target(std::lerp(a, b, 1.0 / 3)) - p;
    const Vec3 r = target(std::lerp(a, b, 2.0 / 3)) - p;
    const Vec3 end = target(b);
    const Vec3 s = end - p;
    return {Knots::simple(3, a, b),
            {p, p + (18 * q - 9 * r + 2 * s) / 6, p + (18 * r - 9 * q - 5 * s) / 6, end}};
}

}  // namespace

PoleCurve piece_of(const PoleCurve& curve, double a, double b, bool periodic) {
    if (!periodic) return clamped_piece(curve, a, b);
    const PoleCurve turn = clamped_piece(curve, curve.knots.start(), curve.knots.end());
    const double period = turn.knots.end() - turn.knots.start();
    PoleCurve turns = turn;
    const double shift = period * std::floor((a - turn.knots.start()) / period);
    for (double& knot : turns.knots.values) knot += shift;
    for (int left = checked_turns((b - turns.knots.start()) / period); left > 1; --left) append(turns, turn);
    return clamped_piece(std::move(turns), a, b);
}

PoleSurface with_rows(const PoleSurface& surface, const std::function<PoleCurve(const PoleCurve&)>& change) {
    PoleSurface result{surface.u};
    for (std::size_t i = 0; i < surface.poles.rows(); ++i) {
        PoleCurve row{surface.v, {surface.poles.row(i).begin(), surface.poles.row(i).end()}};
        if (surface.rational())
            row.weights.assign(surface.weights.row(i).begin(), surface.weights.row(i).end());
        row = change(row);
        if (i == 0) {
            result.v = row.knots;
            result.poles = Grid<Vec3>(surface.poles.rows(), row.poles.size());
            if (!row.weights.empty()) result.weights = Grid<double>(surface.poles.rows(), row.poles.size());
        }
        std::ranges::copy(row.poles, result.poles.row(i).begin());
        if (result.rational()) std::ranges::copy(row.weights, result.weights.row(i).begin());
    }
    return result;
}

PoleCurve reversed(PoleCurve curve) {
    std::ranges::reverse(curve.poles);
    std::ranges::reverse(curve.weights);
    std::ranges::reverse(curve.knots.values);
    for (double& knot : curve.knots.values) knot = 0 - knot;
    return curve;
}

UnitArc::UnitArc(double start, double end)
    : start_(start),
      spans_(checked_turns((end - start) / (std::numbers::pi / 2))),
      step_((end - start) / spans_) {}

PoleCurve UnitArc::curve() const {
    const auto towards = [](double angle) { return Vec3{std::cos(angle), std::sin(angle), 0}; };
    const double weight = std::cos(step_ / 2);
    PoleCurve arc;
    for (int i = 0; i < spans_; ++i) {
        const double a = start_ + i * step_;
        append(arc, {Knots::simple(2, a, a + step_),
                     {towards(a), towards(a + step_ / 2) / weight, towards(a + step_)},
                     {1, weight, 1}});
    }
    return arc;
}

// Within a span the parameter is linear in the tangent of half the angle from its middle.
double UnitArc::parameter(double angle) const {
    const double span = std::clamp(std::floor((angle - start_) / step_), 0.0, spans_ - 1.0);
    const double middle = start_ + (span + 0.5) * step_;
    return middle + step_ / 2 * std::tan((angle - middle) / 2) / std::tan(step_ / 4);
}

PoleCurve cubic_fit(const std::function<Vec3(double)>& target, const std::vector<double>& breaks,
                    const std::function<double(const Vec3&, const Vec3&)>& gap, double tolerance) {
    constexpr std::size_t kMostPoles = 300'000;
    constexpr std::array kCheckedShares{0.06, 0.13, 0.22, 0.44, 0.56, 0.78, 0.87, 0.94};
    PoleCurve fit;
    std::vector<double> ends(breaks.rbegin(), breaks.rend() - 1);
    for (double a = breaks.front(); !ends.empty();) {
        const double b = ends.back();
        const PoleCurve cubic = cubic_through(target, a, b);
        const bool near = std::ranges::all_of(kCheckedShares, [&](double share) {
            return gap(cubic.point(std::lerp(a, b, share)), target(std::lerp(a, b, share))) <= tolerance;
        });
        if (near) {
            append(fit, cubic);
            a = b;
            ends.pop_back();
        } else if (b - a > kNarrowestSpan * (breaks.back() - breaks.front()) &&
                   fit.poles.size() < kMostPoles) {
            ends.push_back(0.5 * (a + b));
        } else {
            throw InputError("one of its curves is too irregular to follow");
        }
    }
    return fit;
}

}  // namespace polecut
