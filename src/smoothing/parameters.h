#pragma once

#include <span>
#include <vector>

#include "core/grid.h"
#include "core/vec.h"
#include "smoothing/stations.h"

namespace polecut {

/// `points` as a grid of one row.
Grid<Vec3> single_line(std::span<const Vec3> points);

/// Whether each row of `lines`, seen from above, runs straight and never turns back: heights along a line.
bool are_height_lines(const Grid<Vec3>& lines);

/// The stations of height lines: their real spacing in plan.
Stations plan_stations(const Grid<Vec3>& lines);

/// One set of stations for all the rows of `lines`, from 0 to their mean length. Of chord length, its square
/// root, even spacing and spacing in plan, it is the one under which neighbours best foretell each sample.
Stations choose_stations(const Grid<Vec3>& lines, bool closed, std::vector<Place> corners = {});

/// A robust estimate of the standard deviation (mm) of the samples, from how far each lies off the
/// polynomial through its neighbours. It is 0 for lines too short to tell.
double estimate_noise(const Grid<Vec3>& lines, const Stations& stations);

/// The standard deviation of the normal distribution whose sizes have the median of `sizes`.
double robust_deviation(std::vector<double> sizes);

}  // namespace polecut
