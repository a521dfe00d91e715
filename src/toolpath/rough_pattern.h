#pragma once

#include <vector>

#include "toolpath/regions.h"
#include "toolpath/rough_steps.h"

namespace polecut {

/// The passes that clear one level, in the order of cutting, for a tool that comes from `start`. `work` and
/// `air` are where its axis may stand, with and without material under the tool. A ring ends as it begins.
///
/// Work that borders on air is peeled from there, a stepover at a time, so the tool cuts a slot only where
/// the part leaves no more room. A closed pocket is cut in offsets of its outline, from the middle out.
std::vector<Polyline> clearing_passes(const Domain& work, const Domain& air, const Domain& block,
                                      const RoughSteps& steps, Direction direction, Vec2 start);

/// Removes the region whose border is nearest to the point.
Domain take_nearest(std::vector<Domain>& regions, Vec2 point);

}  // namespace polecut
