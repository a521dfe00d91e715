#pragma once

// De Casteljau's two smoothings by angle: Müller, "A tour d'horizon of de Casteljau's work", §6 and §3.3.
// Neither gives polynomials, so each is sampled finely and handed to the rule (5,3,5).

#include <optional>

#include "points/digitised.h"
#include "smoothing/shape.h"

namespace polecut {

/// A closed curve's Fourier series with the weights that do not ring, p = `terms`. With `polar` it is the
/// series of the radius over the angle about the origin. Throws InputError for an open curve.
Shape trigonometric_curve(const PointCurve& curve, bool polar, int terms);

/// A blend of the conics about the origin through each three neighbours. Throws InputError unless the points
/// go round the origin one way.
Shape focal_curve(const PointCurve& curve, std::optional<double> corner_angle);

}  // namespace polecut
