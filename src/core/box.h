#pragma once

#include <algorithm>
#include <limits>

#include "core/vec.h"

namespace polecut {

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();

/// A box along the axes. It starts empty and grows round what is added.
struct Box {
    Vec3 low{kInfinity, kInfinity, kInfinity};
    Vec3 high{-kInfinity, -kInfinity, -kInfinity};

    void add(const Vec3& point) { add(Box{point, point}); }
    void add(const Box& box) {
        low = {std::min(low.x, box.low.x), std::min(low.y, box.low.y), std::min(low.z, box.low.z)};
        high = {std::max(high.x, box.high.x), std::max(high.y, box.high.y), std::max(high.z, box.high.z)};
    }

    [[nodiscard]] bool empty() const { return low.x > high.x; }
    [[nodiscard]] Vec3 size() const { return high - low; }
    [[nodiscard]] Vec3 centre() const { return 0.5 * (low + high); }
    [[nodiscard]] Vec3 nearest(const Vec3& point) const {
        return {std::clamp(point.x, low.x, high.x), std::clamp(point.y, low.y, high.y),
                std::clamp(point.z, low.z, high.z)};
    }
};

}  // namespace polecut
