#include "smoothing/stylus.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/lengths.h"
#include "core/parallel.h"
#include "smoothing/folds.h"
#include "smoothing/rule.h"

namespace polecut {
namespace {

/// The offset is sampled at each knot, and between them until a parameter has about this many stations.
constexpr int kFewestStations = 96;
/// Normals are taken this share of the parameter's range to each side, to see both faces of a crease.
constexpr double kAside = 1e-7;
/// At a crease the two faces' offsets meet at most this many radii away.
constexpr double kLongestMitre = 3;

Stations stations_over(const Knots& knots, bool closed) {
    if (knots.degree == 0) return {{knots.start()}, false, {}};
    const std::vector<double> breaks = knots.breaks();
    const std::vector<double> corners = knots.corners();
    const int parts = 1 + kFewestStations / static_cast<int>(breaks.size());
    Stations stations{{}, closed, {}};
    for (std::size_t i = 1; i < breaks.size(); ++i) {
        if (std::ranges::binary_search(corners, breaks[i - 1]))
            stations.corners.push_back(std::ssize(stations.parameters));
        for (int k = 0; k < parts; ++k)
            stations.parameters.push_back(
                std::lerp(breaks[i - 1], breaks[i], static_cast<double>(k) / parts));
    }
    stations.parameters.push_back(breaks.back());
    return stations;
}

/// The way from the part to the centre of a ball of radius 1.
class Normals {
public:
    explicit Normals(const Shape& shape)
        : shape_(shape),
          aside_(kAside * Vec2{shape.surface.u.end() - shape.surface.u.start(),
                               shape.surface.v.end() - shape.surface.v.start()}) {
        Vec3 centre;
        for (const Sample& sample : shape.samples)
            centre += sample.point / static_cast<double>(shape.samples.size());
        Vec3 sum;
        double outward = 0;
        double area = 0;
        for (const Sample& sample : shape.samples) {
            const Foot foot = foot_at(shape, sample.at);
            const Vec3 normal =
                shape.is_curve() ? cross(foot.point - centre, foot.du) : cross(foot.du, foot.dv);
            sum += normal;
            area += norm(normal);
            outward += dot(normal, foot.point - centre);
        }
        axis_ = unit(sum);
        // A dome or a dish faces up; a tube has no up side, and faces out.
        constexpr double kFacesUp = 0.3;
        from_above_ =
            !(shape.closed_u || shape.closed_v) || (!shape.is_curve() && std::abs(sum.z) >= kFacesUp * area);
        sign_ = (from_above_ ? sum.z : outward) < 0 ? -1 : 1;
    }

    [[nodiscard]] bool from_above() const { return from_above_; }

    [[nodiscard]] Vec3 at(Vec2 at) const {
        const Vec3 a = beside(at - aside_);
        const Vec3 b = beside(at + aside_);
        if (norm(a) == 0 || norm(b) == 0) return a + b;
        return std::min(kLongestMitre, 2 / norm(a + b)) * unit(a + b);
    }

private:
    [[nodiscard]] Vec3 beside(Vec2 at) const {
        // Just inside an edge, the normal is defined even if the edge is a single point.
        const PoleSurface& surface = shape_.surface;
        if (!shape_.closed_u)
            at.x = std::clamp(at.x, surface.u.start() + aside_.x, surface.u.end() - aside_.x);
        if (!shape_.closed_v)
            at.y = std::clamp(at.y, surface.v.start() + aside_.y, surface.v.end() - aside_.y);
        const Foot foot = foot_at(shape_, at);
        if (!shape_.is_curve()) return sign_ * unit(cross(foot.du, foot.dv));
        return unit(shape_.closed_u ? cross(foot.du, axis_) : cross(cross(foot.du, kUp), foot.du));
    }

    const Shape& shape_;
    Vec2 aside_;
    Vec3 axis_;  ///< about which a closed curve runs anticlockwise
    double sign_ = 1;
    bool from_above_ = true;
};

}  // namespace

void undo_stylus(Shape& shape, double radius, ProbePoint logged, const Rule& rule, Warnings& warnings) {
    if (radius < 0 && !shape.closed_u && !shape.closed_v)
        throw InputError(
            "a negative --probe-radius stands for the inside of a closed outline, and these points are open");
    // An outline is touched from the side, so its height is not the ball's concern.
    const bool outline = shape.is_curve() && shape.closed_u;
    const Vec3 to_centre = logged == ProbePoint::tip && !outline ? std::abs(radius) * kUp : Vec3{};
    const Normals normals(shape);
    Stations u = stations_over(shape.surface.u, shape.closed_u);
    const Stations v = stations_over(shape.surface.v, shape.closed_v);
    // The knots do not tell whether the seam of a closed shape is a corner; its normals do.
    constexpr double kMitred = 1.001;
    if (shape.closed_u && norm(normals.at({u.parameters[0], v.parameters[v.count() / 2]})) > kMitred)
        u.corners.insert(u.corners.begin(), 0);

    Grid<Vec3> centres(v.count(), u.count());
    Grid<Vec3> points = centres;
    parallel_for(points.rows(), [&](std::size_t i) {
        for (std::size_t j = 0; j < points.columns(); ++j) {
            const Vec2 at{u.parameters[j], v.parameters[i]};
            centres(i, j) = foot_at(shape, at).point + to_centre;
            points(i, j) = centres(i, j) - radius * normals.at(at);
        }
    });
    if (const std::optional<Vec3> fold =
            unfold(centres, points, normals.from_above() ? std::optional(radius) : std::nullopt))
        warnings.push_back(fmt::format(
            "near {} the points bend as tightly as the stylus ball, so its radius is undone only roughly "
            "there; if that is no sharp edge, check --probe-radius, or use --smooth fit against noise",
            format_point(*fold - to_centre)));
    shape.samples = parallel_map(shape.samples.size(), [&](std::size_t i) {
        const Vec2 at = nearest_foot(shape, shape.samples[i]).at;
        return Sample{shape.samples[i].point + to_centre - radius * normals.at(at), at};
    });

    if (shape.is_curve()) return shape.set_curve(LineRule(rule, u).curve(points.cells(), StepGuard::on));
    std::vector<TrimLoop> trims = std::move(shape.surface.trims);
    shape.surface = surface_by_rule(points, u, v, rule);
    shape.surface.trims = std::move(trims);
}

}  // namespace polecut
