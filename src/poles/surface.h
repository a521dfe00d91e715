#pragma once

#include <vector>

#include "core/grid.h"
#include "core/vec.h"
#include "poles/curve.h"
#include "poles/knots.h"
#include "poles/polar_form.h"
#include "poles/weighted.h"

namespace polecut {

/// A point of a surface with its first and second derivatives.
struct SurfaceJet {
    Vec3 point;
    Vec3 du, dv;
    Vec3 duu, duv, dvv;
};

/// A closed outline in a surface's parameters: curves laid end to end, with poles (u, v, 0).
using TrimLoop = std::vector<PoleCurve>;

/// A tensor-product pole surface, polynomial or rational. This is the plain form, one point at a time;
/// `Evaluator` is the fast one.
struct PoleSurface {
    Knots u;
    Knots v;
    Grid<Vec3> poles;      ///< poles(i, j) runs along u by i and along v by j
    Grid<double> weights;  ///< positive, shaped like the poles; empty for a polynomial surface
    /// With loops, only the parameters inside an odd number of them belong to the surface.
    std::vector<TrimLoop> trims;

    [[nodiscard]] bool rational() const { return !weights.empty(); }
    [[nodiscard]] Weighted weighted(std::size_t i, std::size_t j, const Vec3& origin = {}) const {
        return Weighted::of(poles(i, j) - origin, rational() ? weights(i, j) : 1);
    }

    [[nodiscard]] Vec3 point(Vec2 at) const;
    [[nodiscard]] SurfaceJet jet(Vec2 at) const;

    /// The simple poles, less `origin`, of a rectangle of the parameters that lies in one span.
    [[nodiscard]] Grid<Weighted> simple_poles(Vec2 start, Vec2 end, const Vec3& origin) const;
    /// The same surface with u and v exchanged.
    [[nodiscard]] PoleSurface transposed() const;

    friend bool operator==(const PoleSurface&, const PoleSurface&) = default;
};

}  // namespace polecut
