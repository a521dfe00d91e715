#include "smoothing/shape.h"

#include <algorithm>
#include <cmath>

#include "smoothing/splines.h"

namespace polecut {
namespace {

constexpr int kMostSteps = 30;
/// The search ends when a step would move the foot by less than this share of its distance, or than
/// `kSettled` mm. The distance is then right to the square of the share.
constexpr double kSettledShare = 1e-3;
constexpr double kSettled = 1e-9;
/// Added to the first fundamental form, relatively, so that a curve or an apex still gives a step.
constexpr double kDamping = 1e-12;

double in_range(const Knots& knots, bool closed, double overhang, double t) {
    const double period = knots.end() - knots.start();
    if (closed) t -= period * std::floor((t - knots.start()) / period);
    return std::clamp(t, knots.start() - overhang, knots.end() + overhang);
}

/// The Gauss-Newton step of the parameters toward `point`. At an open edge it slides along the edge.
Vec2 step_toward(const Shape& shape, const Foot& foot, const Vec3& point) {
    const Vec2 pull{dot(point - foot.point, foot.du), dot(point - foot.point, foot.dv)};
    const double damping = kDamping * (dot(foot.du, foot.du) + dot(foot.dv, foot.dv));
    if (damping == 0) return {};
    const double e = dot(foot.du, foot.du) + damping;
    const double f = dot(foot.du, foot.dv);
    const double g = dot(foot.dv, foot.dv) + damping;
    const Vec2 step = Vec2{g * pull.x - f * pull.y, e * pull.y - f * pull.x} / (e * g - f * f);
    const auto leaves = [&](const Knots& knots, double t, double change) {
        return change < 0 ? t <= knots.start() - shape.overhang : t >= knots.end() + shape.overhang;
    };
    const bool held_u = !shape.closed_u && leaves(shape.surface.u, foot.at.x, step.x);
    const bool held_v = !shape.closed_v && leaves(shape.surface.v, foot.at.y, step.y);
    if (!held_u && !held_v) return step;
    return {held_u ? 0 : pull.x / e, held_v ? 0 : pull.y / g};
}

}  // namespace

PoleCurve Shape::curve() const {
    return {surface.u, {surface.poles.cells().begin(), surface.poles.cells().end()}, {}};
}

void Shape::set_curve(const PoleCurve& curve) {
    surface = {curve.knots, Knots::simple(0), Grid<Vec3>(curve.poles.size(), 1), {}, {}};
    std::ranges::copy(curve.poles, surface.poles.cells().begin());
}

Foot foot_at(const Shape& shape, Vec2 at) {
    const PoleSurface& surface = shape.surface;
    Foot foot{{in_range(surface.u, shape.closed_u, shape.overhang, at.x),
               in_range(surface.v, shape.closed_v, shape.overhang, at.y)}};
    const Basis u(surface.u, foot.at.x);
    const Basis v(surface.v, foot.at.y);
    for (int i = 0; i <= surface.u.degree; ++i) {
        Vec3 point;
        Vec3 dv;
        for (int j = 0; j <= surface.v.degree; ++j) {
            const Vec3& pole = surface.poles(u.first + i, v.first + j);
            point += v.values[j] * pole;
            dv += v.slopes[j] * pole;
        }
        foot.point += u.values[i] * point;
        foot.du += u.slopes[i] * point;
        foot.dv += u.values[i] * dv;
    }
    return foot;
}

Foot nearest_foot(const Shape& shape, const Sample& sample) {
    Foot foot = foot_at(shape, sample.at);
    Vec2 step = step_toward(shape, foot, sample.point);
    for (int i = 0; i < kMostSteps; ++i) {
        const double gap = distance(foot.point, sample.point);
        if (norm(step.x * foot.du + step.y * foot.dv) <= kSettledShare * gap + kSettled) break;
        const Foot next = foot_at(shape, foot.at + step);
        if (distance(next.point, sample.point) < gap) {
            foot = next;
            step = step_toward(shape, foot, sample.point);
        } else {
            step = 0.5 * step;
        }
    }
    return foot;
}

}  // namespace polecut
