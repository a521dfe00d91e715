#pragma once

#include <optional>
#include <vector>

#include "smoothing/skin.h"

namespace polecut {

/// If the rows are a scan, parallel straight lines of heights at one pitch, and have gaps or ragged ends: the
/// grid that they cover, with the nodes marked that they do not. Stretching such rows from end to end, as
/// sections are, would bridge the holes and shear the shape.
std::optional<Skin> line_up_scan(const std::vector<PointCurve>& rows);

}  // namespace polecut
