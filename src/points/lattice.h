#pragma once

#include <optional>
#include <vector>

#include "core/errors.h"
#include "points/digitised.h"

namespace polecut {

/// A grid along the x and y axes.
struct Lattice {
    std::vector<PointCurve> rows;  ///< along the axis that ran fastest, all the way that the first one went
    Grid<char> missing;
    /// 1 at a node logged once where nearly all were logged twice, as a probe's false trip is.
    Grid<char> doubtful;
    Warnings warnings;
};

/// The lattice on which the points lie, in whatever order, if they lie on one. Its lines may be unevenly
/// spaced and the points may stray a quarter of the spacing from them. Repeats of a node become one point.
std::optional<Lattice> find_lattice(const PointCurve& all);

}  // namespace polecut
