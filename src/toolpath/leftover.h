#pragma once

#include <optional>
#include <vector>

#include "contact/swept_volume.h"
#include "toolpath/clearance.h"

namespace polecut {

/// Material that stays on a point of the part, beyond the stock to leave.
struct Remainder {
    double depth = 0;
    Vec3 at;
};

struct Leftover {
    std::optional<Remainder> within_reach;  ///< the most on a point that the tool can touch
    std::optional<Remainder>
        out_of_reach;  ///< the most on a point seen from above that it cannot, if notable
};

/// Measures what the moves leave, at points spread evenly over the part and at the `suspects`. With a
/// `boundary`, only what the tool could touch from inside it counts. Sampling can read low, never high.
/// What is out of reach is notable if it exceeds `promised`.
Leftover survey_leftover(const std::vector<Segment>& moves, const Clearance& clearance,
                         const std::vector<Spot>& suspects, const std::optional<Domain>& boundary,
                         double promised);

}  // namespace polecut
