#pragma once

#include <span>

#include "smoothing/shape.h"

namespace polecut {

/// Keeps a least-squares surface of heights from ringing at a wall in its samples: near one, no pole may lie
/// above or below all the samples that it acts on. Nor may poles run away where there are no samples. The
/// knots must be clamped, and evenly spaced.
void calm_heights(PoleSurface& surface, std::span<const Sample> samples, std::span<const char> ignored);

}  // namespace polecut
