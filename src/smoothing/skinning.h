#pragma once

#include <optional>
#include <vector>

#include "smoothing/skin.h"

namespace polecut {

/// Lines up sections of any count, spacing, direction and starting point. Unless their points correspond as
/// they are, each is resampled at the same shares of its length between the same corners. A row of one point
/// is an apex.
Skin line_up_sections(std::vector<PointCurve> rows, std::optional<double> corner_angle);

}  // namespace polecut
