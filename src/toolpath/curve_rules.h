#pragma once

#include <array>

namespace polecut {

enum class Cubics { none, level, any };

/// The curves that a control takes. By default there are none. Lengths are in mm.
struct CurveRules {
    double resolution = 0;         ///< the unit of the last printed decimal
    std::array<bool, 3> planes{};  ///< by Plane, whether it has arcs there
    bool helices = false;
    double radius_tolerance = 0;  ///< by how much an arc's two radii may differ
    double largest_radius = 0;
    Cubics cubics = Cubics::none;
};

}  // namespace polecut
