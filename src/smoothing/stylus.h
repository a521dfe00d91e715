#pragma once

#include "core/errors.h"
#include "smoothing/shape.h"
#include "smoothing/smooth.h"

namespace polecut {

/// Turns the shape that a probe's ball traced into the shape that it touched: the ball's centre, less its
/// radius along the normal. The samples move with it, and the parameters and trims stay.
///
/// The probe is taken to have come from above; to a closed curve or closed rows, from outside, or with a
/// negative radius from inside. The result is smoothed by `rule`.
void undo_stylus(Shape& shape, double radius, ProbePoint logged, const Rule& rule, Warnings& warnings);

}  // namespace polecut
