#pragma once

#include "poles/model.h"

namespace polecut {

/// Replaces the model's flat facets by cubic triangular patches through the same vertices, which join
/// without gaps and have a common normal at each vertex. An edge whose facets differ by more than
/// `sharp_degrees` stays sharp, and facets of flat faces stay as they are.
///
/// Returns about how far the shape has moved at most (mm). Throws InputError unless the angle is from 0 to
/// 180.
double smooth_mesh(Model& model, double sharp_degrees);

}  // namespace polecut
