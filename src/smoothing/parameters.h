#pragma once

#include <span>
#include <vector>

#include "core/grid.h"
#include "core/vec.h"
#include "smoothing/stations.h"

namespace polecut {

/// A large grid is judged by every so many of its `lines`.
constexpr std::size_t judging_stride(std::size_t lines) { return 1 + lines / 64; }

/// `points` as a grid of one row.
Grid<Vec3> single_line(std::span<const Vec3> points);

/// Whether each row of `lines`, seen from above, runs straight and never turns back: heights along a line.
bool are_height_lines(const Grid<Vec3>& lines);

/// The stations of height lines: their real spacing in plan. Only lines that were plainly sampled by another
/// measure, such as an arch by its angle, are spaced evenly instead.
Stations height_stations(const Grid<Vec3>& lines, const std::vector<Place>& corners);

/// One set of stations for all the rows of `lines`, from 0 to their mean length. Of chord length, its square
/// root, even spacing and spacing in plan, it is the one under which neighbours best foretell each sample.
Stations choose_stations(const Grid<Vec3>& lines, bool closed, const std::vector<Place>& corners = {});

/// Noise is judged from three neighbours on each side.
inline constexpr std::size_t kFewestForNoise = 7;

/// A robust estimate of the standard deviation (mm) of the samples, from how far each lies off the
/// polynomial through its neighbours. It is 0 for lines too short to tell.
double estimate_noise(const Grid<Vec3>& lines, const Stations& stations);

/// The standard deviation of the normal distribution whose sizes have the median of `sizes`.
double robust_deviation(std::vector<double> sizes);

}  // namespace polecut
