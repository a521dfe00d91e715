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
    /// Moves the sample within its facet to where `value` is greatest nearby, in steps that shrink from
    /// `reach` to a thirtieth of it (mm).
    [[nodiscard]] FacetPoint climb(FacetPoint sample, double reach,
                                   const std::function<double(const Spot&)>& value) const;

private:
    const Part& part_;
    std::vector<double> area_until_;
};

}  // namespace polecut
