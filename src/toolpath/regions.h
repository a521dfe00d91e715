#pragma once

#include <vector>

#include "poles/domain.h"

// Regions of the table, by Clipper. Corners are rounded to a nanometre. In a result no loops cross, and the
// region lies on the left of each: outer loops run counter-clockwise, and holes clockwise.
namespace polecut {

/// An open line through its points.
using Polyline = std::vector<Vec2>;

/// The line that goes round the polygon and ends as it begins.
Polyline ring_of(Polygon loop);
/// Douglas and Peucker's rule: the fewest points, by halving at the worst, that keep within `tolerance`.
Polyline thinned(const Polyline& line, double tolerance);

/// Of a region whose loops run as in a result.
double area(const Domain& region);

/// The same region, with its loops as in a result.
Domain normalised(const Domain& region);
Domain united(const Domain& a, const Domain& b);
/// Of regions whose loops run as in a result.
Domain united_all(const std::vector<Domain>& regions);
Domain difference(const Domain& a, const Domain& b);
Domain intersection(const Domain& a, const Domain& b);
/// The connected pieces: each has its outer loop first, then its holes.
std::vector<Domain> pieces(const Domain& region);

/// Grown by `distance` all round, or shrunk. The arcs round corners become chords, which lie up to
/// `tolerance` nearer to the region's border.
Domain offset(const Domain& region, double distance, double tolerance);
/// All that lies within `radius` of the lines, with arcs as in `offset`. A line may be a single point.
Domain stroked(const std::vector<Polyline>& lines, double radius, double tolerance);

/// With fewer corners, and its border within `tolerance` of where it was.
Domain simplified(const Domain& region, double tolerance);

/// Whether the straight way keeps inside the region, to within `margin`.
bool stays_inside(const Domain& region, Vec2 from, Vec2 to, double margin);

}  // namespace polecut
