#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "core/vec.h"
#include "poles/surface.h"

namespace polecut {

/// Shares of a triangle's corners A, B and C. They sum to 1 for a point and to 0 for a direction.
struct Barycentric {
    double a = 0;
    double b = 0;
    double c = 0;
};

/// A triangular Bézier patch: de Casteljau's own form of a surface.
struct TrianglePatch {
    int degree = 1;
    /// Rows i = 0..degree, from the edge AC to the corner B; row i has degree + 1 - i poles.
    std::vector<Vec3> poles;

    /// The polar value with B taken i times, C taken j times and A for the rest.
    [[nodiscard]] const Vec3& pole(int i, int j) const { return poles[place(i, j)]; }
    [[nodiscard]] std::size_t place(int i, int j) const { return i * (2 * degree + 3 - i) / 2 + j; }

    /// The polar form at `degree` indices.
    [[nodiscard]] Vec3 polar_value(std::span<const Barycentric> indices) const;
    [[nodiscard]] Vec3 point(const Barycentric& at) const;

    /// Exactly the same shape over the unit square: (u, v) is the point ((1-u)(1-v), u, (1-u)v), so that the
    /// side u = 1 shrinks to the corner B.
    [[nodiscard]] PoleSurface as_surface() const;

    friend bool operator==(const TrianglePatch&, const TrianglePatch&) = default;
};

}  // namespace polecut
