#pragma once

#include <vector>

#include "toolpath/task.h"

namespace polecut {

/// The positions, along the unit vector `across`, of parallel planes in which the tip is to move: as far
/// apart as leaves the scallop on every face of these slopes that the tool touches from between them.
std::vector<double> plane_positions(const Vec3& across, Interval range, Slopes slopes, const Task& task);

/// The heights of the tip at which it rests on the part's level faces, from the top down.
std::vector<double> flat_heights(const Clearance& clearance);

}  // namespace polecut
