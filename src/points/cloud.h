#pragma once

#include <cstddef>
#include <vector>

#include "points/spikes.h"

namespace polecut {

/// What is amiss in a cloud, as seen from above.
struct CloudFaults {
    /// The points that lie beneath others, in rising order. None if the cloud is one sheet.
    std::vector<std::size_t> hidden;
    std::vector<Spike> spikes;  ///< among the rest; a spike's column is its point's index
};

CloudFaults examine_cloud(const std::vector<Vec3>& points);

}  // namespace polecut
