#pragma once

#include "smoothing/net.h"

namespace polecut {

/// If the net is a height grid, straight in plan but for jitter, marks it as heights and gives each sample
/// the parameters of its true x and y. Its nodes slide along the shape onto the lattice, so that the
/// surface's parameter lines, and with them the passes, are straight. Any other net is left as it is.
void settle_on_lattice(Net& net);

}  // namespace polecut
