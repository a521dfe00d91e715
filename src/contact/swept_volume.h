#pragma once

#include <vector>

#include "contact/hierarchy.h"
#include "contact/sweep.h"

namespace polecut {

struct Segment {
    Vec3 from;
    Vec3 to;
};

/// All that a cutter removes on a set of moves, indexed to tell how near it comes to a point.
class SweptVolume {
public:
    SweptVolume(const Cutter& cutter, std::vector<Segment> moves);

    /// The material left on a point of the part, or if negative the depth of the gouge there. The search ends
    /// as soon as it knows that this is no more than `enough`.
    [[nodiscard]] double gap(const Vec3& point, double enough = -kInfinity) const {
        return search(point, enough, kInfinity);
    }

    /// Whether no more than `distance` is left on the point.
    [[nodiscard]] bool comes_within(const Vec3& point, double distance) const {
        return search(point, distance, distance) <= distance;
    }

private:
    /// Looks only at the moves that come nearer than `ceiling`; infinite if there are none.
    [[nodiscard]] double search(const Vec3& point, double enough, double ceiling) const;
    /// Moves that follow each other.
    struct Stretch {
        std::uint32_t first;
        std::uint32_t count;
    };

    Cutter cutter_;
    std::vector<Segment> moves_;
    std::vector<Stretch> stretches_;
    Hierarchy hierarchy_;     ///< of the stretches
    std::vector<Box> boxes_;  ///< of the tip's positions, one per node
};

}  // namespace polecut
