#pragma once

#include "smoothing/shape.h"
#include "smoothing/smooth.h"

namespace polecut {

/// The pole curve of a point curve of two points or more, by any method.
Shape smooth_curve(const PointCurve& curve, bool polar, const SmoothingMethod& method,
                   std::optional<double> corner_angle, Warnings& warnings);

}  // namespace polecut
