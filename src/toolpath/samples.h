#pragma once

#include <functional>
#include <vector>

#include "toolpath/clearance.h"

namespace polecut {

/// A place on one of the part's facets.
struct FacetPoint {
    std::size_t facet;
    Vec2 shares;  ///< of the way from its first corner to its second and its third
};

/// Spreads samples evenly over the part's area.
class Sampler {
public:
    explicit Sampler(const Part& part);

    [[nodiscard]] double area() const { return area_until_.back(); }
    /// Number i of `count` samples.
    [[nodiscard]] FacetPoint sample(std::size_t i, std::size_t count) const;
    /// Its point, and the normal there that does not point down.
    [[nodiscard]] Spot spot(const FacetPoint& sample) const;
    /// Climbs from the sample, within its facet, in steps that shrink from `reach` to a thirtieth of it (mm).
    /// `is_higher` is shown each spot that is tried, and tells whether to go there.
    void climb(FacetPoint sample, double reach, const std::function<bool(const Spot&)>& is_higher) const;

private:
    const Part& part_;
    std::vector<double> area_until_;
};

}  // namespace polecut
