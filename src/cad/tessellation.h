#pragma once

#include <vector>

#include "poles/model.h"

namespace polecut {

/// Flat triangles proved to lie within `tolerance` (mm) of the model's faces, and they of the triangles.
/// Those of an untrimmed surface share whole edges, and so do those of all the triangular patches; between
/// surfaces and along trims they meet only within the tolerance. Throws InputError if there would be too
/// many.
std::vector<Triangle> tessellate(const Model& model, double tolerance);

}  // namespace polecut
