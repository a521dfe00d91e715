#pragma once

#include <optional>

#include "toolpath/clearance.h"
#include "toolpath/groove.h"
#include "toolpath/pass.h"

namespace polecut {

struct RasterLayout {
    std::optional<double> angle;     ///< of the passes, in degrees from +x toward +y; 0 if not given
    double max_slope = 60;           ///< in degrees: steeper faces do not bring the passes closer
    std::optional<Domain> boundary;  ///< on the table; the tool's axis stays inside it
};

/// Parallel passes, seen from above, on which the tool rests on the part.
Passes raster_passes(const Clearance& clearance, const Groove& groove, const RasterLayout& layout);

}  // namespace polecut
