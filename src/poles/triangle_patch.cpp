#include "poles/triangle_patch.h"

#include <algorithm>

namespace polecut {
namespace {

/// Rewrites the Bézier curve in `poles[0..degree]` with one pole more.
void raise_degree(std::span<Vec3> poles, int degree) {
    poles[degree + 1] = poles[degree];
    for (int j = degree; j > 0; --j) poles[j] = lerp(poles[j], poles[j - 1], j / (degree + 1.0));
}

}  // namespace

Vec3 TrianglePatch::polar_value(std::span<const Barycentric> indices) const {
    std::vector<Vec3> work = poles;
    int left = degree;
    for (const auto& [a, b, c] : indices) {
        for (int i = 0; i < left; ++i)
            for (int j = 0; i + j < left; ++j)
                work[place(i, j)] =
                    a * work[place(i, j)] + b * work[place(i + 1, j)] + c * work[place(i, j + 1)];
        --left;
    }
    return work.front();
}

Vec3 TrianglePatch::point(const Barycentric& at) const { return polar_value(std::vector(degree, at)); }

// Under this map the patch is Σ Bᵢⁿ(u) rowᵢ(v), where row i is a Bézier curve of degree n - i.
PoleSurface TrianglePatch::as_surface() const {
    PoleSurface surface{Knots::simple(degree), Knots::simple(degree), Grid<Vec3>(degree + 1, degree + 1)};
    for (int i = 0; i <= degree; ++i) {
        const std::span<Vec3> row = surface.poles.row(i);
        std::copy_n(&pole(i, 0), degree + 1 - i, row.begin());
        for (int reached = degree - i; reached < degree; ++reached) raise_degree(row, reached);
    }
    return surface;
}

}  // namespace polecut
