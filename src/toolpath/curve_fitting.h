#pragma once

#include "toolpath/clearance.h"
#include "toolpath/curve_rules.h"
#include "toolpath/toolpath.h"

// Replaces runs of straight feed moves by the arcs, helices and cubics that a control takes. The moves' ends
// must lie on the true path. Corners, rapids and changes of feed stay where they are.
namespace polecut {

/// Each new move is proved against the part, and keeps the tool within the tolerance of it where the old did.
Toolpath fit_curves(Toolpath toolpath, const Clearance& clearance, const CurveRules& rules);

/// For a path that follows a curve and no part. Each new move lies within `tolerance` of the old, and bends
/// to the side of them on which a smooth path through their ends lies.
Toolpath fit_curves(Toolpath toolpath, double tolerance, const CurveRules& rules);

}  // namespace polecut
