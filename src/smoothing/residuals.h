#pragma once

// What the residuals of a fit tell: which points are strays, and whether the rest is mere noise.

#include <span>
#include <vector>

#include "smoothing/shape.h"

namespace polecut {

/// No point nearer than this (mm) is a stray, however exact the others are.
inline constexpr double kLeastStray = 0.01;

/// A robust estimate of the residuals' standard deviation.
double deviation_of(std::span<const Vec3> residuals);

/// Orders samples so that those near each other in the list are near each other in their parameters.
void order_by_neighbourhood(std::span<Sample> samples);

/// 1 for each of the ordered residuals that is far larger than both most others and those round it. Where a
/// fit misses a real feature, the neighbours are off too, and none of them is a stray.
std::vector<char> find_strays(std::span<const Vec3> residuals);

/// The correlation between neighbours among the ordered residuals, strays aside: near 0 for noise, and near 1
/// where the fit lacks the poles to follow the shape.
double neighbour_correlation(std::span<const Vec3> residuals, std::span<const char> strays);

}  // namespace polecut
