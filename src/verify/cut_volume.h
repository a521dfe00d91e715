#pragma once

#include <vector>

#include "contact/swept_volume.h"

namespace polecut::verify {

class Route;

/// All that the tools of a program remove.
class CutVolume {
public:
    /// `precision` (mm) is that of the part's index.
    CutVolume(const Route& route, double precision);

    /// What stays on a point of the part beyond the stock that is to be left; negative in a gouge. The search
    /// ends as soon as it knows that this is no more than `enough`.
    [[nodiscard]] double gap(const Vec3& point, double enough = -kInfinity) const;

private:
    std::vector<SweptVolume> volumes_;  ///< one per tool, the last one used first
    double leave_;
};

/// The move whose tool comes nearest to a point.
std::size_t nearest_move(const Route& route, const Vec3& point);

}  // namespace polecut::verify
