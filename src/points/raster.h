#pragma once

#include <vector>

#include "points/digitised.h"

namespace polecut {

/// The rows that a run without marks is made of, or none if it is not made of rows. They may go one way or
/// back and forth, straight or curved, or be rings, or sections in parallel planes.
std::vector<PointCurve> find_rows(const PointCurve& run);

}  // namespace polecut
