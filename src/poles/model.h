#pragma once

#include <array>
#include <functional>
#include <vector>

#include "core/box.h"
#include "poles/curve.h"
#include "poles/surface.h"
#include "poles/triangle_patch.h"

namespace polecut {

using Triangle = std::array<Vec3, 3>;

inline Box box_of(const Triangle& triangle) {
    Box box;
    for (const Vec3& corner : triangle) box.add(corner);
    return box;
}

/// Everything that defines a part, in millimetres: what every input becomes, and what a pole file holds.
struct Model {
    std::vector<PoleCurve> curves;
    std::vector<PoleSurface> surfaces;
    std::vector<Triangle> triangles;  ///< the flat facets of a mesh
    std::vector<TrianglePatch> patches;

    /// A box round every pole, and so round the shape. On a curved or trimmed surface it is not the smallest.
    [[nodiscard]] Box pole_box() const;
    /// Moves every pole. Under an affine map, that moves the shape exactly.
    void transform(const std::function<Vec3(const Vec3&)>& map);

    friend bool operator==(const Model&, const Model&) = default;
};

/// Whether the model has more than curves.
inline bool has_faces(const Model& model) {
    return !model.surfaces.empty() || !model.triangles.empty() || !model.patches.empty();
}

}  // namespace polecut
