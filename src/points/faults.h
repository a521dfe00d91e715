#pragma once

#include "points/read.h"
#include "points/scan.h"
#include "points/structure.h"

// What is done, and said, about the lines and points that are not as they should be.

namespace polecut {

/// Throws InputError for the first line that should have held a point, if there is one.
void require_no_lost_lines(const Scan& scan);

/// A few points may be lost from a cloud, or from a lattice, where the gap shows. Those are listed. A curve
/// or a row would go straight across a lost corner, so there, or if many are damaged, it throws InputError.
void account_for_lost_lines(const Scan& scan, const Arrangement& found, Warnings& warnings);

/// Lists a grid's missing nodes, and empties `missing` if there are none.
void list_missing_nodes(Digitised& digitised, Warnings& warnings);

/// Names the spikes and removes them if asked; reduces a cloud to what is seen from above.
void settle_false_points(Arrangement& found, const ReadOptions& options, Warnings& warnings);

}  // namespace polecut
