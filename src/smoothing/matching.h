#pragma once

// Which places of neighbouring sections belong together.

#include <vector>

#include "smoothing/section.h"

namespace polecut {

/// Reverses the rows that run against the one before them. Rows of a single point are passed over.
void align_directions(std::vector<PointCurve>& rows);

/// The share, within half a lap of 0, to add on closed section `to` to lie opposite a share of `from`.
double best_shift(const Section& from, const Section& to);

/// For each section, the rising shares at which it starts, meets each crease and ends. The creases are the
/// corners of the section that has most, followed from neighbour to neighbour.
std::vector<std::vector<double>> match_corners(const std::vector<Section>& sections, bool closed);

}  // namespace polecut
