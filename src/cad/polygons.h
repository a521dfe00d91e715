#pragma once

#include <vector>

#include "poles/model.h"

namespace polecut {

/// Appends triangles that tile a mesh's face and keep its winding. The face may be concave or warped.
void append_polygon(std::vector<Vec3> corners, std::vector<Triangle>& triangles);

}  // namespace polecut
