#pragma once

// Algebraic smoothing (n, c, r), after de Casteljau: Müller, "A tour d'horizon of de Casteljau's work", §5.
//
// Each sample's parameter is a knot, n - c times over. The pole with the knots u1..un is the polar form, at
// those knots, of the polynomial through the r + 1 samples nearest to them.

#include <span>
#include <vector>

#include "poles/surface.h"
#include "smoothing/method.h"
#include "smoothing/stations.h"

namespace polecut {

/// Whether r is lowered for the poles beside a step, where the plain rule would ring.
enum class StepGuard { off, on };

/// The rule, worked out for one set of stations. It then smooths any number of lines sampled at them.
class LineRule {
public:
    LineRule(const Rule& rule, Stations stations);

    /// Clamped, also for a closed line.
    [[nodiscard]] const Knots& knots() const { return clamped_; }
    [[nodiscard]] std::vector<Vec3> poles(std::span<const Vec3> samples, StepGuard guard) const;
    [[nodiscard]] PoleCurve curve(std::span<const Vec3> samples, StepGuard guard) const {
        return {knots(), poles(samples, guard), {}};
    }

private:
    /// How one pole follows from the samples.
    struct Stencil {
        Place first;
        std::vector<double> weights;
        /// For a lower r: the pole lies `share` of the way from sample `before` to the next, and `sag` is
        /// its value for the parabola t² less its chord between those two.
        Place before;
        double share;
        double sag;
    };

    void add_piece(const Rule& rule, StationRun piece);
    [[nodiscard]] Stencil stencil(int restitution, std::span<const Place> knots, StationRun piece) const;
    void guard_steps(std::span<const Vec3> samples, double Vec3::*coordinate, std::span<Vec3> poles) const;

    Stations stations_;
    Knots knots_;
    Knots clamped_;
    std::vector<Stencil> stencils_;
};

/// The curve through the samples, by the interpolating rule (5,2,4).
PoleCurve curve_through(std::span<const Vec3> samples, Stations stations);

/// The tensor-product surface of a grid whose rows stand at `v`, and the points of each row at `u`.
PoleSurface surface_by_rule(const Grid<Vec3>& points, const Stations& u, const Stations& v, const Rule& rule);

}  // namespace polecut
