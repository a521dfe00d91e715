#pragma once

#include "toolpath/clearance.h"
#include "toolpath/groove.h"
#include "toolpath/operation.h"
#include "toolpath/pass.h"

namespace polecut {

/// Parallel passes, seen from above, on which the tool rests on the part.
Passes raster_passes(const Clearance& clearance, const Groove& groove, const Operation& operation);

}  // namespace polecut
