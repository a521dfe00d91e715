#pragma once

#include <cstddef>
#include <vector>

#include "points/digitised.h"

namespace polecut {

/// A single point that stands far off the shape on which all its neighbours agree. The edge of a step, a
/// crease and a groove are not spikes: there the neighbours disagree, or go the same way.
struct Spike {
    std::size_t row = 0;
    std::size_t column = 0;
    Vec3 expected;  ///< where the neighbours would have it
};

/// A spike stands off at least this many times as far as its neighbours do.
inline constexpr double kSpikeContrast = 8;

/// The least distance at which a point stands out from the noise, given how far off all the points are and
/// the size of the part.
double spike_threshold(const std::vector<double>& offsets, double size);

/// The spikes of curves, rows or a grid. The nodes that are `doubtful` do not vouch for one another, nor do
/// two or three of a grid that leap together from a level ground.
std::vector<Spike> find_spikes(const Digitised& digitised, const Grid<char>& doubtful);

/// A grid's spikes move to where they were expected, so as to leave no hole; any others are dropped.
void remove_spikes(Digitised& digitised, const std::vector<Spike>& spikes);

}  // namespace polecut
