#pragma once

#include <optional>

#include "poles/domain.h"
#include "toolpath/curve_rules.h"
#include "toolpath/move.h"

// An arc between two points is named by its half angle: the angle from its tangent at the start to its chord,
// which is half its sweep and positive counter-clockwise.
namespace polecut {

/// The half angles, without their sign, of the arcs on a chord of this length that can be printed. Flatter
/// ones are lines or have too large a radius; rounder ones are too small to place their centre. It may be
/// empty.
Interval printable_half_angles(double chord, const CurveRules& rules);

/// The arc between two printed points, with its centre rounded as it will be printed. There is none if the
/// control might refuse it, or take it for another sweep.
std::optional<Arc> printed_arc(const Vec3& from, const Vec3& to, Plane plane, double half_angle,
                               const CurveRules& rules);

}  // namespace polecut
