#pragma once

#include <vector>

#include "toolpath/remaining_stock.h"
#include "toolpath/rough_steps.h"

namespace polecut {

/// One height of the tip. Its regions are positions of the tool's axis.
struct Level {
    double z = 0;
    double ceiling = 0;  ///< the tool meets nothing at this height, once the level above is cut
    Domain work;         ///< where the tool fits, and meets material
    Domain air;          ///< where it fits, and meets none
    /// Where it fits over the block, in connected pieces. Each lies inside one of the level above.
    std::vector<Domain> pockets;
};

/// The levels from the top down: evenly spaced from one flat of the part to the next, down to the part's
/// lowest point or the block's bottom. Throws PromiseError if the tool is far too small for the block.
std::vector<Level> rough_levels(const Operation& operation, const RoughSteps& steps,
                                const Clearance& clearance, double bottom, const RemainingStock& stock);

}  // namespace polecut
