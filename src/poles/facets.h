#pragma once

#include <array>
#include <vector>

#include "poles/domain.h"
#include "poles/evaluator.h"
#include "poles/model.h"

namespace polecut {

/// Where on a surface a flat triangle stands, and what is proved of the surface there.
struct Chart {
    std::array<Vec2, 3> at;  ///< the parameters of the corners
    Bend bend;
    double top;  ///< the surface is nowhere higher

    /// Each point of the surface lies within this of the triangle's point with the same parameters (mm).
    double slack = 0;
};

/// A flat triangle with its corners on a surface.
struct Facet {
    Triangle corners;
    Chart chart;

    /// The two facets that result from halving the edge which bends most. Repeated, the slack goes to zero.
    [[nodiscard]] std::array<Facet, 2> halves(const Evaluator& surface) const;
};

/// Facets that cover `domain`, none with more than `slack`. Neighbours need not share their corners.
std::vector<Facet> facets_of(const PoleSurface& surface, const Evaluator& evaluator, const Domain& domain,
                             double slack);

}  // namespace polecut
