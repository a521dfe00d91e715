#pragma once

#include <functional>
#include <vector>

#include "toolpath/height_map.h"
#include "toolpath/traced_guide.h"

namespace polecut {

/// The closed curves on which the tool, with its tip at height z, touches the part. The part is on their
/// right, so they run clockwise round an island. Their chords are within `kTraceError` of the tolerance,
/// measured along the normal. z must not lie below the clearance's floor.
///
/// `is_idle` may mark the stations that have no work, given the contact at each.
using IsIdle = std::function<bool(const Vec3& tip, const Contact& contact)>;
std::vector<Trace> level_loops(const HeightMap& map, const Clearance& clearance, double z,
                               const IsIdle& is_idle = {});

/// One such curve, from the sides of a grid that it crosses. The tool fits at each node `below`; the station
/// is off where it fits at the node `above` too.
Trace trace_level(const std::vector<GridCrossing>& line, const std::function<Vec3(GridNode)>& tip_at,
                  const Clearance& clearance, const IsIdle& is_idle);

}  // namespace polecut
