#pragma once

#include <vector>

#include "core/errors.h"
#include "points/digitised.h"

// What can be told of runs of points in their order, before it is known whether they are curves or rows.

namespace polecut {

/// All the points in one run.
PointCurve concatenated(const std::vector<PointCurve>& runs);

/// Drops each point that repeats the one before it, and lists them.
void drop_repeats(std::vector<PointCurve>& runs, Warnings& warnings);

/// Whether the run ends where it began, or one more like step would take it there.
bool comes_round(const PointCurve& run);

/// Marks the run as closed, without repeating its first point.
void close(PointCurve& run);

/// Joins the runs that only carry on from the one before: a blank line or a comment need not end a curve.
std::vector<PointCurve> without_idle_marks(std::vector<PointCurve> runs);

/// Whether the run is not much longer than once round its box.
bool is_short(const PointCurve& run);

/// Whether the points follow one another along a line of moderate length, as a cloud's do not.
bool is_path(const PointCurve& run);

/// Whether open runs lie each beside the one before, as the rows of a surface do.
bool lie_side_by_side(const std::vector<PointCurve>& runs);

/// If the runs have equal counts and their points line up in columns, turns them all the same way and says
/// so.
bool align_as_grid(std::vector<PointCurve>& runs);

bool have_equal_counts(const std::vector<PointCurve>& runs);
bool are_coplanar(const std::vector<PointCurve>& runs);

}  // namespace polecut
